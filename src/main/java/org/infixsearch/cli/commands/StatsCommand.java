package org.infixsearch.cli.commands;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.infixsearch.SubstringStats;
import org.infixsearch.cli.console.DisplayText;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.index.IndexFolder;
import org.infixsearch.cli.index.IndexSnapshot;
import org.infixsearch.cli.index.IndexedFile;
import org.infixsearch.cli.index.LineWriter;
import org.infixsearch.cli.input.Bookmark;

/** {@code infix stats}. */
final class StatsCommand extends Subcommand {
  private static final String FILE_ROW = "%12s %10s  %s\n";

  StatsCommand() {
    super("stats", "", "Show the files, lines, sizes and trees of the index.");
  }

  @Override
  boolean run(Arguments args, Invocation invocation) throws IOException {
    IndexFolder folder = folder(args, invocation);
    Writer out = invocation.out();
    try (IndexSnapshot snapshot = IndexSnapshot.open(folder)) {
      IndexReader reader = snapshot.reader();
      SubstringStats stats = SubstringStats.of(reader, LineWriter.TEXT);
      List<IndexedFile> files =
          IndexedFile.list(snapshot.catalog(), invocation.environment()).stream()
              .filter(file -> file.source().bookmark().isText())
              .toList();
      row(out, "Files", files.size());
      row(out, "Lines", reader.numDocs());
      row(out, "Deleted lines", reader.numDeletedDocs());
      row(out, "Text size", DisplayText.size(stats.textBytes()));
      row(out, "Index size", DisplayText.size(folder.sizeInBytes()));
      row(out, "  stored text", DisplayText.size(stats.storedTextBytes()));
      row(out, "  trees", DisplayText.size(stats.treeBytes()));
      row(out, "Segments", reader.leaves().size());
      row(out, "Trees", stats.trees());
      row(out, "Lines in no tree", stats.documentsScanned());
      if (!files.isEmpty()) {
        out.write("\n" + FILE_ROW.formatted("Lines", "Size", "File"));
      }
      for (IndexedFile file : files) {
        Bookmark read = file.source().bookmark();
        String name = DisplayText.harmless(file.name()) + (file.stale() ? " (out of date)" : "");
        out.write(FILE_ROW.formatted(read.lines(), DisplayText.size(read.bytes()), name));
      }
    }
    return true;
  }

  private static void row(Writer out, String label, Object value) throws IOException {
    out.write("%-18s%s\n".formatted(label + ":", value));
  }
}
