package org.infixsearch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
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
  void existingApplicationFindsOldAndNewDocumentsInTrees() throws Exception {
    assertEquals(
        List.of(
            "Before the backfill: [NullPointerException in the cart]",
            "After the backfill: [SocketTimeoutException at checkout,"
                + " NullPointerException in the cart]",
            "After closing ticket 1: [NullPointerException in the cart]",
            "Documents without a tree: 0"),
        run("ExistingApplication"));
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
        List.of(
            "rème: C<b>rème</b> brûlée", "rème: C<b>REME</b> CARAMEL", "BROD: Smørre<b>brød</b>"),
        run("AccentFolding"));
  }

  @Test
  void searchBoxShowsTheBestHitsOfEachKeystroke(@TempDir Path folder) throws Exception {
    Path towns =
        Files.write(folder.resolve("towns"), List.of("Nürnberg", "Am Berg", "Bern", "Berg"));
    assertEquals(
        List.of(
            "ber: [Ber]n | [Ber]g | Am [Ber]g | Nürn[ber]g",
            "BERG: [Berg] | Am [Berg] | Nürn[berg]",
            "berg a: [A]m [Berg]",
            "x: no hits"),
        type("ber\nBERG\nberg a\nx\n", towns.toString()));
    assertTrue(type("lakeford\n").getFirst().startsWith("lakeford: [Lakeford] | "));
  }

  private static List<String> type(String keys, String... args) throws Exception {
    InputStream keyboard = System.in;
    System.setIn(new ByteArrayInputStream(keys.getBytes(UTF_8)));
    try {
      return run("SearchBox", args);
    } finally {
      System.setIn(keyboard);
    }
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
