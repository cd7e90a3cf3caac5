package org.infixsearch.cli.search;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.index.IndexSnapshot;

/**
 * Prints the selected lines of each file in order, or their number, or the names of files.
 *
 * @lucene.internal
 */
public record LineReport(LineSelection selection, Mode mode, Printer printer, Invocation invocation)
    implements Report {
  /** What is printed. */
  public enum Mode {
    LINES,
    /** The number of selected lines. */
    COUNT,
    /** The names of the files that have a selected line. */
    FILES_WITH,
    /** The names of the files that have none. */
    FILES_WITHOUT,
    /** Nothing: the exit status is the answer. */
    QUIET
  }

  @Override
  public boolean print(IndexSnapshot snapshot, List<Source> sources) throws IOException {
    IndexSearcher searcher = snapshot.searcher();
    Weight weight =
        searcher.createWeight(searcher.rewrite(selection.query()), ScoreMode.COMPLETE_NO_SCORES, 1);
    List<SegmentHits> segments =
        snapshot.reader().leaves().stream().map(leaf -> new SegmentHits(weight, leaf)).toList();
    Deque<Searchable> indexed = new ArrayDeque<>();
    for (Source source : sources) {
      if (source instanceof Source.Indexed file) {
        indexed.add(new IndexedLines(snapshot, segments, selection, file));
      }
    }
    AtomicLong total = new AtomicLong();
    boolean more = true;
    for (int next = 0; next < sources.size() && more; next++) {
      more =
          sources.get(next) instanceof Source.Unindexed source
              ? source.scan(
                  invocation.messages(),
                  (name, reader) ->
                      report(
                          new InputScan(name, reader, source.input().isStream(), selection), total))
              : report(indexed.remove(), total);
    }
    if (mode == Mode.COUNT) {
      invocation.out().write(total + "\n");
    }
    return total.get() > 0;
  }

  /** Adds a file's selected lines to the total, and returns whether to go on. */
  private boolean report(Searchable file, AtomicLong total) throws IOException {
    long selected = mode == Mode.LINES ? file.print(printer) : file.count();
    total.addAndGet(selected);
    if (selected > 0 ? mode == Mode.FILES_WITH : mode == Mode.FILES_WITHOUT && file.isWhole()) {
      printer.file(file.name());
    }
    return mode != Mode.QUIET || selected == 0;
  }
}
