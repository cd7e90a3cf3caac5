package org.infixsearch.cli.input;

import org.jspecify.annotations.Nullable;

/**
 * The {@link ReadOptions} that one command names. Those that are null stay as the index remembers
 * them for each file.
 *
 * @lucene.internal
 */
public record ReadRequest(
    @Nullable Encoding encoding, @Nullable Boolean stripAnsi, boolean forceText) {
  public static final ReadRequest NONE = new ReadRequest(null, null, false);

  public ReadOptions over(ReadOptions remembered) {
    return new ReadOptions(
        encoding != null ? encoding : remembered.encoding(),
        stripAnsi != null ? stripAnsi : remembered.stripAnsi(),
        forceText);
  }
}
