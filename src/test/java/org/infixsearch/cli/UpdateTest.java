package org.infixsearch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.lucene.index.SegmentInfos;
import org.infixsearch.cli.Shell.Result;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.console.ProgressBar;
import org.infixsearch.cli.index.IndexUpdate;
import org.infixsearch.cli.index.LineWriter;
import org.infixsearch.cli.input.FileStamp;
import org.infixsearch.cli.input.Input;
import org.infixsearch.cli.input.ReadOptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UpdateTest {
  private Shell shell;

  @BeforeEach
  void openShell(@TempDir Path directory) {
    shell = new Shell(directory);
  }

  static String log(String label, int lines) {
    return IntStream.rangeClosed(1, lines).mapToObj(i -> label + " " + i + "\n").collect(joining());
  }

  @Test
  void anUnchangedFileIsNotOpenedAndNothingIsCommitted() throws Exception {
    shell.write("a", log("a", 10));
    shell.settle("a");
    assertEquals("Indexed 10 lines from 1 file.\n", shell.out("index", "a"));
    long generation = generation();
    assertEquals("Indexed 0 lines from 0 files; 1 file unchanged.\n", shell.out("index", "a"));
    assertEquals("10\n", shell.out("search", "-c", "a", "a"));
    assertEquals(generation, generation());
  }

  private long generation() throws IOException {
    try (var directory = shell.index().open()) {
      return SegmentInfos.getLastCommitGeneration(directory);
    }
  }

  @Test
  void ofALogThatGrewOnlyTheUnfinishedAndTheNewLinesAreIndexed() throws IOException {
    shell.write("a", log("a", 10) + "half");
    shell.out("index", "a");
    shell.append("a", " done\n" + log("a", 2000));
    assertEquals("Indexed 2,001 lines from 1 file.\n", shell.out("index", "a"));
    assertEquals("a:11:half done\n", shell.out("search", "half", "a"));
  }

  @Test
  void aRewriteIsNoticedThoughSizeAndModificationTimeStay() throws Exception {
    shell.write("a", log("a", 2000) + "old\n" + log("a", 2000));
    FileTime modified = Files.getLastModifiedTime(shell.path("a"));
    shell.settle("a");
    shell.out("index", "a");
    shell.write("a", log("a", 2000) + "new\n" + log("a", 2000));
    Files.setLastModifiedTime(shell.path("a"), modified);
    shell.settle("a");
    assertEquals("a:2001:new\n", shell.out("search", "-E", "old|new", "a"));
  }

  @Test
  void rotatedLogsKeepTheirLinesEvenWhenGzipped() throws IOException {
    shell.write("logs/app", log("tuesday", 1000));
    shell.write("logs/app.1", log("monday", 1000));
    shell.out("index", "logs");
    shell.write("logs/app.2", Shell.gzip(log("monday", 1000).getBytes(UTF_8)));
    shell.write("logs/app.1", log("tuesday", 1002));
    shell.write("logs/app", log("wednesday", 3));
    assertEquals("Indexed 5 lines from 3 files.\n", shell.out("index", "logs"));
    assertEquals(
        "logs/app:3:wednesday 3\nlogs/app.1:3:tuesday 3\nlogs/app.2:3:monday 3\n",
        shell.out("search", "-E", " 3$", "logs"));
  }

  @Test
  void indexDropsARemovedFileThatTheShellNoLongerNames() throws Exception {
    shell.write("a", "x\n");
    shell.write("b", "x\n");
    shell.settle("a", "b");
    shell.out("index", "a", "b");
    Files.delete(shell.path("b"));
    Result stale = shell.run("search", "-l", "x");
    assertEquals("a\nb\n", stale.out());
    assertTrue(stale.err().contains("1 file may be out of date"), stale.err());
    assertTrue(shell.out("index", "a").contains("1 file gone"));
    assertEquals("a\n", shell.out("search", "-l", "x"));
  }

  @Test
  void aRemovedPathIsNamedAndDroppedAndItsNeighboursStay() throws IOException {
    shell.write("logs/a", "x\n");
    shell.write("logs2/a", "x\n");
    shell.out("index", "logs", "logs2");
    Files.delete(shell.path("logs/a"));
    Files.delete(shell.path("logs"));
    assertEquals("infix: logs: No such file or directory\n", shell.refusal("search", "x", "logs"));
    assertEquals("logs2/a\n", shell.run("search", "-l", "x").out());
  }

  @Test
  void indexedStandardInputReplacesTheLastAndAnEmptyOneRemovesIt() {
    shell.pipe("old\n").out("index", "-");
    shell.pipe("new\n").out("index", "-");
    assertEquals("(standard input):1:new\n", shell.out("search", ""));
    shell.pipe("").out("index", "-");
    assertEquals("OK: 0 lines in 0 files.\n", shell.out("check"));
  }

  @Test
  void aRunThatDiesHasCommittedItsFullBuffersAndTheNextDoesTheRest() throws IOException {
    byte[] bytes = log("line", 30_000).getBytes(UTF_8);
    shell.write("a", bytes);
    InputStream death =
        new InputStream() {
          @Override
          public int read() {
            throw new CancellationException();
          }
        };
    Input dying =
        new Input(
            "a",
            Input.keyOf(shell.path("a").toRealPath()),
            bytes.length,
            FileStamp.of(shell.path("a")),
            () -> new SequenceInputStream(new ByteArrayInputStream(bytes), death));
    OutputStream nowhere = OutputStream.nullOutputStream();
    try (LineWriter writer = new LineWriter(shell.index(), 1, 1)) {
      IndexUpdate update =
          new IndexUpdate(
              writer,
              new ReadOptions.Request(null, null, false),
              new Invocation(shell.environment(nowhere, nowhere)));
      assertThrows(CancellationException.class, () -> update.run(List.of(dying), key -> false));
    }
    assertEquals("OK: 24,576 lines in 1 file.\n", shell.out("check"));
    assertEquals("Indexed 5,424 lines from 1 file.\n", shell.out("index", "a"));
    assertEquals(
        "a-24576-line 24576\na:24577:line 24577\n", shell.out("search", "-B1", "24577", "a"));
  }

  @Test
  void aSecondWriterIsToldAndSearchingGoesOn() throws Exception {
    shell.write("a", "x\n");
    shell.write("b", "x\n");
    shell.settle("a", "b");
    shell.out("index", "a", "b");
    try (LineWriter first = LineWriter.open(shell.index())) {
      first.add(99, 1, "x, not committed");
      assertTrue(shell.refusal("index", "a").contains("another infix is writing to .infix"));
      assertEquals("2\n", shell.out("search", "-c", "x"));
      assertEquals("2\n", shell.out("search", "-c", "x", "a", "b"));
      assertEquals("OK: 2 lines in 2 files.\n", shell.out("check"));
      shell.append("a", "x again\n");
      Result meanwhile = shell.run("search", "x", "a", "b");
      assertEquals(new Result(0, "a:1:x\na:2:x again\nb:1:x\n", meanwhile.err()), meanwhile);
      assertTrue(meanwhile.err().contains("without the index"), meanwhile.err());
    }
  }

  @Test
  void theBarShowsWhatIsIndexedAndWhatIsOnlyRead() {
    OutputStream nowhere = OutputStream.nullOutputStream();
    try (ProgressBar progress =
        new ProgressBar(new Invocation(shell.environment(nowhere, nowhere)))) {
      progress.start(4000);
      progress.readUpTo(1000);
      progress.indexedAllRead();
      progress.readUpTo(3000);
      String line = progress.line();
      assertTrue(line.startsWith("Indexing [######------------      ] 3.0 kB of 4.0 kB"), line);
    }
  }
}
