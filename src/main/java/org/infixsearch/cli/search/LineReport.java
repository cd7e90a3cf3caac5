package org.infixsearch.cli.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.index.CatalogEntry;
import org.infixsearch.cli.index.IndexSnapshot;
import org.infixsearch.cli.input.Encoding;
import org.infixsearch.cli.input.Input;
import org.infixsearch.cli.output.LineSelection;
import org.infixsearch.cli.output.Printer;
import org.infixsearch.cli.output.ReportStyle;

/**
 * Prints the selected lines of each input in order, or their number, or the names of the inputs
 * that have any.
 *
 * @lucene.internal
 */
public record LineReport(LineSelection selection, ReportStyle output, Invocation invocation)
    implements Report {
  @Override
  public boolean print(IndexSnapshot snapshot, List<Source> sources) throws IOException {
    IndexSearch index = new IndexSearch(snapshot, selection);
    List<Searchable> all = new ArrayList<>();
    for (Source source : sources) {
      all.add(
          switch (source) {
            case Source.Indexed(String name, CatalogEntry entry) -> index.add(name, entry);
            case Source.Unindexed(Input input, Encoding encoding) ->
                new InputScan(input, encoding, selection, invocation.messages());
          });
    }
    long total = 0;
    if (output.printsCount()) {
      boolean together = selection.limit() == Long.MAX_VALUE;
      total = together ? index.countAll() : 0;
      for (Searchable input : all) {
        total += !together || input instanceof InputScan ? input.count() : 0;
      }
      invocation.out().write(total + "\n");
      return total > 0;
    }
    Printer printer = output.printer(selection, invocation);
    for (Searchable input : all) {
      long selected = output.printsNames() ? input.count() : input.print(printer);
      if (output.printsNames() && selected > 0) {
        printer.file(input.name());
      }
      total += selected;
    }
    printer.flush();
    return total > 0;
  }
}
