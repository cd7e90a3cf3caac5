package org.infixsearch.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.infixsearch.cli.input.MixedEncodingDecoder.WINDOWS_1252;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.infixsearch.cli.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LineReaderTest {
  private static final List<Charset> UNICODE =
      List.of(UTF_8, UTF_16LE, UTF_16BE, Encoding.UTF_32LE, Encoding.UTF_32BE);

  static LongStream seeds() {
    return Shell.seeds(2);
  }

  @Test
  void aLineEndsAtLfLessOneCrBeforeIt() {
    assertEquals(List.of("a", "b", "", "c\r", "d"), lines("a\nb\r\n\nc\r\r\nd".getBytes(UTF_8)));
  }

  @Test
  void aCrInsideALineStaysHoweverLongTheLine() {
    String bar = "50%\r".repeat(100_000) + "done";
    assertEquals(List.of(bar, "next"), lines((bar + "\nnext\n").getBytes(UTF_8)));
  }

  @Test
  void withoutAnyLfACrEndsALine() {
    assertEquals(List.of("a", "", "b"), lines("a\r\rb\r".getBytes(UTF_8)));
  }

  @Test
  void anEmptyFileAndALoneMarkHaveNoLines() {
    assertEquals(List.of(), lines(new byte[0]));
    UNICODE.forEach(charset -> assertEquals(List.of(), lines("\uFEFF".getBytes(charset))));
  }

  @Test
  void utf16IsKnownWithoutAMark() {
    for (Charset charset : List.of(UTF_16LE, UTF_16BE)) {
      assertEquals(List.of("ok"), lines("ok".getBytes(charset)));
      assertEquals(
          List.of("12:00 соединение сброшено", "12:01 готово"),
          lines("12:00 соединение сброшено\n12:01 готово\n".getBytes(charset)));
    }
  }

  @Test
  void aStrayByteSpoilsNeitherItsLineNorItsFile() {
    byte[] bytes =
        "caf\u00c3\u00a9 \u00ff\u00fe end\n\u00d0\u00b4\u00d0\u00b0\n".getBytes(ISO_8859_1);
    assertEquals(List.of("café ÿþ end", "да"), lines(bytes));
  }

  @Test
  void windows1252ThatIsValidUtf8ByAccidentIsReadAsWindows1252() {
    List<String> text = List.of("viel Spaß…", "„Spaß“", "«\u00a0café\u00a0»", "“CAFÉ” 5 €");
    assertEquals(text, lines(String.join("\n", text).getBytes(WINDOWS_1252)));
  }

  @Test
  void validUtf8IsNeverSecondGuessed() {
    List<String> text = List.of("Spa\u07c5", "replaced \uFFFD", "Spa\u07c5 \uFFFD");
    assertEquals(text, lines(String.join("\n", text).getBytes(UTF_8)));
  }

  @Test
  void aMarkOutranksTheRequestedEncoding() {
    assertEquals(List.of("é"), lines("\uFEFFé".getBytes(UTF_16BE), Encoding.parse("KOI8-R")));
  }

  @Test
  void aRunOfNulsLeftByACrashDoesNotMakeALogBinary() {
    String line = "a line of an ordinary log, with some words in it\n";
    assertEquals(
        6, lines((line.repeat(3) + "\0".repeat(4096) + line.repeat(3)).getBytes(UTF_8)).size());
  }

  @Test
  void binaryContentHasNoLines() {
    byte[] noise = new byte[5000];
    new Random(0).nextBytes(noise);
    for (byte[] bytes : List.of(noise, new byte[100], "word\0\2word\n".getBytes(UTF_8))) {
      LineReader reader = open(bytes, Encoding.AUTO);
      assertEquals(List.of(), drain(reader));
      assertTrue(reader.bookmark().binary());
    }
  }

  @Test
  void gzipMembersAreReadOneAfterAnother() throws IOException {
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    both.write(Shell.gzip("a\nb".getBytes(UTF_8)));
    both.write(Shell.gzip("c\n".getBytes(UTF_8)));
    assertEquals(List.of("a", "bc"), drain(open(trickle(both.toByteArray(), 1), Encoding.AUTO)));
  }

  @Test
  void theLongestLineIsKeptAndALongerOneIsLeftOutByNumber() {
    String longest = "x".repeat(LineReader.MAX_LINE_BYTES);
    String text = "a\n" + longest + "\r\n" + longest + "y\nb\n" + longest + longest;
    LineReader reader = open(text.getBytes(UTF_8), Encoding.AUTO);
    assertEquals(
        List.of(1, longest.length(), 1), drain(reader).stream().map(String::length).toList());
    assertEquals(List.of(3L, 5L), reader.bookmark().omissions().overlong());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void linesComeBackWhateverTheEncodingBreaksAndPacking(long seed) throws IOException {
    Random random = new Random(seed);
    for (int round = 0; round < 100; round++) {
      Charset charset = UNICODE.get(random.nextInt(UNICODE.size()));
      String lineBreak = List.of("\n", "\r\n", "\r").get(random.nextInt(3));
      List<String> lines = randomLines(random, !lineBreak.equals("\r"));
      boolean marked = random.nextBoolean();
      boolean finalBreak = lines.size() == 1 || random.nextBoolean();
      String text = String.join(lineBreak, lines) + (finalBreak ? lineBreak : "");
      byte[] bytes = ((marked ? "\uFEFF" : "") + text).getBytes(charset);
      byte[] stored = random.nextBoolean() ? Shell.gzip(bytes) : bytes;
      Encoding encoding = marked || charset.equals(UTF_8) ? Encoding.AUTO : new Encoding(charset);
      Input input = trickle(stored, 1 + random.nextInt(9000));
      assertEquals(lines, drain(open(input, encoding)), Shell.replay(seed));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void resumingGivesTheLinesOfAFreshReading(long seed) {
    Random random = new Random(seed);
    int resumed = 0;
    for (int round = 0; round < 100; round++) {
      String lineBreak = List.of("\n", "\r\n", "\r").get(random.nextInt(3));
      Charset charset = List.of(UTF_8, UTF_16LE, WINDOWS_1252).get(random.nextInt(3));
      byte[] bytes = String.join(lineBreak, randomLines(random, true)).getBytes(charset);
      LineReader early =
          open(Arrays.copyOf(bytes, random.nextInt(bytes.length + 1)), Encoding.AUTO);
      List<String> lines = drain(early);
      Bookmark bookmark = early.bookmark();
      if (bookmark.bytes() > 0 && random.nextInt(4) == 0) {
        bytes[random.nextInt((int) bookmark.bytes())] ^= 1;
        assertFalse(open(bytes, Encoding.AUTO).resume(bookmark), Shell.replay(seed));
        continue;
      }
      LineReader late = open(bytes, Encoding.AUTO);
      if (late.resume(bookmark)) {
        lines.subList((int) bookmark.finishedLines(), lines.size()).clear();
        lines.addAll(drain(late));
        assertEquals(lines(bytes), lines, Shell.replay(seed));
        assertEquals(lines.size(), late.bookmark().lines());
        resumed++;
      }
    }
    assertTrue(resumed > 30, "resumed only " + resumed);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void mixedTextKeepsExactlyWhatTheJdkAcceptsAsUtf8(long seed) {
    Random random = new Random(seed);
    int[] edges = {
      0x41, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC1, 0xC2, 0xE0, 0xED, 0xF0, 0xF4, 0xF5
    };
    for (int round = 0; round < 5000; round++) {
      byte[] bytes = new byte[random.nextInt(9)];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) edges[random.nextInt(edges.length)];
      }
      ByteBuffer in = ByteBuffer.wrap(bytes);
      CharBuffer expected = CharBuffer.allocate(bytes.length);
      CharsetDecoder strict = UTF_8.newDecoder();
      while (strict.decode(in, expected, true).isError()) {
        expected.put(new String(new byte[] {in.get()}, WINDOWS_1252));
      }
      assertEquals(
          expected.flip().toString(), MixedEncodingDecoder.decodeMixed(bytes, 0, bytes.length));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aFileThatIsAllUtf16IsNeverTakenToChange(long seed) {
    Random random = new Random(seed);
    List<String> scripts =
        List.of(
            "═║╔─┊•…→", "上不一啊连接被重置《》　", "ひらがなのログ", "ਪੰਜਾਬੀગુજરાતી", "മലയാളംഊ", "ошибка", "ab 1");
    for (int round = 0; round < 300; round++) {
      List<String> lines = new ArrayList<>();
      for (int count = 0; count < 20; count++) {
        StringBuilder line = new StringBuilder();
        for (int words = random.nextInt(3); words > 0; words--) {
          String script = scripts.get(random.nextInt(scripts.size()));
          boolean row = random.nextInt(4) == 0;
          int first = random.nextInt(script.length());
          for (int i = random.nextInt(50); i >= 0; i--) {
            line.append(script.charAt(row ? first : random.nextInt(script.length())));
          }
          line.append(words > 1 ? " " : "");
        }
        lines.add(line.toString());
      }
      String lineBreak = random.nextBoolean() ? "\n" : "\r\n";
      LineReader reader =
          open(
              ("\uFEFFfirst" + lineBreak + String.join(lineBreak, lines) + lineBreak)
                  .getBytes(UTF_16LE),
              Encoding.AUTO);
      lines.addFirst("first");
      assertEquals(lines, drain(reader), Shell.replay(seed));
      assertEquals(Omissions.NONE, reader.bookmark().omissions(), Shell.replay(seed));
    }
  }

  @Test
  void aShortNarrowLineOfAnyLengthIsReadAmongWideOnes() {
    for (String next : List.of("ERROR two", "Ошибка диска sda1", "连接被重置 7")) {
      for (String narrow :
          List.of(
              "\n",
              "\r\n",
              "ok\n",
              "ok go\n",
              "ok\r\n",
              "für\r\n",
              "ERROR für\r\n",
              "ERROR first\n",
              "ERROR second\n")) {
        byte[] rest = (next + "\r\nlast line\r\n").getBytes(UTF_16LE);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes("\uFEFFone\r\n".getBytes(UTF_16LE));
        bytes.writeBytes(narrow.getBytes(WINDOWS_1252));
        bytes.writeBytes(rest);
        byte[] all = bytes.toByteArray();
        List<String> expected = List.of("one", narrow.strip(), next, "last line");
        assertEquals(expected, lines(all));
        assertEquals(expected.subList(1, 4), lines(Arrays.copyOfRange(all, 12, all.length)));
      }
    }
  }

  @Test
  void aHoleOfAnyLengthInUtf16IsPassedOver() {
    for (int hole : new int[] {4, 511, 512, 200_001}) {
      for (String next : List.of("two", "一二")) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes("\uFEFFone\r\n".getBytes(UTF_16LE));
        bytes.writeBytes(new byte[hole]);
        bytes.writeBytes((next + "\r\nthree\r\n").getBytes(UTF_16LE));
        assertEquals(List.of("one", next, "three"), lines(bytes.toByteArray()));
      }
    }
  }

  @Test
  void aHoleAtTheStartEndsAtAWholeUnitOfTheNamedEncoding() {
    for (Charset charset : UNICODE) {
      for (String first : List.of("one", "一二")) {
        byte[] bytes = ("\0".repeat(64) + first + "\ntwo\n").getBytes(charset);
        assertEquals(List.of(first, "two"), lines(bytes, new Encoding(charset)), charset.name());
      }
    }
  }

  @Test
  void aLongLineOfUtf16IsKnownByItsStart() {
    for (String letter : List.of("и", "一", "啊")) {
      String line = "12:00:01 " + letter.repeat(3000);
      assertEquals(List.of(line), lines((line + "\n").getBytes(UTF_16LE)), letter);
    }
  }

  @Test
  void aLongNarrowLineIsReadAmongWideOnes() {
    String line = "2026-03-01 " + "%".repeat(5000);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes("\uFEFFone\n".getBytes(UTF_16LE));
    bytes.writeBytes((line + "\n").getBytes(UTF_8));
    assertEquals(List.of("one", line), lines(bytes.toByteArray()));
  }

  @Test
  void lineBreaksCountEvenInWhatLooksLikeUtf16() {
    byte[] fields = "a\0b\0c\0\rd\0e\0f\0".getBytes(UTF_8);
    assertEquals(List.of("a\0b\0c\0", "d\0e\0f\0"), lines(fields, Encoding.parse("KOI8-R")));

    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes("12:00:01\n".getBytes(UTF_16LE));
    bytes.writeBytes("downloading\r".repeat(20).getBytes(UTF_8));
    assertEquals("12:00:01", lines(bytes.toByteArray()).getFirst());
  }

  @Test
  void aLineThatMayYetTurnOutToBeUtf16IsNotResumedAfter() {
    byte[] bytes = "a narrow line\n".repeat(20).getBytes(UTF_8);
    for (String text : List.of("\uFEFF上海 one\n", " ਊ啊 one two\n", "N上海 one two\n")) {
      assertResumesAnywhere(bytes, text.getBytes(UTF_16LE));
    }
  }

  /**
   * A letter of Gurmukhi has LF as its high byte, and only the next letter shows that it is one.
   */
  @Test
  void aLineThatMayYetTurnOutNotToBeNarrowIsNotResumedAfter() {
    byte[] bytes = "a wide line\n".repeat(20).getBytes(UTF_16LE);
    assertResumesAnywhere(bytes, "慡ਢਢ\nthe next line\n".getBytes(UTF_16LE));
  }

  private void assertResumesAnywhere(byte[] start, byte[] end) {
    byte[] all = Arrays.copyOf(start, start.length + end.length);
    System.arraycopy(end, 0, all, start.length, end.length);
    for (int cut = 0; cut <= all.length; cut++) {
      LineReader early = open(Arrays.copyOf(all, cut), Encoding.AUTO);
      List<String> lines = drain(early);
      LineReader late = open(all, Encoding.AUTO);
      if (late.resume(early.bookmark())) {
        lines.subList((int) early.bookmark().finishedLines(), lines.size()).clear();
        lines.addAll(drain(late));
        assertEquals(lines(all), lines, "cut at " + cut);
      }
    }
  }

  /** Some of the characters have the bytes of LF or CR inside their UTF-16 units. */
  private static List<String> randomLines(Random random, boolean innerCr) {
    int[] alphabet =
        ("ab é€\t\u001b上\u0a0a\u0d0a😀" + (innerCr ? "\r" : "")).codePoints().toArray();
    List<String> lines = new ArrayList<>();
    for (int count = random.nextInt(40); count > 0; count--) {
      StringBuilder line = new StringBuilder();
      for (int i = random.nextInt(random.nextInt(60) == 0 ? 70_000 : 20); i > 0; i--) {
        line.appendCodePoint(alphabet[random.nextInt(alphabet.length)]);
      }
      lines.add(line.isEmpty() ? "" : line + ".");
    }
    lines.addFirst("first");
    lines.add("last");
    return lines;
  }

  /**
   * A file that gives no more than {@code step} bytes at a time and never says that it has more.
   */
  private static Input trickle(byte[] bytes, int step) {
    return new Input(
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
  }

  private static LineReader open(byte[] bytes, Encoding encoding) {
    return open(trickle(bytes, Integer.MAX_VALUE), encoding);
  }

  private static LineReader open(Input input, Encoding encoding) {
    return new InputFiles(input, new ReadOptions(encoding, false, false)).only();
  }

  private static List<String> lines(byte[] bytes) {
    return lines(bytes, Encoding.AUTO);
  }

  private static List<String> lines(byte[] bytes, Encoding encoding) {
    return drain(open(bytes, encoding));
  }

  private static List<String> drain(LineReader reader) {
    List<String> lines = new ArrayList<>();
    for (String line = reader.next(); line != null; line = reader.next()) {
      lines.add(line);
    }
    return lines;
  }
}
