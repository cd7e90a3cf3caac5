package org.infixsearch.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.infixsearch.cli.Shell.Result;
import org.infixsearch.cli.index.CatalogEntry;
import org.infixsearch.cli.index.LineWriter;
import org.infixsearch.cli.input.Bookmark;
import org.infixsearch.cli.input.Encoding;
import org.infixsearch.cli.input.FileStamp;
import org.infixsearch.cli.input.ReadOptions;
import org.infixsearch.cli.input.TextLayout;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndexFolderTest {
  private Shell shell;

  @BeforeEach
  void writeLog(@TempDir Path directory) throws IOException {
    shell = new Shell(directory);
    shell.write("a", UpdateTest.log("line", 500));
  }

  private List<Path> list(String folder) throws IOException {
    try (Stream<Path> files = Files.list(shell.path(folder))) {
      return files.sorted().toList();
    }
  }

  @Test
  void aFolderWithOtherFilesIsNeverWrittenTo() throws IOException {
    shell.write("mine/_0.cfs", "precious");
    assertTrue(shell.refusal("index", "--index", "mine", "a").contains("is not an index"));
    assertTrue(shell.refusal("search", "--index", "mine", "x", "a").contains("is not an index"));
    assertTrue(shell.refusal("index", "--index", "a", "a").contains("is not a folder"));
    assertEquals(List.of(shell.path("mine/_0.cfs")), list("mine"));
  }

  @Test
  void anEmptyFolderIsTakenAndANewOneIsPrivate() throws IOException {
    Files.createDirectory(shell.path("empty"));
    assertEquals("500\n", shell.out("search", "--index", "empty", "-c", "line", "a"));
    shell.out("index", "--index", "new/deep", "a");
    assertEquals(
        "rwx------",
        PosixFilePermissions.toString(Files.getPosixFilePermissions(shell.path("new/deep"))));
  }

  @Test
  void commandsWithNothingToWriteMakeNoFolder() {
    shell.refusal("stats");
    shell.refusal("check");
    shell.refusal("index", "absent");
    shell.refusal("search", "x", "absent");
    assertFalse(Files.exists(shell.path(".infix")));
  }

  @Test
  void anUnknownLayoutIsRefusedWithAdvice() throws IOException {
    shell.write(".infix/infix-layout-3", "");
    String advice =
        "infix: the index in .infix has layout 3 and this infix reads layouts up to 2; use the infix that"
            + " wrote it, or delete the folder and index the files again\n";
    assertEquals(advice, shell.refusal("index", "a"));
    assertEquals(advice, shell.refusal("search", "x"));
  }

  @Test
  void aCatalogEntryOfLayoutOneKeepsItsLinesAndOptions() {
    String stored = "7 9/1/2/3 KOI8-R UTF-16LE false CR 11 12 -13 14 true false 3,5 my logs/a b";
    TextLayout format = new TextLayout(UTF_16LE, false, TextLayout.Layout.CR, false);
    Bookmark bookmark =
        new Bookmark(format, 11, 12, Bookmark.NO_CHECKSUM, 14, true, List.of(3L, 5L), 0, null);
    CatalogEntry source =
        new CatalogEntry(
            7,
            "my logs/a b",
            FileStamp.NONE,
            new ReadOptions(Encoding.parse("KOI8-R"), false, false),
            bookmark);
    assertEquals(source, CatalogEntry.decode(stored));
    assertEquals(source, CatalogEntry.decode(source.encode()));
  }

  @Test
  void aCatalogEntryOfLayoutTwoKeepsItsMeaning() {
    String stored =
        "v2 true false true SAME_WIDTH 4 cut+short 7 9/1/2/3 auto UTF-16LE true LF 11 12 -13 14 true false - a b";
    TextLayout format = new TextLayout(UTF_16LE, true, TextLayout.Layout.LF, true);
    Bookmark bookmark = new Bookmark(format, 11, 12, -13, 14, true, List.of(), 4, "cut short");
    CatalogEntry source =
        new CatalogEntry(
            7,
            "a b",
            new FileStamp("9/1/2/3"),
            new ReadOptions(Encoding.AUTO, true, false),
            bookmark);
    assertEquals(source, CatalogEntry.decode(stored));
    assertEquals(stored, source.encode());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "OTHER_WIDTH 0 - 7 9/1/2/3 auto UTF-8 true LF 0 4 5 1 false true",
        "NEVER 0 - 7 9/1/2/3 auto UTF-8 true LF 0 4 5 1 false false",
        "SAME_WIDTH 0 - 7 9/1/2/3 auto windows-1252 true LF 0 4 5 1 false true",
        "SAME_WIDTH 0 - 7 9/1/2/3 auto UTF-8 true ARCHIVE 0 0 0 0 false false",
        "NEVER 0 - 7 9/1/2/3 auto UTF-8 true ARCHIVE 0 0 0 0 false false"
      })
  void whatAnEarlierReleaseGuessedAtOrUnpackedIsReadAgain(String fields) {
    CatalogEntry entry = CatalogEntry.decode("v2 false false false " + fields + " - a");
    assertEquals(FileStamp.NONE, entry.stamp());
    assertEquals(Bookmark.NO_CHECKSUM, entry.bookmark().checksum());
    assertEquals(entry, CatalogEntry.decode(entry.encode()));
  }

  @Test
  void anIndexKilledBeforeItsFirstCommitIsEmptyAndUsable() throws IOException {
    shell.write(".infix/infix-layout-1", "");
    shell.write(".infix/pending_segments_1", "half");
    assertEquals(new Result(1, "", ""), shell.run("search", "line"));
    assertEquals("500\n", shell.out("search", "-c", "line", "a"));
  }

  @Test
  void statsShowFilesLinesSizesAndTrees() throws Exception {
    shell.settle("a");
    shell.out("index", "a");
    List<String> rows = shell.out("stats").lines().map(row -> row.replaceAll(" +", " ")).toList();
    assertTrue(
        rows.containsAll(
            List.of("Files: 1", "Lines: 500", "Text size: 3.9 kB", "Trees: 1", " 500 4.4 kB a")),
        rows.toString());
  }

  @Test
  void checkFindsAFlippedByteACutAndALossInEveryFile() throws IOException {
    shell.out("index", "a");
    assertEquals("OK: 500 lines in 1 file.\n", shell.out("check"));
    for (Path file : list(".infix")) {
      byte[] sound = Files.readAllBytes(file);
      if (sound.length > 0) {
        byte[] flipped = sound.clone();
        flipped[sound.length / 2] ^= 1;
        Files.write(file, flipped);
        assertDamaged(file);
        Files.write(file, Arrays.copyOf(sound, sound.length / 2));
        assertDamaged(file);
        Files.delete(file);
        assertDamaged(file);
        Files.write(file, sound);
      }
    }
  }

  @Test
  void checkFindsLinesThatDisagreeWithTheCatalog() throws IOException {
    shell.out("index", "a");
    try (LineWriter writer = LineWriter.open(shell.index())) {
      writer.add(writer.catalog().get(writer.catalog().keys().getFirst()).id(), 500, "line 500");
      writer.commit();
    }
    assertTrue(shell.refusal("check").contains("line 500 is missing or repeated"));
  }

  private void assertDamaged(Path file) {
    String refusal = shell.refusal("check");
    assertTrue(refusal.startsWith("infix: the index is damaged; delete"), file + ": " + refusal);
  }
}
