package org.infixsearch.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.infixsearch.cli.Packer.join;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.infixsearch.cli.Shell.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Logs with two encodings, with NULs, or with colours. */
class UntidyTextTest {
  private static final List<String> LINES =
      List.of(
          "12:00 disk full",
          "2026-03-14 Warnung: Größe überschritten",
          "12:01 соединение сброшено",
          "12:02 上一个 连接被重置",
          "id=7 ひらがなのログ",
          "Ошибка диска sda1",
          "╔" + "═".repeat(40) + "╗",
          "ok go");

  private Shell shell;

  @BeforeEach
  void openShell(@TempDir Path directory) {
    shell = new Shell(directory);
  }

  static LongStream seeds() {
    return Shell.seeds(2);
  }

  @Test
  void linesAppendedInTheOtherEncodingAreFoundAndThePlaceIsNamed() throws IOException {
    String log = UpdateTest.log("fine", 9000);
    shell.write("a", join(log.getBytes(UTF_8), "disk full\r\n".getBytes(UTF_16LE)));
    shell.write("b", join(("\uFEFF" + log).getBytes(UTF_16LE), "disk full\n".getBytes(UTF_8)));
    assertEquals(
        new Result(
            0,
            "a:9001:disk full\nb:9001:disk full\n",
            "infix: a:9001: the encoding changes here, guessing UTF-16LE\n"
                + "infix: b:9001: the encoding changes here, guessing UTF-8\n"),
        shell.run("search", "disk full", "a", "b"));
  }

  @Test
  void aChangeWithinALineIsWarnedOfByEverySearch() throws IOException {
    shell.write(
        "a",
        join(
            UpdateTest.log("fine", 20).getBytes(UTF_8),
            "no break".getBytes(UTF_8),
            "disk full\r\nnext line\r\n".getBytes(UTF_16LE)));
    for (int run = 0; run < 2; run++) {
      Result result = shell.run("search", "next line", "a");
      assertEquals("a:22:next line\n", result.out());
      assertTrue(result.err().contains("a:21: this line mixes UTF-16"), result.err());
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aLogThatTwoProgramsAppendToGivesItsLinesAtEveryStep(long seed) throws IOException {
    Random random = new Random(seed);
    for (int round = 0; round < 12; round++) {
      byte[] bytes = new byte[0];
      StringBuilder expected = new StringBuilder();
      for (int step = 0; step < 6; step++) {
        boolean wide = random.nextBoolean();
        StringBuilder text = new StringBuilder(wide && step == 0 ? "\uFEFF" : "");
        String lineBreak = wide || random.nextBoolean() ? "\r\n" : "\n";
        for (int i = random.nextInt(random.nextBoolean() ? 2 : 30); i >= 0; i--) {
          String line = LINES.get(random.nextInt(LINES.size()));
          text.append(line).append(lineBreak);
          expected.append(line).append('\n');
        }
        bytes = join(bytes, text.toString().getBytes(wide ? UTF_16LE : UTF_8));
        shell.write("a", Arrays.copyOf(bytes, bytes.length - random.nextInt(7)));
        shell.run("index", "a");
        shell.write("a", bytes);
        assertEquals(
            expected.toString(), shell.run("search", "-h", "", "a").out(), Shell.replay(seed));
      }
    }
  }

  @Test
  void nulsAndSeparatorsDoNotMakeALogBinary() throws IOException {
    String fix = "8=FIX.4.2\u00019=12\u000135=D\u0001\n";
    shell.write("a", "one\0 disk full\ntwo\0 disk full\n");
    shell.write("b", fix + "\0".repeat(4096) + fix);
    assertEquals("2\n", shell.out("search", "-c", "disk full", "a"));
    assertEquals("b:1:8=FIX\nb:2:8=FIX\n", shell.out("search", "-oE", "^8=FIX", "b"));
  }

  @Test
  void aNamedBinaryFileIsNoQuietMissAndCanBeForced() throws Exception {
    shell.write("logs/a", "\0\2\3word\4\n");
    shell.settle("logs/a");
    String notice = "infix: logs/a: skipped, it is a binary file; -a reads such files\n";
    assertEquals(new Result(1, "", notice), shell.run("search", "word", "logs"));
    assertEquals(notice, shell.refusal("search", "word", "logs/a"));
    assertEquals("logs/a:1:word\n", shell.out("search", "-ao", "word", "logs/a"));
    assertEquals(notice, shell.refusal("search", "word", "logs/a"));
  }

  @Test
  void strippingOfEscapesIsRememberedUntilItIsTurnedOff() throws IOException {
    String line = "\u001b[31mERROR\u001b[0m disk full\n";
    shell.write("a", line);
    assertEquals(1, shell.run("search", "ERROR disk", "a").status());
    assertEquals("a:1:ERROR disk full\n", shell.out("search", "--strip-ansi", "ERROR disk", "a"));
    shell.append("a", line);
    assertEquals("2\n", shell.out("search", "-c", "ERROR disk", "a"));
    assertEquals(line + line, shell.out("search", "--no-strip-ansi", "-h", "ERROR", "a"));
  }

  @Test
  void linksTitlesAndResetsAreStrippedAndAnUnfinishedEscapeStays() {
    shell.pipe(
        "^]8;;http://x^\\link^]8;;^\\ ^]0;title\u0007^[1;38:5:9mb^(B^[m^[2Kc ^[3\n"
            .replace('^', '\u001b'));
    assertEquals("link bc \u001b[3\n", shell.out("search", "--strip-ansi", "-h", "", "-"));
  }

  @Test
  void aBinaryFileThatHasBecomeTextIsOutOfDate() throws IOException {
    shell.write("a", new byte[4096]);
    shell.run("index", "a");
    shell.write("a", "hit\n");
    assertTrue(shell.run("search", "hit").err().contains("1 file may be out of date"));
  }

  @Test
  void aNamedEncodingIsKeptToTheEndOfAFileWithAMark() throws IOException {
    shell.write("a", join("\uFEFFwide\n".getBytes(UTF_16LE), "disk full\n".getBytes(UTF_8)));
    assertEquals("1\n", shell.run("search", "-c", "disk", "a").out());
    assertEquals("0\n", shell.run("search", "-c", "--encoding=UTF-16LE", "disk", "a").out());
    assertEquals("1\n", shell.run("search", "-c", "--encoding=auto", "disk", "a").out());
  }

  @Test
  void aStrayByteInUtf16SpoilsOneLineWhichIsNamed() throws IOException {
    shell.write(
        "a",
        join(
            "\uFEFFone\r\n".getBytes(UTF_16LE),
            new byte[] {'x'},
            "two\r\nthree\r\n".getBytes(UTF_16LE)));
    Result result = shell.run("search", "three", "a");
    assertEquals("a:3:three\n", result.out());
    assertTrue(result.err().contains("a:2: this line mixes UTF-16"), result.err());
  }
}
