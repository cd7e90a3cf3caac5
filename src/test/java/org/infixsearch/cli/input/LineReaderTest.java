package org.infixsearch.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.infixsearch.cli.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LineReaderTest {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final List<Charset> UNICODE =
      List.of(UTF_8, UTF_16LE, UTF_16BE, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"));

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
      assertEquals(
          List.of("12:00:59.1 соединение сброшено", "12:01 готово"),
          lines("12:00:59.1 соединение сброшено\n12:01 готово\n".getBytes(charset)));
    }
  }

  @Test
  void aStrayByteSpoilsNeitherItsLineNorItsFile() {
    byte[] bytes =
        "caf\u00c3\u00a9 \u00ff\u00fe end\n\u00d0\u00b4\u00d0\u00b0\n".getBytes(ISO_8859_1);
    assertEquals(List.of("café \uFFFD\uFFFD end", "да"), lines(bytes));
  }

  @Test
  void windows1252ThatIsValidUtf8ByAccidentIsReadAsWindows1252() {
    List<String> text = List.of("viel Spaß…", "„Spaß“", "«\u00a0café\u00a0»", "“CAFÉ” 5 €");
    assertEquals(text, lines(String.join("\n", text).getBytes(WINDOWS_1252)));
  }

  @ParameterizedTest
  @CsvSource({
    "Shift_JIS, 接続エラーが発生しました",
    "EUC-JP, 接続エラーが発生しました",
    "GB18030, 我们的服务器在这个时间不能工作",
    "EUC-KR, 연결이 재설정되었습니다",
    "windows-1252, Größe überschritten",
    "windows-1252, hyvää päivää",
    "windows-1252, ¡Cuidado!",
    "windows-1252, £5 at 23°C"
  })
  void aLogInALegacyEncodingIsRead(String encoding, String text) {
    for (int count : new int[] {3, 30, 3000}) {
      List<String> lines = Collections.nCopies(count, "2026-03-14 09:15:04 INFO " + text);
      assertEquals(lines, lines(String.join("\n", lines).getBytes(Charset.forName(encoding))));
    }
  }

  @Test
  void aStrayByteDoesNotHandUtf8ToTheDetector() {
    // The bytes of these are common characters in GB18030 and in EUC-KR.
    List<String> lines = Collections.nCopies(100, "12:00 ǰ ȭ");
    byte[] bytes = (String.join("\n", lines) + "\n?\n").getBytes(UTF_8);
    bytes[bytes.length - 2] = (byte) 0xE9;
    assertEquals(lines, lines(bytes).subList(0, 100));
  }

  @Test
  void anEarlyStrayByteSpoilsNoLaterLine() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(0xE9);
    List<String> later = List.of("10 kΩ", "CPU頻度", "café");
    bytes.writeBytes(("\n" + "plain\n".repeat(20_000) + String.join("\n", later)).getBytes(UTF_8));
    assertEquals(later, lines(bytes.toByteArray()).subList(20_001, 20_004));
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
    assertEquals(List.of(3L, 5L), reader.bookmark().overlong());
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
  void utf16IsReadWhateverBytesItsCharactersHave(long seed) {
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
    }
  }

  @Test
  void utf16ThatHasTheBytesOfALineBreakIsClean() {
    String text = "\uFEFFきのうのよるにかいたログの上\r\n12:02 上一个 连接被重置\r\nਪੰਜਾਬੀ\r\nગુજરાતી";
    LineReader reader = open(text.getBytes(UTF_16LE), Encoding.AUTO);
    assertEquals(4, drain(reader).size());
    assertEquals(0, reader.bookmark().misread());
  }

  @Test
  void aHoleInUtf16IsPassedOver() {
    for (int hole : new int[] {4, 512, 200_000}) {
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
    ReadOptions options = new ReadOptions(encoding, false, false);
    return new LineReader(input.open(options).content(), options);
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
