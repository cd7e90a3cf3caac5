package org.infixsearch.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * How far a file has been read, and the state needed to resume there in a later run. Byte counts
 * are after decompression.
 *
 * @param head a checksum of the first few kilobytes, by which a renamed file is found again
 * @param bytes up to the end of the last finished line
 * @param checksum of those bytes
 * @param finishedLines the lines in those bytes
 * @param unfinished one more line was read, which has no line break yet and so may still grow
 * @param guessed the user has been told that we guessed the encoding
 * @lucene.internal
 */
public record Bookmark(
    TextLayout format,
    long head,
    long bytes,
    long checksum,
    long finishedLines,
    boolean unfinished,
    boolean guessed,
    Resumption resumption,
    Omissions omissions) {
  /** How a later reading may go on from here. The names are stored in the index. */
  public enum Resumption {
    /** In the encoding that the file began in. */
    SAME_WIDTH,
    /** In the other encoding of a file that changes between UTF-16LE and a narrow one. */
    OTHER_WIDTH,
    /** Not at all: lines that were read may read differently once the file has grown. */
    NEVER,
    /** Only in narrow text without a NUL, the one kind that layout 1 read as it is read today. */
    LAYOUT_1
  }

  /** The {@code head} of a file so short that reindexing it is as cheap as detecting a rename. */
  public static final long NO_HEAD = 0;

  public static final Bookmark START = empty(TextLayout.Layout.LF);

  /** The bookmark of an archive. Each of its members has one of its own. */
  public static final Bookmark ARCHIVE = empty(TextLayout.Layout.ARCHIVE).withoutResumption();

  private static Bookmark empty(TextLayout.Layout layout) {
    TextLayout format = new TextLayout(UTF_8, true, layout, false);
    return new Bookmark(
        format, NO_HEAD, 0, 0, 0, false, false, Resumption.SAME_WIDTH, Omissions.NONE);
  }

  public Bookmark withoutResumption() {
    return new Bookmark(
        format,
        head,
        bytes,
        checksum,
        finishedLines,
        unfinished,
        guessed,
        Resumption.NEVER,
        omissions);
  }

  /** The number of the last line read. */
  public long lastLine() {
    return finishedLines + (unfinished ? 1 : 0);
  }

  /** The lines that were read and not left out. */
  public long lines() {
    return lastLine() - omissions.overlong().size();
  }

  public boolean binary() {
    return format.layout() == TextLayout.Layout.BINARY;
  }

  public boolean archive() {
    return format.layout() == TextLayout.Layout.ARCHIVE;
  }

  /** Whether this is a text file, of which some or all could be read. */
  public boolean isText() {
    return !binary() && !archive() && (lastLine() > 0 || omissions.failure() == null);
  }
}
