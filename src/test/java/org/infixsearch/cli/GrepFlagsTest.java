package org.infixsearch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.infixsearch.cli.Shell.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@link NaiveGrep} does not model: errors, odd arguments and regular expressions. */
class GrepFlagsTest {
  private Shell shell;

  @BeforeEach
  void writeLog(@TempDir Path directory) throws IOException {
    shell = new Shell(directory);
    shell.write("a", "10.0.0.1 GET -v\n10.0.0.22 PUT\n--\nab)\n");
  }

  @Test
  void onlyMatchingWithoutNamesGivesBareMatches() {
    assertEquals("10.0.0.1\n10.0.0.22\n", shell.out("search", "-ohE", "^[0-9.]+", "a"));
    assertEquals("2:22\n", shell.out("search", "-ohnwE", "2\\d", "a"));
  }

  @Test
  void thePatternOfEMayLookLikeAnOption() {
    assertEquals("a:1:-v\n", shell.out("search", "-oe", "-v", "a"));
    assertEquals("2\n", shell.out("search", "-c", "-e", "--", "--regexp=PUT", "a"));
    assertEquals("1\n", shell.out("search", "-c", "-ePUT", "a"));
    assertTrue(shell.refusal("search", "a", "-e").contains("-e needs a value"));
  }

  @Test
  void wholeLinesApplyToEachAlternative() {
    assertEquals("--\n", shell.out("search", "-hxE", "10|-+|PUT", "a"));
    assertEquals("ab)\n", shell.out("search", "-hxE", "(a|b)+\\)", "a"));
    assertTrue(shell.refusal("search", "-xE", "ab)", "a").contains("closes no group"));
    assertTrue(shell.refusal("search", "-x", "--fuzzy=1", "ab", "a").contains("--fuzzy"));
  }

  @Test
  void aFlagInOnePatternDoesNotReachTheNext() {
    assertEquals("GET\n", shell.out("search", "-ohE", "-e", "(?i)get", "-e", "put", "a"));
    assertTrue(shell.refusal("search", "-E", "-e", "(?i)b)", "-e", "x", "a").contains("no group"));
  }

  @Test
  void aDigitEscapeInBracketsGetsANotice() {
    assertTrue(shell.run("search", "-E", "[\\d.]+", "a").err().contains("write 0-9"));
    assertEquals("", shell.run("search", "-E", "\\[\\d+]", "a").err());
  }

  @Test
  void quietSucceedsDespiteAnErrorOnlyIfALineIsSelected() {
    String missing = "infix: gone: No such file or directory\n";
    assertEquals(new Result(0, "", missing), shell.run("search", "-q", "GET", "gone", "a"));
    assertEquals(new Result(2, "", missing), shell.run("search", "-q", "absent", "gone", "a"));
  }

  @Test
  void noMessagesKeepsTheStatus() {
    assertEquals(new Result(2, "1\n", ""), shell.run("search", "-sc", "GET", "gone", "a"));
  }

  @Test
  void aFileThatWasNotSearchedIsNotListedAsWithoutAMatch() throws IOException {
    shell.write("binary", "\0\2\3");
    shell.write("cut", Arrays.copyOf(Shell.gzip("text".getBytes(UTF_8)), 12));
    assertEquals("a\n", shell.run("search", "-L", "absent", "a", "binary", "cut").out());
  }
}
