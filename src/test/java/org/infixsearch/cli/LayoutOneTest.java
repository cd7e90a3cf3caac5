package org.infixsearch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.infixsearch.cli.Shell.Result;
import org.infixsearch.cli.input.FileStamp;
import org.infixsearch.cli.input.Input;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An index folder as the first release left it. */
class LayoutOneTest {
  private Shell shell;

  @BeforeEach
  void openShell(@TempDir Path directory) {
    shell = new Shell(directory);
  }

  @Test
  void itsLinesAreSearchedAndItsFilesAreReadAgainWhenNamed() throws Exception {
    shell.write("logs/plain", UpdateTest.log("line", 500));
    shell.write("logs/hole", "line\n\0\0\0\0line\n");
    shell.write("logs/packed", Packer.compress("xz", "line\n".getBytes(UTF_8)));
    shell.settle("logs/packed");
    shell.out("index", "--exclude=packed", "logs");
    String stamp = FileStamp.of(shell.path("logs/packed")).value();
    downgrade(
        "logs/packed",
        "99 " + stamp + " auto windows-1252 true BINARY 0 0 0 0 false false - logs/packed");

    assertEquals(
        new Result(
            0,
            "502\n",
            "infix: 3 files may be out of date in the index; a search with paths updates them\n"),
        shell.run("search", "-c", "line"));
    assertTrue(Files.exists(shell.path(".infix/infix-layout-1")));

    assertEquals("Indexed 503 lines from 3 files.\n", shell.out("index", "logs"));
    assertEquals("503\n", shell.out("search", "-c", "line"));
    assertEquals("OK: 503 lines in 3 files.\n", shell.out("check"));
    assertFalse(Files.exists(shell.path(".infix/infix-layout-1")));
  }

  /** Cuts the catalog down to the fields of layout 1, and adds the entry of one more file. */
  private void downgrade(String name, String entry) throws IOException {
    try (Directory directory = FSDirectory.open(shell.path(".infix"));
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      Map<String, String> data = new HashMap<>();
      writer
          .getLiveCommitData()
          .forEach(
              old -> data.put(old.getKey(), old.getValue().replaceFirst("^v2( \\S+){6} ", "")));
      data.put(Input.keyOf(shell.path(name).toRealPath()), entry);
      writer.setLiveCommitData(data.entrySet());
    }
    Files.move(shell.path(".infix/infix-layout-2"), shell.path(".infix/infix-layout-1"));
  }
}
