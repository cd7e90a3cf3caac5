package org.infixsearch.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.infixsearch.cli.Shell.Result;
import org.infixsearch.cli.console.Environment.Device;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTest {
  private Shell shell;

  @BeforeEach
  void writeLog(@TempDir Path directory) throws IOException {
    shell = new Shell(directory);
    shell.write("a.log", "Connection reset\nall is well\nreset by peer, reset again\n");
  }

  @Test
  void theExampleLogsShowTwoResets() {
    String index = shell.path("index").toString();
    assertEquals(
        """
        examples/logs/gateway.log:8:2026-03-14T09:15:04.902Z ERROR req-e6d2a410 read from \
        192.0.2.22:7000: connection reset by peer
        examples/logs/orders.log:5:java.io.IOException: Connection reset by peer
        """,
        new Shell(Path.of("").toAbsolutePath())
            .out("search", "--index", index, "reset by peer", "examples/logs"));
  }

  @Test
  void theStatusIsOneWhenNoLineIsSelected() {
    assertEquals(new Result(1, "", ""), shell.run("search", "absent", "a.log"));
    assertEquals(new Result(1, "0\n", ""), shell.run("search", "-c", "absent", "a.log"));
  }

  @Test
  void givenPathsAreSearchedInTheirOrderAndAloneAndOnce() throws IOException {
    shell.write("b.log", "reset\n");
    shell.write("c.log", "reset\n");
    shell.out("index", "c.log");
    assertEquals("b.log\na.log\n", shell.out("search", "-l", "reset", "b.log", "a.log", "./b.log"));
    assertEquals("a.log\nb.log\nc.log\n", shell.run("search", "-l", "reset").out());
  }

  @Test
  void fromAnotherFolderIndexedFilesAreNamedInFull() throws IOException {
    shell.out("index", "a.log");
    Shell elsewhere = new Shell(Files.createDirectory(shell.path("sub")));
    assertEquals(
        shell.path("a.log").toRealPath() + "\n",
        elsewhere.run("search", "--index", "../.infix", "-l", "reset").out());
  }

  @Test
  void aPatternIsLiteralEvenIfItLooksLikeAnOptionOrAnArgumentFile() throws IOException {
    shell.write("b.log", "-v\n@a.log\n\"q\"\n${user.home}\n.*\n");
    for (String pattern : new String[] {"-v", "@a.log", "\"q\"", "${user.home}", ".*"}) {
      assertEquals("1\n", shell.out("search", "-c", "--", pattern, "b.log"), pattern);
    }
    assertEquals("1\n", shell.out("search", "-c", "@a.log", "b.log"));
  }

  @Test
  void grepsFlagsForWhatIsAlwaysDoneChangeNothing() {
    assertEquals("a.log:2:all is well\n", shell.out("search", "-rnHF", "well", "a.log"));
  }

  @Test
  void everyKindOfPatternReachesItsQuery() {
    assertEquals("a.log:1:Connection\n", shell.out("search", "-io", "CONNECTION", "a.log"));
    assertEquals("2\n", shell.out("search", "-cE", "^all|again$", "a.log"));
    assertEquals("1\n", shell.out("search", "-c", "--wildcard", "re?et*again", "a.log"));
    assertEquals("1\n", shell.out("search", "-c", "--fuzzy", "1", "Conection", "a.log"));
    assertEquals("2\n", shell.out("search", "-c", "well\npeer", "a.log"));
    assertEquals("3\n", shell.out("search", "-c", "", "a.log"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-E (a)\\1; back-reference",
        "-E [a; bad regular expression",
        "--fuzzy 3 abc; --fuzzy takes 0, 1 or 2",
        "-E --wildcard a; only one of",
        "-m -1 a; -m takes a number",
        "-A -1 a; -A takes a number",
        "--encoding klingon a; unknown encoding",
        "--encoding IBM037 a; must extend ASCII",
        "-f absent; absent: No such file",
        "--frobnicate a; Unknown option"
      })
  void aBadRequestIsRefusedBeforeAnyIndexing(String args, String cause) {
    String refusal = shell.refusal(("search " + args + " a.log").split(" "));
    assertTrue(refusal.contains(cause), refusal);
    assertFalse(Files.exists(shell.path(".infix")));
  }

  @Test
  void aPatternFileIsReadAsAnyOtherFile() throws IOException {
    shell.write("ids", Shell.gzip("well\r\npeer".getBytes(UTF_16)));
    assertEquals("a.log:2:well\na.log:3:peer\n", shell.out("search", "-o", "-f", "ids", "a.log"));
    assertEquals("1\n", shell.pipe("WELL\n").out("search", "-ic", "-f", "-", "a.log"));
  }

  @Test
  void withExtendedRegexpsEachLineOfAPatternFileIsOne() throws IOException {
    shell.write("good", "^all\nagain$\n");
    shell.write("bad", "(all\nagain)\n");
    assertEquals("2\n", shell.out("search", "-cE", "-f", "good", "a.log"));
    assertTrue(
        shell.refusal("search", "-E", "-f", "bad", "a.log").contains("bad regular expression"));
  }

  @Test
  void noPatternsMatchNothingAndAnEmptyOneMatchesAllWithANotice() throws IOException {
    shell.write("none", "");
    shell.write("blank", "peer\n\n");
    assertEquals(new Result(1, "0\n", ""), shell.run("search", "-c", "-f", "none", "a.log"));
    assertEquals(
        new Result(0, "3\n", "infix: blank:2: an empty pattern matches every line\n"),
        shell.run("search", "-c", "-f", "blank", "a.log"));
  }

  @Test
  void standardInputIsSearchedWithoutAnIndex() {
    assertEquals("(standard input):2:b\n", shell.pipe("a\nb").out("search", "b", "-"));
    assertEquals("(standard input):2:b\n", shell.pipe("a\nb").out("search", "b"));
    assertFalse(Files.exists(shell.path(".infix")));
    assertEquals("3\n", shell.pipe("reset").out("search", "-c", "reset", "a.log", "-"));
  }

  @Test
  void withoutPathsAnIndexComesBeforeStandardInputAndSaysSo() throws Exception {
    shell.settle("a.log");
    shell.out("index", "a.log");
    assertEquals(
        new Result(
            0, "2\n", "infix: searching the index in .infix; give - to search standard input\n"),
        shell.pipe("reset").run("search", "-c", "reset"));
  }

  @Test
  void withoutPathsAnIndexOrInputThereIsNothingToSearch() {
    assertTrue(shell.pipe("").refusal("search", "a").contains("there is no index in .infix"));
  }

  @Test
  void aTerminalGetsColourAndNoControlCharacters() throws IOException {
    shell.write("b", "\u001b]0;x\u0007 hit\r\u009b\tend\n");
    assertEquals("b:1:\u001b]0;x\u0007 hit\r\u009b\tend\n", shell.out("search", "hit", "b"));
    shell.outDevice = Device.TERMINAL;
    assertEquals(
        "<35mb<m<36m:<m<32m1<m<36m:<m\\x1b]0;x\\x07 <01;31mhit<m\\x0d\\x9b\tend\n",
        shell.out("search", "hit", "b").replace("\u001b[", "<"));
    shell.variables.put("NO_COLOR", "1");
    assertEquals("b:1:\\x1b]0;x\\x07 hit\\x0d\\x9b\tend\n", shell.out("search", "hit", "b"));
  }

  @Test
  void aBareColorMeansAutoAndLeavesTheNextWordAlone() throws IOException {
    shell.write("b", "never\n");
    assertEquals("b:1:never\n", shell.out("search", "--color", "never", "b"));
    assertEquals("b:1:never\n", shell.out("search", "never", "b", "--color=always", "--color"));
    assertTrue(shell.out("search", "--colour=always", "never", "b").contains("\u001b[01;31m"));
    assertTrue(shell.refusal("search", "--color=red", "never", "b").contains("auto, always"));
    shell.outDevice = Device.TERMINAL;
    assertTrue(shell.out("search", "--color", "never", "b").contains("\u001b[01;31m"));
  }

  @Test
  void controlCharactersInNamesDoNotReachATerminalEither() throws IOException {
    shell.write("b\u001b", "hit\n");
    shell.outDevice = Device.TERMINAL;
    assertEquals(
        new Result(2, "b\\x1b\n", "infix: c\\x1b: No such file or directory\n"),
        shell.run("search", "--color=never", "-l", "hit", "b\u001b", "c\u001b"));
  }

  @Test
  void jsonHasAnObjectALineWithOffsetsInCodePoints() throws IOException {
    shell.write("b", "before\n😀 hit 😀 hit\n");
    assertEquals(
        """
        {"file":"b","line":1,"text":"before","context":true,"matches":[]}
        {"file":"b","line":2,"text":"😀 hit 😀 hit","matches":[{"start":2,"end":5},{"start":8,"end":11}]}
        """,
        shell.out("search", "--json", "-B1", "hit", "b"));
    assertEquals(
        """
        {"file":"b","line":2,"text":"hit","start":2,"end":5}
        {"file":"b","line":2,"text":"hit","start":8,"end":11}
        """,
        shell.out("search", "--json", "-o", "hit", "b"));
    assertEquals("{\"file\":\"b\"}\n", shell.out("search", "--json", "-l", "hit", "b"));
  }

  @Test
  void jsonIsValidAndHarmlessWhateverTheText() throws IOException {
    String text = "\"\\ \0\u001b\u007f\u009b\u2028\r " + "padding ".repeat(30);
    shell.write("q\"\n", text + "\n");
    String out = shell.out("search", "--json", "padding", "q\"\n").stripTrailing();
    JsonNode line = new ObjectMapper().readTree(out);
    assertEquals("q\"\n", line.get("file").asText());
    assertEquals(text, line.get("text").asText());
    assertFalse(out.chars().anyMatch(Character::isISOControl), out);
  }

  @Test
  void outputThatCannotBeWrittenToAFileIsAnError() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    shell.outDevice = Device.FILE;
    assertEquals(2, Main.run(shell.environment(full, err), "search", "reset", "a.log"));
    assertEquals("infix: cannot write the output: No space left on device\n", err.toString(UTF_8));
  }

  @Test
  void helpKnowsTheOptions() {
    assertTrue(shell.out("--help").contains("search"));
    assertTrue(shell.out("index", "--help").contains("--encoding"));
    assertTrue(shell.out("search", "--help").contains("--fuzzy"));
    assertTrue(shell.refusal().contains("see 'infix --help'"));
    assertTrue(shell.refusal("search").contains("give a PATTERN"));
  }
}
