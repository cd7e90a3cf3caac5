package org.infixsearch.cli.input;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.apache.lucene.util.UnicodeUtil;
import org.infixsearch.SubstringField;
import org.infixsearch.cli.console.Messages;
import org.infixsearch.cli.unpack.Content;
import org.infixsearch.cli.unpack.MemberPath;
import org.infixsearch.cli.unpack.ReadFailure;
import org.jspecify.annotations.Nullable;

/**
 * The one place where input becomes lines.
 *
 * <p>A line depends only on the bytes at its start and on what a {@link Bookmark} holds. So a
 * reader that resumes at one, having found the same format and the same bytes before it, gives
 * exactly the lines that a reader from the start would give there.
 *
 * @lucene.internal
 */
public final class LineReader {
  public static final int MAX_LINE_BYTES = SubstringField.MAX_BYTES;

  /** The format is detected from the first line plus this many bytes. */
  private static final int SAMPLE_BYTES = 1 << 16;

  private static final int HEAD_BYTES = 1 << 12;

  /**
   * What a line break of UTF-16LE reads as once a stray byte has shifted it. It is no character.
   */
  private static final int SHIFTED_LF = 0x0A00;

  /** Fewer NULs may be part of the first character, in UTF-16 or UTF-32. */
  private static final int MIN_HOLE_BYTES = 4;

  /** A sparse file such as {@code lastlog} may begin with a terabyte of NULs. */
  private static final long MAX_HOLE_BYTES = 4L << 30;

  private final String name;
  private final Content content;
  private final ByteWindow window;
  private final TextLayout format;
  private final LineDecoder decoder;
  private final long head;
  private final List<Long> overlong = new ArrayList<>();

  private long finishedBytes;
  private long checksum;
  private long number;
  private boolean unfinished;
  private boolean finishedInOtherWidth;
  private boolean provisional;
  private long misread;

  /** The width of the current line was judged from fewer bytes than a longer file would offer. */
  private boolean judgedAtEnd;

  LineReader(String name, Content content, ReadOptions options) {
    this.name = name;
    this.content = content;
    window = new ByteWindow(content);
    Charset named = options.encoding().charset();
    passHole(named == null ? 1 : CodeUnits.of(named).width(), 0);
    window.compact();
    int sample = readSample();
    format = TextLayout.detect(window.array(), sample, options);
    int mark = TextLayout.markLength(format.charset(), window.array(), sample);
    decoder = new LineDecoder(format, options.encoding().equals(Encoding.AUTO));
    head = sample < HEAD_BYTES ? Bookmark.NO_HEAD : headOf(window.array());
    window.pass(mark);
    markFinished();
  }

  /**
   * Skips the NULs before a line, which a crash leaves, or a truncation while a writer keeps its
   * file offset. The last byte is never skipped, so that an all-NUL file is still detected as
   * binary.
   *
   * @param width whole units of this many bytes are skipped
   * @param spared how many of the NULs to leave unread
   * @return whether there was a hole
   */
  private boolean passHole(int width, int spared) {
    for (int length = 1; length <= MIN_HOLE_BYTES; length++) {
      if (!window.extendTo(length) || nulsBefore(length) < length) {
        return false;
      }
    }
    long end = window.position() + MAX_HOLE_BYTES;
    int least = width + spared;
    while (window.position() < end && window.extendTo(least + 1) && nulsBefore(least) == least) {
      int nuls = nulsBefore(window.length() - 1) - spared;
      window.pass(nuls - nuls % width);
    }
    return true;
  }

