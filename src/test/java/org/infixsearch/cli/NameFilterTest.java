package org.infixsearch.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.infixsearch.cli.Shell.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --include}, {@code --exclude} and {@code --exclude-dir}. The answers are GNU grep's. */
class NameFilterTest {
  private Shell shell;

  @BeforeEach
  void writeFiles(@TempDir Path directory) throws IOException {
    shell = new Shell(directory);
    for (String name : List.of("a.log", "b.txt", "c1.log", "old/d.log", "{e}.txt")) {
      shell.write("l/" + name, "hit\n");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --include=*.log l                     | l/a.log l/c1.log l/old/d.log
          --exclude=*.log l                     | l/b.txt l/{e}.txt
          --include=*.log --exclude=a* l        | l/c1.log l/old/d.log
          --exclude=*.log --include=a* l        | l/a.log l/b.txt l/{e}.txt
          --include=a* --include=b* l           | l/a.log l/b.txt
          --include=?[[:digit:]].* l            | l/c1.log
          --include=[!a-c].log l                | l/old/d.log
          --include={e}* l                      | l/{e}.txt
          --include=old/*.log l                 |
          --include=old/*.log l/old/d.log       | l/old/d.log
          --exclude=a.log l/a.log l/b.txt       | l/b.txt
          --exclude-dir=o*/ --include=*.log l   | l/a.log l/c1.log
          --exclude-dir=old l/old               |
          --exclude-dir=old l/old/d.log         | l/old/d.log
          """)
  void rulesCombineAsInGrep(String args, String names) {
    assertEquals(names == null ? "" : names, found(args));
  }

  @Test
  void aFileThatIsLeftOutIsNeitherIndexedNorDropped() {
    assertEquals("Indexed 2 lines from 2 files.\n", shell.out("index", "--include=*.txt", "l"));
    found("l");
    found("--exclude=*.txt --exclude-dir=old l");
    assertEquals("OK: 5 lines in 5 files.\n", shell.out("check"));
    assertEquals("l/a.log l/c1.log", found("--include=*.log --exclude-dir=old"));
  }

  @Test
  void anArchiveIsEnteredLikeAFolder() throws IOException {
    byte[] inner = Packer.zip(Packer.members("g.log", "hit\n"), true);
    shell.write(
        "x.tar",
        Packer.tar(Packer.members("e.log", "hit\n", "old/f.txt", "hit\n", "in.zip", inner)));
    assertEquals("x.tar/e.log x.tar/in.zip/g.log", found("--include=*.log x.tar"));
    assertEquals("x.tar/e.log", found("--exclude=*.zip --exclude-dir=old x.tar"));
    assertEquals("x.tar/old/f.txt", found("--include=*.tar --exclude=*.log x.tar"));
    assertEquals("", found("--include=*.log --exclude=*.tar x.tar"));
  }

  @Test
  void aBadPatternIsNamed() {
    assertTrue(shell.refusal("search", "--include=[z-a]", "hit", "l").contains("pattern [z-a]"));
  }

  private String found(String args) {
    Result result = shell.run(("search -l hit " + args).split(" "));
    assertEquals("", result.err().replaceAll(".*out of date.*\n", ""));
    return String.join(" ", result.out().lines().toList());
  }
}
