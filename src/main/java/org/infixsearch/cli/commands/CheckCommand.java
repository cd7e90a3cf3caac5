package org.infixsearch.cli.commands;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.infixsearch.cli.console.DisplayText;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.index.CatalogEntry;
import org.infixsearch.cli.index.IndexSnapshot;
import org.infixsearch.cli.index.LineRun;
import org.infixsearch.cli.index.StoredLines;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/**
 * {@code infix check}. Unlike Lucene's {@code CheckIndex} it takes no lock.
 *
 * @lucene.internal
 */
@Command(
    name = "check",
    description = {
      "Verify the index.",
      "It tests every checksum, and that every line of every file is there once and can be read."
    })
public final class CheckCommand implements Subcommand {
  @Mixin private IndexOption index = new IndexOption();

  @Override
  public boolean run(Invocation invocation) throws IOException {
    try (IndexSnapshot snapshot = IndexSnapshot.open(index.folder(invocation.environment()))) {
      IndexReader reader = snapshot.reader();
      for (LeafReaderContext leaf : reader.leaves()) {
        leaf.reader().checkIntegrity();
      }
      Collection<CatalogEntry> sources = snapshot.catalog().all().values();
      StoredLines texts = new StoredLines(reader);
      long lines = 0;
      for (CatalogEntry source : sources) {
        checkLines(source, snapshot.runsOf(source), texts);
        lines += source.bookmark().lines();
      }
      if (lines != reader.numDocs()) {
        throw new CorruptIndexException(
            "it has " + reader.numDocs() + " lines and its files account for " + lines, "catalog");
      }
      long files = sources.stream().filter(source -> !source.bookmark().binary()).count();
      invocation
          .out()
          .write(
              "OK: "
                  + DisplayText.count(lines, "line")
                  + " in "
                  + DisplayText.count(files, "file")
                  + ".\n");
    }
    return true;
  }

  private static void checkLines(CatalogEntry source, List<LineRun> runs, StoredLines texts)
      throws IOException {
    long expected = 1;
    for (LineRun run : runs) {
      expect(source, expected, run.firstLine());
      for (int doc = run.firstDoc(); doc < run.endDoc(); doc++) {
        texts.read(run, doc);
      }
      expected = run.endLine();
    }
    expect(source, expected, source.bookmark().lastLine() + 1);
  }

  /** Between two runs, only lines that were too long may be missing. */
  private static void expect(CatalogEntry source, long from, long found)
      throws CorruptIndexException {
    long expected = from;
    while (source.bookmark().overlong().contains(expected)) {
      expected++;
    }
    if (found != expected) {
      throw new CorruptIndexException(
          "line " + Math.min(found, expected) + " is missing or repeated", source.name());
    }
  }
}
