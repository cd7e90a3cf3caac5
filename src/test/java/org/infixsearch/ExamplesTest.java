package org.infixsearch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The programs in {@code examples} print what their README says. */
class ExamplesTest {
  @Test
  void searchPrintsTheLinesThatContainTheText(@TempDir Path folder) throws Exception {
    Path log =
        Files.write(
            folder.resolve("a.log"), List.of("Connection reset by peer", "ok", "preset by"));
    assertEquals(
        List.of("Matching lines: 2", "Connection reset by peer", "preset by"),
        run("Search", "reset by", log.toString()));
  }

  @Test
  void highlightMarksEveryMatch() throws Exception {
    assertEquals(
        List.of(
            "Copied [blk_17] to [blk_-4]",
            "Disk failed | Lost [BLK_99]",
            "3 matches in 2 documents"),
        run("Highlight"));
  }

  @Test
  void accentFoldingIgnoresAccentsAndCase() throws Exception {
    assertEquals(
        List.of("rème: Crème brûlée", "rème: CREME CARAMEL", "BROD: Smørrebrød"),
        run("AccentFolding"));
  }

  /** Goes by reflection, because no package can import from the default one. */
  private static List<String> run(String example, String... args) throws Exception {
    PrintStream console = System.out;
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    System.setOut(new PrintStream(output, true, UTF_8));
    try {
      Class.forName(example).getMethod("main", String[].class).invoke(null, (Object) args);
    } finally {
      System.setOut(console);
    }
    return output.toString(UTF_8).lines().toList();
  }
}
