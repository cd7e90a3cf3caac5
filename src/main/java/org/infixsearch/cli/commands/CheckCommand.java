package org.infixsearch.cli.commands;

import static org.infixsearch.cli.console.DisplayText.count;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.index.IndexSnapshot;
import org.infixsearch.cli.index.IndexedFile;
import org.infixsearch.cli.index.LineRun;

/** {@code infix check}. Unlike Lucene's {@code CheckIndex} it takes no lock. */
final class CheckCommand extends Subcommand {
  CheckCommand() {
    super(
        "check",
        "",
        "Verify the index.",
        "It tests every checksum, compares a sample of each tree with its text, and sees that every"
            + " line of every file is there once and can be read.");
  }

  @Override
  boolean run(Arguments args, Invocation invocation) throws IOException {
    try (IndexSnapshot snapshot = IndexSnapshot.open(folder(args, invocation))) {
      IndexReader reader = snapshot.reader();
      for (LeafReaderContext leaf : reader.leaves()) {
        leaf.reader().checkIntegrity();
      }
      List<IndexedFile> all = IndexedFile.list(snapshot.catalog(), invocation.environment());
      long lines = 0;
      for (IndexedFile file : all) {
        checkLines(file, snapshot);
        lines += file.source().bookmark().lines();
      }
      if (lines != reader.numDocs()) {
        throw new CorruptIndexException(
            "it has " + reader.numDocs() + " lines and its files account for " + lines, "catalog");
      }
      long files = all.stream().filter(file -> file.source().bookmark().isText()).count();
      invocation.out().write("OK: " + count(lines, "line") + " in " + count(files, "file") + ".\n");
    }
    return true;
  }

  private static void checkLines(IndexedFile file, IndexSnapshot snapshot) throws IOException {
    long expected = 1;
    for (LineRun run : snapshot.runsOf(file.source())) {
      expect(file, expected, run.firstLine());
      for (int doc = run.firstDoc(); doc < run.endDoc(); doc++) {
        snapshot.text(run, doc);
      }
      expected = run.endLine();
    }
    expect(file, expected, file.source().bookmark().lastLine() + 1);
  }

  /** Between two runs, only lines that were too long may be missing. */
  private static void expect(IndexedFile file, long from, long found) throws CorruptIndexException {
    long expected = from;
    while (file.source().bookmark().overlong().contains(expected)) {
      expected++;
    }
    if (found != expected) {
      throw new CorruptIndexException(
          "line " + Math.min(found, expected) + " is missing or repeated", file.name());
    }
  }
}
