package org.infixsearch.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.infixsearch.cli.console.Messages;
import org.infixsearch.cli.input.TextLayout.Layout;
import org.jspecify.annotations.Nullable;

/**
 * How far a file has been read, the state needed to resume there in a later run, and what a search
 * of those lines misses. Byte counts are after decompression.
 *
 * @param head a checksum of the first few kilobytes, by which a renamed file is found again
 * @param bytes up to the end of the last finished line
 * @param checksum of those bytes
 * @param finishedLines the lines in those bytes
 * @param unfinished one more line was read, which has no line break yet and so may still grow
 * @param overlong the numbers of the lines that were left out for their length
 * @param misread the first line that is not cleanly in the file's encoding, or 0
 * @param failure why the file could not be read to its end, or null
 * @lucene.internal
 */
public record Bookmark(
    TextLayout format,
    long head,
    long bytes,
    long checksum,
    long finishedLines,
    boolean unfinished,
    List<Long> overlong,
    long misread,
    @Nullable String failure) {
  /** The {@code head} of a file so short that reindexing it is as cheap as detecting a rename. */
  public static final long NO_HEAD = 0;

  /** The {@code checksum} of lines that must be read again, whatever the file holds. */
  public static final long NO_CHECKSUM = -1;

  /** The bookmark of a file of which nothing has been read. That of an archive stays so. */
  public static Bookmark start(Layout layout) {
    TextLayout format = new TextLayout(UTF_8, false, layout, false);
    return new Bookmark(format, NO_HEAD, 0, 0, 0, false, List.of(), 0, null);
  }

  /** The number of the last line read. */
  public long lastLine() {
    return finishedLines + (unfinished ? 1 : 0);
  }

  /** The lines that were read and not left out. */
  public long lines() {
    return lastLine() - overlong.size();
  }

  public boolean binary() {
    return format.layout() == Layout.BINARY;
  }

  public boolean archive() {
    return format.layout() == Layout.ARCHIVE;
  }

  /** Whether this is a text file, of which some or all could be read. */
  public boolean isText() {
    return !binary() && !archive() && (lastLine() > 0 || failure == null);
  }

  /** Reports what a search misses. Every search does, not just the one that reads the file. */
  public void report(String name, Messages messages) {
    reportLines(name, messages);
    reportFailure(name, messages);
  }

  public void reportLines(String name, Messages messages) {
    for (long line : overlong) {
      messages.error(
          "%s:%s: skipped, the line is longer than %s MiB"
              .formatted(name, line, LineReader.MAX_LINE_BYTES >> 20));
    }
    if (misread > 0) {
      messages.skipped(
          "%s:%s: not %s, so matches may be missed here and in later lines; --encoding names the right encoding"
              .formatted(name, misread, LineDecoder.expected(format)),
          false);
    }
  }

  public void reportFailure(String name, Messages messages) {
    if (failure != null) {
      messages.unreadable(name + ": " + failure);
    }
  }
}
