package org.infixsearch.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.infixsearch.cli.console.Environment.Device;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code infix top} counts alike from the index, from a pipe and from both. */
class TopTest {
  private static final String FIRST =
      "user=bo, ok\nuser=al user=al failed\nx user=bo failed\nnone\n";
  private static final String SECOND = "USER=cy ok\nuser=al ok\nuser=al\n";

  private Shell shell;

  @BeforeEach
  void writeLogs(@TempDir Path directory) throws IOException, InterruptedException {
    shell = new Shell(directory);
    shell.write("a.log", FIRST);
    shell.write("b.log", SECOND);
    shell.settle("a.log", "b.log");
  }

  @Test
  void countsLinesAsUniqDoes() {
    String both = "      3 al\n      2 bo\n";
    assertEquals(both, shell.out("top", "--until", " ,", "user=", "a.log", "b.log"));
    assertEquals(both, shell.out("top", "--until", " ,", "user="));
    assertEquals(both, shell.pipe(SECOND).out("top", "--until", " ,", "user=", "a.log", "-"));
    assertEquals(both, shell.pipe(FIRST + SECOND).out("top", "--until", " ,", "user=", "-"));
    assertEquals("      1 al\n      1 bo\n      1 bo,\n", shell.out("top", "user=", "a.log"));
  }

  @Test
  void countsThePatternsOfLines() throws IOException, InterruptedException {
    String log = "10:01 sent 5 B\n10:02 lost 7 B?\n10:03 sent 600 B\n";
    shell.write("c.log", log);
    shell.settle("c.log");
    String counts = "      2 * sent * B\n      1 * lost * B\\?\n";
    assertEquals(counts, shell.out("top", "--patterns", "c.log"));
    assertEquals(counts, shell.out("top", "--patterns"));
    assertEquals(counts, shell.pipe(log).out("top", "--patterns", "-"));
    assertEquals("      2 * sent * B\n", shell.out("top", "--patterns", "-i", "--where", "SENT"));
  }

  @Test
  void optionsChooseTheLinesAndTheNumber() {
    assertEquals("      3 al\n", shell.out("top", "-n", "1", "user=", "a.log", "b.log"));
    assertEquals("      1 al\n      1 bo\n", shell.out("top", "--where", "failed", "user="));
    assertEquals("      1 al\n      1 bo\n", shell.out("top", "--where", "x u\nal f", "user="));
    assertEquals(
        "      4 bo\n",
        shell.pipe("user=bo\n".repeat(3)).out("top", "-n", "1", "user=", "a.log", "b.log", "-"));
    assertEquals(
        "      1 al\n      1 cy\n", shell.out("top", "-iE", "--where", "^[a-z=]+ OK", "user="));
    assertEquals("      1 al\n", shell.pipe(SECOND).out("top", "--where", "ok", "user=", "-"));
  }

  @Test
  void linesThatAFileNoLongerHasAreNotCounted() throws IOException {
    shell.out("top", "user=", "a.log", "b.log");
    shell.write("a.log", "user=di\n");
    assertEquals("      2 al\n      1 di\n", shell.out("top", "user=", "a.log", "b.log"));
  }

  @Test
  void aTerminalGetsBarsAndNoControlCharacters() throws IOException {
    shell.write("c.log", "k=a\nk=a\nk=\u001b[2J\n");
    assertEquals(
        "{\"text\":\"a\",\"count\":2}\n{\"text\":\"\\u001B[2J\",\"count\":1}\n",
        shell.out("top", "--json", "k=", "c.log"));
    shell.outDevice = Device.TERMINAL;
    assertEquals(
        "2 " + "█".repeat(24) + " a\n1 " + "█".repeat(12) + " ".repeat(12) + " \\x1b[2J\n",
        shell.out("top", "k=", "c.log"));
  }

  @Test
  void nothingFoundIsStatusOneAndBadArgumentsAreRefused() {
    assertEquals(new Shell.Result(1, "", ""), shell.run("top", "host=", "a.log"));
    assertTrue(shell.refusal("top", "", "a.log").contains("empty"));
    assertTrue(shell.refusal("top", "-n", "0", "user=", "a.log").contains("-n"));
    assertTrue(shell.refusal("top", "-E", "user=", "a.log").contains("--where"));
    assertTrue(
        shell.refusal("top", "-E", "--where", "(", "user=", "a.log").contains("never closed"));
    assertTrue(shell.refusal("top").contains("TEXT"));
  }

  @Test
  void searchFindsWholeWords() throws IOException {
    shell.write("c.log", "192.0.2.10\nfrom 192.0.2.1:80\n");
    assertEquals("c.log:2:from 192.0.2.1:80\n", shell.out("search", "-w", "192.0.2.1", "c.log"));
  }
}
