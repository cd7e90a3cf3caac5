package org.infixsearch.cli.search;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.index.CatalogEntry;
import org.infixsearch.cli.index.IndexSnapshot;
import org.infixsearch.cli.output.LineSelection;
import org.infixsearch.cli.output.Printer;
import org.infixsearch.cli.output.ReportStyle;

/**
 * Prints the selected lines of each file in order, or their number, or the names of files.
 *
 * @lucene.internal
 */
public final class LineReport implements Report {
  private final LineSelection selection;
  private final ReportStyle.Mode mode;
  private final Printer printer;
  private final Invocation invocation;
  private long total;

  public LineReport(LineSelection selection, ReportStyle style, Invocation invocation)
      throws IOException {
    this.selection = selection;
    this.mode = style.mode();
    this.printer = style.printer(selection, invocation);
    this.invocation = invocation;
  }

  @Override
  public boolean print(IndexSnapshot snapshot, List<Source> sources) throws IOException {
    IndexSearch index = new IndexSearch(snapshot, selection);
    Deque<Searchable> indexed = new ArrayDeque<>();
    for (Source source : sources) {
      if (source instanceof Source.Indexed(String name, CatalogEntry entry)) {
        indexed.add(index.add(name, entry));
      }
    }
    boolean together = mode == ReportStyle.Mode.COUNT && selection.limit() == Long.MAX_VALUE;
    total = together ? index.countAll() : 0;
    for (int next = 0; next < sources.size() && goesOn(); next++) {
      if (sources.get(next) instanceof Source.Unindexed source) {
        source.scan(
            invocation.messages(),
            reader -> {
              report(new InputScan(reader, source.input().isStream(), selection));
              return goesOn();
            });
      } else if (!together) {
        report(indexed.remove());
      }
    }
    printer.flush();
    if (mode == ReportStyle.Mode.COUNT) {
      invocation.out().write(total + "\n");
    }
    return total > 0;
  }

  private boolean goesOn() {
    return mode != ReportStyle.Mode.QUIET || total == 0;
  }

  private void report(Searchable file) throws IOException {
    long selected = mode == ReportStyle.Mode.LINES ? file.print(printer) : file.count();
    total += selected;
    if (selected > 0
        ? mode == ReportStyle.Mode.FILES_WITH
        : mode == ReportStyle.Mode.FILES_WITHOUT && file.isWhole()) {
      printer.file(file.name());
    }
  }
}
