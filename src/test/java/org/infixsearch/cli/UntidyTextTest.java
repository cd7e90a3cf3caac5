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
import org.infixsearch.cli.Shell.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Logs with two encodings, with NULs, or with colours. */
class UntidyTextTest {
  private Shell shell;

  @BeforeEach
  void openShell(@TempDir Path directory) {
    shell = new Shell(directory);
  }

  @Test
  void asciiAppendedInUtf16IsFoundAndEverySearchNamesThePlace() throws IOException {
    for (int lines : new int[] {2, 9000}) {
      byte[] log = UpdateTest.log("fine", lines).getBytes(UTF_8);
      byte[] wide = "disk full\r\n12:01 соединение сброшено\r\n".getBytes(UTF_16LE);
      shell.write("a", join(log, wide, "disk full\n".getBytes(UTF_8), wide));
      for (int run = 0; run < 2; run++) {
        Result result = shell.run("search", "-cx", "disk full", "a");
        assertEquals("3\n", result.out());
        assertTrue(
            result.err().matches("infix: a:" + (lines + 1) + ": not UTF-8.*--encoding.*\n"),
            result.err());
      }
    }
  }

  @Test
  void utf8AppendedToUtf16IsNamedAndSpoilsNoEarlierLine() throws IOException {
    byte[] wide = "\uFEFFone\r\ntwo\r\n".getBytes(UTF_16LE);
    for (String narrow :
        List.of("x", "disk full\n", "disk is full\n", "ok\r\n", "the disk is full again!\n")) {
      for (int after : narrow.equals("disk full\n") ? new int[] {0} : new int[] {0, wide.length}) {
        shell.write("a", join(wide, narrow.getBytes(UTF_8), Arrays.copyOf(wide, after)));
        Result result = shell.run("search", "-m1", "two", "a");
        assertEquals("a:2:two\n", result.out());
        assertTrue(result.err().startsWith("infix: a:3: not UTF-16LE"), narrow + result.err());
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
}
