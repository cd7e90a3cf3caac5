package org.infixsearch.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.infixsearch.cli.console.Messages;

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
 * @param overlong the numbers of the lines that were left out for their length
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
    List<Long> overlong) {

  /** The {@code head} of a file so short that reindexing it is as cheap as detecting a rename. */
  public static final long NO_HEAD = 0;

  public static final Bookmark START =
      new Bookmark(
          new TextLayout(UTF_8, true, TextLayout.Layout.LF),
          NO_HEAD,
          0,
          0,
          0,
          false,
          false,
          List.of());

  /** The number of the last line read. */
  public long lastLine() {
    return finishedLines + (unfinished ? 1 : 0);
  }

  /** The lines that were read and not left out. */
  public long lines() {
    return lastLine() - overlong.size();
  }

  public boolean binary() {
    return format.layout() == TextLayout.Layout.BINARY;
  }

  /**
   * Reports a skipped binary file or overlong lines. Every search of the file misses them, so every
   * search reports them.
   */
  public void reportOmissions(String name, Messages messages) {
    if (binary()) {
      messages.notice(name + ": skipped, it is a binary file");
    }
    for (long line : overlong) {
      messages.error(
          name
              + ":"
              + line
              + ": skipped, the line is longer than "
              + (LineReader.MAX_LINE_BYTES >> 20)
              + " MiB");
    }
  }
}
