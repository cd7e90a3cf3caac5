package org.infixsearch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sources the script in bash, and calls its function as a press of Tab does. */
class CompletionTest {
  private Shell shell;

  @BeforeEach
  void writeScript(@TempDir Path directory) throws IOException {
    shell = new Shell(directory);
    shell.write("script", shell.out("completion"));
  }

  @Test
  void subcommandsComeFirst() throws Exception {
    assertEquals("search top index stats check completion", offers("infix "));
    assertEquals("search stats", offers("infix s"));
    assertEquals("search", offers("infix --help se"));
  }

  @Test
  void eachCommandHasItsOwnOptions() throws Exception {
    assertEquals("--help --version", offers("infix -"));
    assertEquals("--index --help", offers("infix stats --"));
    assertEquals("--fuzzy", offers("infix search top --fu"));
    assertEquals("", offers("infix top search --fu"));
  }

  @Test
  void theWordsOfAChoiceFollowItsEqualsSign() throws Exception {
    assertEquals("auto always never", offers("infix search --color="));
    assertEquals("auto always", offers("infix search --colour=a"));
    assertEquals("", offers("infix search --color a"));
  }

  @Test
  void aShellThatDoesNotBreakWordsAtEqualsIsOfferedWholeWords() throws Exception {
    assertEquals(
        "--color=never",
        offers("infix search --color=n", "--color=n", "infix", "search", "--color=n"));
  }

  @Test
  void operandsAndValuesAreLeftToFileNames() throws Exception {
    assertEquals("complete -o default -F _infix_complete infix", bash("complete -p infix"));
    assertEquals("", offers("infix search text s"));
    assertEquals("", offers("infix search --index "));
    assertEquals("", offers("infix search --index=s"));
    assertEquals("", offers("infix search -e --co"));
    assertEquals("", offers("infix search -- --co"));
    assertEquals("", offers("infix unknown -"));
  }

  /** Breaks the line as bash does: an equals sign is a word, but is never replaced. */
  private String offers(String line) throws IOException, InterruptedException {
    return offers(line, line.replaceFirst(".*[ =]", ""), line.split(" |(?==)|(?<==)(?=.)", -1));
  }

  private String offers(String line, String replaced, String... words)
      throws IOException, InterruptedException {
    return bash(
        "COMP_LINE=$1 COMP_POINT=${#1} COMP_WORDS=($3) COMP_CWORD=$4; COMP_WORDS+=('');"
            + " _infix_complete infix \"$2\"; echo \"${COMPREPLY[*]-}\"",
        line,
        replaced,
        String.join(" ", words),
        Integer.toString(words.length - 1));
  }

  private String bash(String code, String... args) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of("bash", "-uc", "source ./script; " + code, "bash"));
    command.addAll(List.of(args));
    Process process =
        new ProcessBuilder(command)
            .directory(shell.directory.toFile())
            .redirectErrorStream(true)
            .start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), out);
    return out.strip();
  }
}
