package org.infixsearch.cli.input;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.apache.lucene.util.UnicodeUtil;
import org.infixsearch.SubstringField;
import org.infixsearch.cli.console.DisplayText;
import org.infixsearch.cli.console.Messages;
import org.jspecify.annotations.Nullable;

/**
 * The one place where input becomes lines.
 *
 * <p>A line depends only on its own bytes and on the {@link TextLayout}. So a reader that resumes
 * at a {@link Bookmark}, having found the same format and the same bytes before it, gives exactly
 * the lines that a reader from the start would give there.
 *
 * @lucene.internal
 */
public final class LineReader implements Closeable {
  public static final int MAX_LINE_BYTES = SubstringField.MAX_BYTES;

  /** The format is detected from the first line plus this many bytes. */
  private static final int SAMPLE_BYTES = 1 << 16;

  private static final int HEAD_BYTES = 1 << 12;

  /** Fewer NULs may be part of the first character, in UTF-16 or UTF-32. */
  private static final int MIN_HOLE_BYTES = 4;

  /** A sparse file such as {@code lastlog} may begin with a terabyte of NULs. */
  private static final long MAX_HOLE_BYTES = 4L << 30;

  private final String name;
  private final DecompressedInput content;
  private final ByteWindow window;
  private final TextLayout format;
  private final CodeUnits units;
  private final LineDecoder decoder;
  private final long head;
  private final List<Long> overlong = new ArrayList<>();

  private long finishedBytes;
  private long checksum;
  private long number;
  private boolean unfinished;

  public LineReader(Input input, Encoding encoding) {
    name = input.name();
    content = new DecompressedInput(input);
    window = new ByteWindow(content);
    passHole();
    int sample = readSample();
    format = TextLayout.detect(window.array(), sample, encoding);
    units = CodeUnits.of(format.charset());
    decoder = new LineDecoder(format);
    head = sample < HEAD_BYTES ? Bookmark.NO_HEAD : headOf(window.array());
    window.pass(TextLayout.markLength(format.charset(), window.array(), sample));
    markFinished();
  }

  /**
   * Skips the leading NULs that a log has if it was truncated while a writer kept its file offset.
   * The last byte is never skipped, so that an all-NUL file is still detected as binary.
   */
  private void passHole() {
    if (!window.extendTo(1) || nulsBefore(1) == 0) {
      return;
    }
    if (window.extendTo(MIN_HOLE_BYTES) && nulsBefore(MIN_HOLE_BYTES) == MIN_HOLE_BYTES) {
      while (window.position() < MAX_HOLE_BYTES && window.extendTo(2) && nulsBefore(1) > 0) {
        window.pass(nulsBefore(window.length() - 1));
      }
      window.compact();
    }
  }

  /** The length of the run of NULs that the window begins with, up to an offset. */
  private int nulsBefore(int offset) {
    int count = 0;
    while (count < offset && window.array()[window.start() + count] == 0) {
      count++;
    }
    return count;
  }

  private int readSample() {
    int firstLine = 0;
    while (firstLine < MAX_LINE_BYTES
        && window.extendTo(firstLine + 1)
        && window.array()[firstLine] != '\n') {
      firstLine++;
    }
    int wanted = firstLine + SAMPLE_BYTES;
    boolean more = true;
    // The output of `tail -f` is not held up for a larger sample.
    while (more && window.length() < wanted && !content.wouldBlock()) {
      more = window.extendTo(window.length() + 1);
    }
    return Math.min(wanted, window.length());
  }

