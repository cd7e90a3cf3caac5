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
import org.infixsearch.cli.input.Bookmark;

/**
 * Prints the selected lines of each file in order, or their number, or the names of files.
 *
 * @lucene.internal
 */
public record LineReport(LineSelection selection, Mode mode, Printer printer, Invocation invocation)
    implements SearchRunner.Report {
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
    Deque<IndexedLines> indexed = new ArrayDeque<>();
    for (Source source : sources) {
      if (source instanceof Source.Indexed file) {
        indexed.add(new IndexedLines(snapshot, segments, selection, file));
      }
    }
    AtomicLong total = new AtomicLong();
    for (int next = 0; next < sources.size() && goesOn(total); next++) {
      switch (sources.get(next)) {
        case Source.Indexed file -> {
          IndexedLines lines = indexed.remove();
          long selected = mode == Mode.LINES ? lines.print(printer) : lines.count();
          total.addAndGet(list(file.name(), selected, file.entry().bookmark()));
        }
        case Source.Unindexed source ->
            source.scan(
                invocation.messages(),
                (name, reader) -> {
                  boolean live = source.input().isStream();
                  InputScan scan = new InputScan(name, reader, live, invocation.out(), selection);
                  long selected = mode == Mode.LINES ? scan.print(printer) : scan.count();
                  total.addAndGet(list(name, selected, reader.bookmark()));
                  return goesOn(total);
                });
      }
    }
    if (mode == Mode.COUNT) {
      invocation.out().write(total + "\n");
    }
    return total.get() > 0;
  }

  private boolean goesOn(AtomicLong total) {
    return mode != Mode.QUIET || total.get() == 0;
  }

  /** Prints the name of a file if the mode lists it, and returns {@code selected}. */
  private long list(String name, long selected, Bookmark end) throws IOException {
    boolean whole = end.failure() == null;
    if (selected > 0 ? mode == Mode.FILES_WITH : mode == Mode.FILES_WITHOUT && whole) {
      printer.file(name);
    }
    return selected;
  }
}