  /**
   * Skips a run of NULs in UTF-16LE. The last may be half of a character, so it is kept if the next
   * line break is then at an even offset.
   */
  private void passHoleInWideText() {
    if (passHole(1, 1)) {
      int lineBreak = EncodingChange.wideBreak(window::peek);
      provisional |= lineBreak < 0;
      window.pass(lineBreak % 2 == 0 || window.peek(1) < 0 ? 0 : 1);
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
    long bytes = bookmark.bytes() - window.position();
    boolean passed =
        format.equals(bookmark.format())
            && switch (bookmark.resumption()) {
              case SAME_WIDTH, OTHER_WIDTH -> window.pass(bytes);
              case LAYOUT_1 -> isNarrow() && window.passWithoutNul(bytes);
              case NEVER -> false;
            };
    if (!passed || window.checksum() != bookmark.checksum()) {
      return false;
    }
    decoder.resume(bookmark);
    markFinished();
    number = bookmark.finishedLines();
    Omissions earlier = bookmark.omissions();
    earlier.overlong().stream().filter(line -> line <= number).forEach(overlong::add);
    misread = earlier.misread() <= number ? earlier.misread() : 0;
    return true;
  }

  /** The next line that is not too long, or null at the end. */
  public @Nullable String next() {
    while (!unfinished && format.layout() != TextLayout.Layout.BINARY && window.extendTo(1)) {
      number++;
      judgedAtEnd = false;
      if (isNarrow() || !decoder.mayChange()) {
        passHole(decoder.units().width(), 0);
      } else {
        passHoleInWideText();
        if (EncodingChange.isNarrow(this::peekToJudge)) {
          decoder.change();
        }
      }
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
    int width = decoder.units().width();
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
    boolean mixed = false;
    if (decoder.mayChange() && !tooLong && (!isNarrow() || mayBeWide(length))) {
      if (isNarrow() && EncodingChange.isWide(this::peekToJudge)) {
        decoder.change();
        return readLine();
      }
      mixed = isShifted(length) || EncodingChange.hasOtherWidth(window::peek, length, !isNarrow());
      misread = mixed && misread == 0 ? number : misread;
    }
    int breakLength = breakLength(length, mixed);
    unfinished = breakLength == 0;
    int end = unfinished ? window.length() : length;
    boolean endsInCr = end >= width && end % width == 0 && unit(end - width) == '\r';
    end -= endsInCr ? width : 0;
    String line = tooLong ? null : decoder.decode(window.array(), window.start(), end, number);
    if (!unfinished) {
      window.pass(length + breakLength);
      markFinished();
      provisional |= judgedAtEnd;
    }
    return line != null && fits(line) ? line : null;
  }

  private int peekToJudge(int offset) {
    int next = window.peek(offset);
    judgedAtEnd |= next < 0;
    return next;
  }

  private boolean isNarrow() {
    return decoder.units().width() == 1;
  }

  /** Rules out nearly every narrow line: UTF-16LE begins with its mark or has a NUL. */
  private boolean mayBeWide(int length) {
    return window.peek(0) == 0xFF || window.indexOf(0, 0, length) < length;
  }

  /** The offset of the first line break from an offset on, or else of the window's end. */
  private int findBreak(int from) {
    if (isNarrow() && format.layout() != TextLayout.Layout.CR) {
      return window.indexOf('\n', from, window.length());
    }
    int alsoBreaks =
        format.layout() == TextLayout.Layout.CR ? '\r' : decoder.mayChange() ? SHIFTED_LF : '\n';
    int width = decoder.units().width();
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
   *
   * @param mixed the line has text of the other width. If it ends in that, so does its break
   */
  private int breakLength(int offset, boolean mixed) {
    int width = decoder.units().width();
    if (offset + width > window.length()) {
      return 0;
    }
    if (mixed && isNarrow() && unit(offset - 1) == 0 && window.peek(offset + 1) <= 0) {
      return window.peek(offset + 1) == 0 ? 2 : 0;
    }
    if (isShifted(offset)) {
      return window.extendTo(offset + width + 1) ? width + 1 : 0;
    }
    if (unit(offset) == '\n') {
      return width;
    }
    if (!window.extendTo(offset + 2 * width)) {
      return 0;
    }
    return unit(offset + width) == '\n' ? 2 * width : width;
  }

  private boolean isShifted(int lineBreak) {
    return !isNarrow() && lineBreak + 2 <= window.length() && unit(lineBreak) == SHIFTED_LF;
  }

  private int unit(int offset) {
    return decoder.units().read(window.array(), window.start() + offset);
  }

  private static boolean fits(String line) {
    return line.length() <= MAX_LINE_BYTES / UnicodeUtil.MAX_UTF8_BYTES_PER_CHAR
        || UnicodeUtil.calcUTF16toUTF8Length(line, 0, line.length()) <= MAX_LINE_BYTES;
  }

  private void markFinished() {
    finishedBytes = window.position();
    checksum = window.checksum();
    finishedInOtherWidth = decoder.hasChanged();
  }

  /** The number of the line last returned, from 1. */
  public long number() {
    return number;
  }

  /** Whether the line last returned ended with the input rather than with a line break. */
  public boolean unfinished() {
    return unfinished;
  }

  /** The name to show for the file. */
  public String name() {
    return name;
  }

  public MemberPath member() {
    return content.path();
  }

  /** Why the file could not be read to its end, or null. */
  public @Nullable ReadFailure failure() {
    return content.failure();
  }

  public Bookmark bookmark() {
    Bookmark.Resumption resumption =
        finishedInOtherWidth ? Bookmark.Resumption.OTHER_WIDTH : Bookmark.Resumption.SAME_WIDTH;
    ReadFailure failure = failure();
    return new Bookmark(
        format,
        head,
        finishedBytes,
        checksum,
        unfinished ? number - 1 : number,
        unfinished,
        decoder.hasGuessed(),
        provisional ? Bookmark.Resumption.NEVER : resumption,
        new Omissions(
            List.copyOf(overlong), misread, failure == null ? null : failure.getMessage()));
  }

  /** Reports a guess at the encoding, unless an earlier reading has. */
  public void reportGuess(Messages messages) {
    decoder.report(name, messages);
  }
}
