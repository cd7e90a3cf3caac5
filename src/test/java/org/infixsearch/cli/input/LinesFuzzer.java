package org.infixsearch.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.infixsearch.testing.FuzzInput;

/**
 * Reads any bytes as lines. They must be those of {@link NaiveLines} wherever the manual leaves
 * nothing to a guess, and always the same, however the bytes arrive and wherever an earlier reading
 * stopped. Run it with {@code bin/fuzz lines}.
 */
public final class LinesFuzzer {
  private static final List<Encoding> ENCODINGS =
      Stream.of(
              "UTF-8 UTF-16 UTF-16LE UTF-16BE UTF-32LE UTF-32BE windows-1251 Shift_JIS GB18030"
                  .split(" "))
          .map(Encoding::parse)
          .toList();

  /** Lengths at which the reader's buffers and probes end. */
  private static final List<Integer> LENGTHS = List.of(8, 64, 64, 512, 4096, 8192, 1 << 16);

  /** The start of a file that is compressed, or an archive; for tar, a checksum in octal. */
  private static final String PACKED =
      "(?s)(\u001f\u008b|BZh|\u00fd7zX|\\(\u00b5/|.\\*M\u0018|\u0004\"M|PK|.{148}[ 0-7\0]{8}.{355}\0).*";

  private record Reading(List<String> lines, Bookmark bookmark) {}

  private LinesFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) {
    FuzzInput input = new FuzzInput(data);
    int step = 1 + input.below(256);
    int cut = input.below(1 << 16);
    Encoding encoding = input.flag() ? input.pick(ENCODINGS) : Encoding.AUTO;
    ReadOptions options = new ReadOptions(encoding, input.flag(), input.flag());
    byte[] bytes = lengthen(input);
    if (new String(bytes, 0, Math.min(bytes.length, 512), ISO_8859_1).matches(PACKED)) {
      return;
    }
    Reading reading = readInEveryWay(bytes, options, step, cut);
    if (reading.bookmark.binary()) {
      assertFalse(options.forceText(), "binary, though it was to be read as text");
      assertTrue(new String(bytes, ISO_8859_1).contains("\0"), "binary without a NUL");
      assertEquals(List.of(), reading.lines);
      return;
    }
    boolean forced = reading.bookmark.format().layout() == TextLayout.Layout.FORCED;
    List<String> expected = NaiveLines.of(bytes, options, forced);
    if (expected != null) {
      assertLines(expected, reading.lines, bytes, options);
    }
  }

  /** Returns the rest of the input, with one piece of it repeated. */
  private static byte[] lengthen(FuzzInput input) {
    int length = input.below(4) == 1 ? input.pick(LENGTHS) + input.below(16) - 8 : 0;
    int place = input.below(256);
    int period = 1 + input.below(8);
    byte[] rest = input.rest();
    int from = Math.min(place, Math.max(0, rest.length - period));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(rest, 0, from);
    for (int i = 0; i < length && from + period <= rest.length; i++) {
      bytes.write(rest[from + i % period]);
    }
    bytes.write(rest, from, rest.length - from);
    return bytes.toByteArray();
  }

  private static Reading readInEveryWay(byte[] bytes, ReadOptions options, int step, int cut) {
    Reading whole = drain(open(bytes, options, Integer.MAX_VALUE));
    assertEquals(whole.lines.size(), whole.bookmark.lines());
    assertEquals(whole, drain(open(bytes, options, step)), "in steps");

    // Counted from the end, so that the last lines of a long file are cut too.
    byte[] start = Arrays.copyOf(bytes, bytes.length - cut % (bytes.length + 1));
    Reading early = drain(open(start, options, Integer.MAX_VALUE));
    LineReader late = open(bytes, options, step);
    if (late.resume(early.bookmark)) {
      List<String> lines =
          new ArrayList<>(early.lines.subList(0, (int) early.bookmark.finishedLines()));
      Reading rest = drain(late);
      lines.addAll(rest.lines);
      assertLines(whole.lines, lines, bytes, options + " resumed after " + start.length);
      assertEquals(whole.bookmark.lines(), rest.bookmark.lines());
    }
    return whole;
  }

  private static void assertLines(
      List<String> expected, List<String> lines, byte[] bytes, Object how) {
    if (!expected.equals(lines)) {
      String hex = HexFormat.of().formatHex(bytes);
      throw new AssertionError(
          "%s, %s bytes %s: expected %s but got %s"
              .formatted(how, bytes.length, shorten(hex), shorten(expected), shorten(lines)));
    }
  }

  private static String shorten(Object text) {
    return text.toString().replaceAll("(.{1,8}?)\\1{9,}+", "($1...)");
  }

  private static LineReader open(byte[] bytes, ReadOptions options, int step) {
    Input input =
        new Input(
            "test",
            "file:///test",
            bytes.length,
            FileStamp.NONE,
            () ->
                new ByteArrayInputStream(bytes) {
                  @Override
                  public synchronized int read(byte[] into, int offset, int length) {
                    return super.read(into, offset, Math.min(step, length));
                  }

                  @Override
                  public synchronized int available() {
                    return 0;
                  }
                });
    return new LineReader(input.open(options).content(), options);
  }

  private static Reading drain(LineReader reader) {
    List<String> lines = new ArrayList<>();
    for (String line = reader.next(); line != null; line = reader.next()) {
      lines.add(line);
    }
    return new Reading(lines, reader.bookmark());
  }
}
