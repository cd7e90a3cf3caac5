package org.infixsearch.cli.commands;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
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
  StatsCommand() {
    super("stats", "", "Show the files, lines, sizes and trees of the index.");
  }

  @Override
  boolean run(List<String> operands, Invocation invocation) throws IOException {
    IndexFolder folder = folder(invocation);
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
        out.write("\n%12s %10s  %s\n".formatted("Lines", "Size", "File"));
      }
      for (IndexedFile file : files) {
        Bookmark bookmark = file.source().bookmark();
        out.write(
            String.format(
                Locale.ROOT,
                "%12d %10s  %s%s\n",
                bookmark.lines(),
                DisplayText.size(bookmark.bytes()),
                DisplayText.harmless(file.name()),
                file.stale() ? " (out of date)" : ""));
      }
    }
    return true;
  }

  private static void row(Writer out, String label, Object value) throws IOException {
    out.write("%-18s%s\n".formatted(label + ":", value));
  }
}
