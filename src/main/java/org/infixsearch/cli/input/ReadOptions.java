package org.infixsearch.cli.input;

/**
 * How the user wants a file read.
 *
 * @param stripAnsi take terminal escape sequences out of its lines
 * @param forceText read it even if it looks binary
 * @lucene.internal
 */
public record ReadOptions(Encoding encoding, boolean stripAnsi, boolean forceText) {
  public static final ReadOptions DEFAULT = new ReadOptions(Encoding.AUTO, false, false);
}
