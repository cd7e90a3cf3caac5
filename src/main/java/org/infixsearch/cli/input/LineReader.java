package org.infixsearch.cli.input;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.apache.lucene.util.UnicodeUtil;
import org.infixsearch.SubstringField;
import org.infixsearch.cli.input.TextLayout.Layout;
import org.infixsearch.cli.unpack.Layer;
import org.jspecify.annotations.Nullable;

/**
 * The one place where input becomes lines.
 *
 * <p>A line depends only on its own bytes and on the file's {@link TextLayout}. So a reader that
 * resumes at a {@link Bookmark}, having found the same layout and the same bytes before it, gives
 * exactly the lines that a reader from the start would give there.
 *
 * @lucene.internal
 */
public final class LineReader {
  public static final int MAX_LINE_BYTES = SubstringField.MAX_BYTES;

  /** The layout is judged from the first line plus this many bytes. */
  private static final int SAMPLE_BYTES = 1 << 16;

  private static final int HEAD_BYTES = 1 << 12;

  /**
   * A <em>hole</em> is a run of NULs before a line, which a crash leaves, or a truncation while a
   * writer keeps its file offset. At the start, fewer NULs may be part of the first character.
   */
  private static final byte[] LEAST_HOLE = new byte[4];

  /** A sparse file such as {@code lastlog} may begin with a terabyte of NULs. */
  private static final long MAX_HOLE_BYTES = 4L << 30;

  private final Layer content;
  private final ByteWindow window;
  private final TextLayout format;
  private final byte[] lf;
  private final byte[] cr;
  private final long head;
  private final List<Long> overlong = new ArrayList<>();

  private long finishedBytes;
  private long checksum;
  private long number;
  private boolean unfinished;
  private long misread;

  public LineReader(Layer content, ReadOptions options) {
    this.content = content;
    window = new ByteWindow(content);
    if (window.has(0, LEAST_HOLE)) {
      window.passNuls(encode('\n', options.encoding().charset()).length, MAX_HOLE_BYTES);
    }
    byte[] sample = readSample();
    // A file of NULs alone is binary, not empty.
    boolean onlyNuls = sample.length == 0 && window.position() > 0;
    format = TextLayout.detect(onlyNuls ? LEAST_HOLE : sample, options);
    lf = encode('\n', format.charset());
    cr = encode('\r', format.charset());
    head = headOf(sample);
    window.pass(TextLayout.markLength(format.charset(), sample));
    markFinished();
  }

  /** The bytes of an ASCII character. Every encoding but Unicode's own extends ASCII. */
  private static byte[] encode(char c, @Nullable Charset charset) {
    return charset != null && charset.name().startsWith("UTF")
        ? String.valueOf(c).getBytes(charset.equals(UTF_16) ? UTF_16LE : charset)
        : new byte[] {(byte) c};
  }

  private byte[] readSample() {
    byte[] lineBreak = {'\n'};
    int wanted = window.find(lineBreak, lineBreak, MAX_LINE_BYTES) + SAMPLE_BYTES;
    boolean more = true;
    // The output of `tail -f` is not held up for a larger sample.
    while (more && window.length() < wanted && !content.wouldBlock()) {
      more = window.extendTo(window.length() + 1);
    }
    return window.copy(Math.min(wanted, window.length()));
  }

  private static long headOf(byte[] sample) {
    if (sample.length < HEAD_BYTES) {
      return Bookmark.NO_HEAD;
    }
    CRC32C crc = new CRC32C();
    crc.update(sample, 0, HEAD_BYTES);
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
    bookmark.overlong().stream().filter(line -> line <= number).forEach(overlong::add);
    misread = bookmark.misread() <= number ? bookmark.misread() : 0;
    return true;
  }

  /** The next line that is not too long, or null at the end. */
  public @Nullable String next() {
    while (!unfinished && format.layout() != Layout.BINARY) {
      window.passNuls(lf.length, MAX_HOLE_BYTES);
      if (!window.extendTo(1)) {
        break;
      }
      number++;
      String line = readLine();
      if (line != null && fits(line)) {
        return line;
      }
      overlong.add(number);
    }
    return null;
  }

  /** Consumes one line and returns it, or null if it is too long to hold. */
  private @Nullable String readLine() {
    int width = lf.length;
    int limit = (MAX_LINE_BYTES + 2) * width;
    boolean tooLong = false;
    int end;
    while ((end = window.find(lf, format.layout() == Layout.CR ? cr : lf, limit)) == limit) {
      tooLong = true;
      window.pass(limit);
    }
    boolean atCr = window.has(end, cr);
    // A CR at the very end may still be followed by an LF.
    unfinished = !window.extendTo(end + (atCr ? 2 : 1) * width);
    String line = tooLong ? null : decode(window.copy(unfinished ? window.length() : end));
    if (!unfinished) {
      window.pass(end + (atCr && window.has(end + width, lf) ? 2L : 1L) * width);
      markFinished();
    }
    return line;
  }

  private String decode(byte[] bytes) {
    LineDecoder.Decoded line = LineDecoder.decode(bytes, format);
    if (!line.clean() && misread == 0 && format.layout() != Layout.FORCED) {
      misread = number;
    }
    String text = line.text();
    text = text.endsWith("\r") ? text.substring(0, text.length() - 1) : text;
    return format.stripAnsi() ? LineDecoder.stripAnsi(text) : text;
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

  public Bookmark bookmark() {
    return new Bookmark(
        format,
        head,
        finishedBytes,
        checksum,
        unfinished ? number - 1 : number,
        unfinished,
        List.copyOf(overlong),
        misread,
        content.failure());
  }
}
