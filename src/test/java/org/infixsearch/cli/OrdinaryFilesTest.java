package org.infixsearch.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.infixsearch.cli.Shell.Result;
import org.infixsearch.cli.input.LineReader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OrdinaryFilesTest {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private Shell shell;

  @BeforeEach
  void openShell(@TempDir Path directory) {
    shell = new Shell(directory);
  }

  @Test
  void theSameLogGivesTheSameHitsHoweverItIsSaved() throws IOException {
    String log = "café opens\nnothing\n5 € at the café\n";
    List<byte[]> forms =
        List.of(
            log.getBytes(UTF_8),
            log.replace("\n", "\r\n").getBytes(UTF_8),
            log.replace("\n", "\r").getBytes(UTF_8),
            log.strip().getBytes(UTF_8),
            ("\uFEFF" + log).getBytes(UTF_8),
            log.getBytes(UTF_16),
            log.getBytes(UTF_16LE),
            log.getBytes(WINDOWS_1252),
            Shell.gzip(log.getBytes(UTF_16)));
    for (byte[] form : forms) {
      shell.write("a", form);
      Result result = shell.run("search", "-E", "^café|café$", "a");
      assertEquals(new Result(0, "a:1:café opens\na:3:5 € at the café\n", result.err()), result);
    }
  }

  @Test
  void everySearchNamesTheFirstLineThatIsNotUtf8UntilTheEncodingIsGiven() throws IOException {
    String notice =
        "infix: a:2: not UTF-8, so matches may be missed here and in later lines;"
            + " --encoding names the right encoding\n";
    shell.write("a", "plain\ncafé\nthé\n".getBytes(WINDOWS_1252));
    assertEquals(notice, shell.run("index", "a").err());
    shell.write("a", "plain\ncafé\nthé\nsoufflé\n".getBytes(WINDOWS_1252));
    assertEquals(new Result(0, "3\n", notice), shell.run("search", "-c", "é", "a"));
    assertEquals("3\n", shell.out("search", "-sc", "é", "a"));
    assertEquals("3\n", shell.out("search", "-c", "--encoding=windows-1252", "é", "a"));
    assertEquals("3\n", shell.out("search", "-c", "é", "a"));
  }

  @Test
  void aWrongEncodingIsNamed() throws IOException {
    shell.write("a", "plain\ncafé\n".getBytes(WINDOWS_1252));
    String notice = shell.run("search", "--encoding=EUC-JP", "é", "a").err();
    assertTrue(notice.startsWith("infix: a:2: not EUC-JP"), notice);
  }

  @Test
  void aRequestedEncodingReplacesTheGuessAndIsRememberedUntilAuto() throws Exception {
    Charset cyrillic = Charset.forName("windows-1251");
    shell.write("a", "ошибка\n".getBytes(cyrillic));
    shell.settle("a");
    assertEquals(1, shell.run("search", "ошибка", "a").status());
    assertEquals("1\n", shell.out("search", "-c", "--encoding", "cp1251", "ошибка", "a"));
    shell.write("a", "другая ошибка\n".getBytes(cyrillic));
    assertEquals("1\n", shell.out("search", "-c", "ошибка", "a"));
    assertEquals(1, shell.run("search", "--encoding", "auto", "ошибка", "a").status());
  }

  @Test
  void aPatternFileMayBeInTheRequestedEncodingOrInUtf8() throws IOException {
    Charset japanese = Charset.forName("Shift_JIS");
    shell.write("a", "接続エラー\n".getBytes(japanese));
    for (Charset charset : List.of(japanese, UTF_8)) {
      shell.write("ids", "エラー\n".getBytes(charset));
      assertEquals("1\n", shell.out("search", "-c", "--encoding", "sjis", "-f", "ids", "a"));
    }
  }

  @Test
  void aLogTruncatedUnderItsWriterIsReadFromAfterTheHole() throws IOException {
    for (int length : new int[] {4, 8191, 8192, 17 << 20}) {
      String hole = "\0".repeat(length);
      shell.write("a", hole + "word 1\nword");
      assertEquals(new Result(0, "a:1:word 1\na:2:word\n", ""), shell.run("search", "word", "a"));
      shell.write("a", hole + "word 1\nword 2\n");
      assertEquals("Indexed 1 line from 1 file.\n", shell.out("index", "a"));
      assertEquals("a:1:word 1\na:2:word 2\n", shell.out("search", "-E", "^word", "a"));
    }
  }

  @Test
  void binaryFilesAndTheIndexItselfAreSkippedWithANotice() throws IOException {
    shell.write("a", "word\n");
    shell.write("b", "\0\1\2word\0\n");
    shell.out("index", "a");
    assertEquals(
        new Result(
            0,
            "./a:1:word\n",
            "infix: ./.infix: skipped, it is an index\ninfix: ./b: skipped, it is a binary file; -a reads such files\n"),
        shell.run("search", "word", "."));
  }

  @Test
  void linksAreFollowedOnlyWhenNamed() throws IOException {
    shell.write("logs/a", "word\n");
    Files.createSymbolicLink(shell.path("logs/current"), Path.of("a"));
    Files.createSymbolicLink(shell.path("logs/loop"), Path.of("."));
    assertEquals("logs/a\n", shell.out("search", "-l", "word", "logs"));
    assertEquals("logs/current\n", shell.out("search", "-l", "word", "logs/current"));
  }

  @Test
  void aFileThatCannotBeReadIsNamedAndTheRestIsDone() throws IOException {
    shell.write("a", "word\n");
    assertEquals(
        new Result(2, "a:1:word\n", "infix: absent: No such file or directory\n"),
        shell.run("search", "word", "absent", "a"));
  }

  @Test
  void aGzipFileCutShortGivesItsLinesAndAnErrorUntilItIsWhole() throws Exception {
    byte[] packed = Shell.gzip(UpdateTest.log("line", 5000).getBytes(UTF_8));
    shell.write("a", Arrays.copyOf(packed, packed.length / 2));
    shell.settle("a");
    for (int run = 0; run < 2; run++) {
      assertEquals(
          new Result(2, "a:1:line 1\n", "infix: a: the compressed data is cut short\n"),
          shell.run("search", "-m1", "line", "a"));
    }
    shell.write("a", packed);
    assertEquals("5000\n", shell.out("search", "-c", "line", "a"));
  }

  @Test
  void aGzipFileCutShortIsCountedAmongTheFilesThatLinesCameFrom() throws Exception {
    byte[] packed = Shell.gzip(UpdateTest.log("line", 5000).getBytes(UTF_8));
    shell.write("a", Arrays.copyOf(packed, packed.length / 2));
    Result result = shell.run("index", "a");
    assertEquals(2, result.status());
    assertEquals("1 file.\n", result.out().split(" lines from ", 2)[1]);
  }

  @Test
  void aMegabyteLineIsSearchedAndAnOverlongOneIsNamedEveryTime() throws Exception {
    String megabyte = "x".repeat(1 << 20) + "word";
    shell.write("a", megabyte + "\n" + "y".repeat(LineReader.MAX_LINE_BYTES + 1) + "\nafter\n");
    shell.settle("a");
    String named = "infix: a:2: skipped, the line is longer than 16 MiB\n";
    assertEquals(new Result(2, "Indexed 2 lines from 1 file.\n", named), shell.run("index", "a"));
    assertEquals(
        new Result(2, "a:1:" + megabyte + "\n--\na-3-after\n", named),
        shell.run("search", "-A2", "word", "a"));
    assertEquals(new Result(2, "1\n", named), shell.run("search", "-cv", "word"));
    assertTrue(shell.out("check").startsWith("OK"));
  }
}