  private static long headOf(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, HEAD_BYTES);
    return crc.getValue() + 1;
  }

  /**
   * Skips the finished lines of an earlier reading. If the input no longer begins with them, the
   * answer is false and this reader is of no further use.
   */
  public boolean resume(Bookmark bookmark) {
    if (!format.equals(bookmark.format())
        || !window.pass(bookmark.bytes() - window.position())
        || window.checksum() != bookmark.checksum()) {
      return false;
    }
    markFinished();
    number = bookmark.finishedLines();
    decoder.resume(bookmark);
    bookmark.overlong().stream().filter(line -> line <= number).forEach(overlong::add);
    return true;
  }

  /** The next line that is not too long, or null at the end. */
  public @Nullable String next() {
    while (!unfinished && format.layout() != TextLayout.Layout.BINARY && window.extendTo(1)) {
      number++;
      String line = readLine();
      if (line != null) {
        return line;
      }
      overlong.add(number);
    }
    return null;
  }

  /** Consumes one line and returns it, or null if it is too long. */
  private @Nullable String readLine() {
    int width = units.width();
    boolean tooLong = false;
    int length = findBreak(0);
    while (length + width > window.length() && window.extendTo(length + width)) {
      if (length > (MAX_LINE_BYTES + 1) * width) {
        tooLong = true;
        window.pass(length);
        length = 0;
      }
      length = findBreak(length);
    }
    int breakLength = breakLength(length);
    unfinished = breakLength == 0;
    int end = unfinished ? window.length() : length;
    boolean endsInCr = end >= width && end % width == 0 && unit(end - width) == '\r';
    end -= endsInCr ? width : 0;
    String line = tooLong ? null : decoder.decode(window.array(), window.start(), end, number);
    if (!unfinished) {
      window.pass(length + breakLength);
      markFinished();
    }
    return line != null && fits(line) ? line : null;
  }

  /** The offset of the first line break from an offset on, or else of the window's end. */
  private int findBreak(int from) {
    int alsoBreaks = format.layout() == TextLayout.Layout.CR ? '\r' : '\n';
    int width = units.width();
    int last = window.length() - width;
    int offset = from;
    for (; offset <= last; offset += width) {
      int unit = unit(offset);
      if (unit == '\n' || unit == alsoBreaks) {
        break;
      }
    }
    return offset;
  }

  /**
   * The length in bytes of the line break at an offset; 0 if there is none, or if the input ends
   * with a CR that an LF may still follow.
   */
  private int breakLength(int offset) {
    int width = units.width();
    if (offset + width > window.length()) {
      return 0;
    }
    if (unit(offset) == '\n') {
      return width;
    }
    if (!window.extendTo(offset + 2 * width)) {
      return 0;
    }
    return unit(offset + width) == '\n' ? 2 * width : width;
  }

  private int unit(int offset) {
    return units.read(window.array(), window.start() + offset);
  }

  private static boolean fits(String line) {
    return line.length() <= MAX_LINE_BYTES / UnicodeUtil.MAX_UTF8_BYTES_PER_CHAR
        || UnicodeUtil.calcUTF16toUTF8Length(line, 0, line.length()) <= MAX_LINE_BYTES;
  }

  private void markFinished() {
    finishedBytes = window.position();
    checksum = window.checksum();
  }

  /** The number of the line last returned, from 1. */
  public long number() {
    return number;
  }

  /** Whether the line last returned ended with the input rather than with a line break. */
  public boolean unfinished() {
    return unfinished;
  }

  /** Whether the input could not be read to its end. */
  public boolean failed() {
    return content.failure() != null;
  }

  public long storedBytesRead() {
    return content.storedBytesRead();
  }

  public Bookmark bookmark() {
    long finishedLines = unfinished ? number - 1 : number;
    return new Bookmark(
        format,
        head,
        finishedBytes,
        checksum,
        finishedLines,
        unfinished,
        decoder.hasGuessed(),
        List.copyOf(overlong));
  }

  /** Reports a new guess at the encoding, skipped content, and any read error. */
  public void report(Messages messages) {
    decoder.report(name, messages);
    bookmark().reportOmissions(name, messages);
    IOException failure = content.failure();
    if (failure != null) {
      messages.error(name + ": " + DisplayText.reason(failure));
    }
  }

  @Override
  public void close() {
    content.close();
  }
}
