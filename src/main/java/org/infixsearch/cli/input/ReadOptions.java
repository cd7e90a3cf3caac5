package org.infixsearch.cli.input;

import org.jspecify.annotations.Nullable;

/**
 * How the user wants a file read.
 *
 * @param stripAnsi take terminal escape sequences out of its lines
 * @param forceText read it even if it looks binary
 * @lucene.internal
 */
public record ReadOptions(Encoding encoding, boolean stripAnsi, boolean forceText) {
  public static final ReadOptions DEFAULT = new ReadOptions(Encoding.AUTO, false, false);

  /** The options that one command names. Those that are null stay as the index remembers them. */
  public record Request(
      @Nullable Encoding encoding, @Nullable Boolean stripAnsi, boolean forceText) {
    public ReadOptions over(ReadOptions remembered) {
      return new ReadOptions(
          encoding != null ? encoding : remembered.encoding(),
          stripAnsi != null ? stripAnsi : remembered.stripAnsi(),
          forceText);
    }
  }
}
