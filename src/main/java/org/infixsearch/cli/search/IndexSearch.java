package org.infixsearch.cli.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.infixsearch.cli.index.CatalogEntry;
import org.infixsearch.cli.index.IndexSnapshot;
import org.infixsearch.cli.index.LineRun;
import org.infixsearch.cli.index.StoredLines;
import org.infixsearch.cli.output.LineSelection;
import org.infixsearch.cli.output.Printer;

/**
 * Searches indexed inputs in a snapshot of the index, with one pass of the query for all of them.
 */
final class IndexSearch {
  private final IndexSnapshot snapshot;
  private final LineSelection selection;
  private final StoredLines texts;
  private final List<SegmentHits> segments = new ArrayList<>();
  private final List<LineRun> allRuns = new ArrayList<>();

  IndexSearch(IndexSnapshot snapshot, LineSelection selection) throws IOException {
    this.snapshot = snapshot;
    this.selection = selection;
    this.texts = new StoredLines(snapshot.reader());
    IndexSearcher searcher = new IndexSearcher(snapshot.reader());
    searcher.setQueryCache(null);
    Weight weight =
        searcher.createWeight(searcher.rewrite(selection.query()), ScoreMode.COMPLETE_NO_SCORES, 1);
    for (LeafReaderContext leaf : snapshot.reader().leaves()) {
      segments.add(new SegmentHits(weight, leaf));
    }
  }

  /** Adds an indexed input to the search. All are added before the first is searched. */
  Searchable add(String name, CatalogEntry entry) throws IOException {
    List<LineRun> runs = snapshot.runsOf(entry);
    for (LineRun run : runs) {
      hitsOf(run).expect(run);
    }
    allRuns.addAll(runs);
    return new IndexedInput(name, runs, entry.bookmark().omissions().failure() == null);
  }

  /**
   * Counts the selected lines of all added inputs, ignoring the limit. Counts whole segments at
   * once where possible.
   */
  long countAll() throws IOException {
    long hits = 0;
    boolean[] counted = new boolean[segments.size()];
    for (int segment = 0; segment < counted.length; segment++) {
      int count = segments.get(segment).quickCount();
      counted[segment] = count >= 0;
      hits += Math.max(0, count);
    }
    long lines = 0;
    for (LineRun run : allRuns) {
      lines += run.length();
      hits += counted[run.segment()] ? 0 : hitsOf(run).count(run);
      hitsOf(run).release(run);
    }
    return selection.invert() ? lines - hits : hits;
  }

  private SegmentHits hitsOf(LineRun run) {
    return segments.get(run.segment());
  }

  private final class IndexedInput implements Searchable {
    private final String name;
    private final List<LineRun> runs;
    private final boolean whole;
    private int printingRun;
    private long lastPrinted;

    IndexedInput(String name, List<LineRun> runs, boolean whole) {
      this.whole = whole;
      this.name = name;
      this.runs = runs;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public boolean isWhole() {
      return whole;
    }

    @Override
    public long count() throws IOException {
      long count = 0;
      for (LineRun run : runs) {
        if (count < selection.limit()) {
          int hits = hitsOf(run).count(run);
          count += selection.invert() ? run.length() - hits : hits;
        }
        hitsOf(run).release(run);
      }
      return Math.min(count, selection.limit());
    }

    @Override
    public long print(Printer printer) throws IOException {
      long count = 0;
      long contextEnd = 0;
      for (LineRun run : runs) {
        SegmentHits hits = hitsOf(run);
        int doc = run.firstDoc();
        while (count < selection.limit()
            && (doc = hits.next(run, doc, !selection.invert())) < run.endDoc()) {
          long line = run.lineOf(doc++);
          printLines(printer, 1, Math.min(contextEnd, line - 1), false);
          printLines(printer, line - selection.before(), line - 1, false);
          printLines(printer, line, line, true);
          contextEnd = line + selection.after();
          count++;
        }
        hits.release(run);
      }
      printLines(printer, 1, contextEnd, false);
      return count;
    }

    /** Prints those of the lines from first to last that exist and follow the last one printed. */
    private void printLines(Printer printer, long first, long last, boolean selected)
        throws IOException {
      long line = Math.max(first, lastPrinted + 1);
      while (line <= last && printingRun < runs.size()) {
        LineRun run = runs.get(printingRun);
        if (line >= run.endLine()) {
          printingRun++;
        } else if (line < run.firstLine()) {
          line = run.firstLine();
        } else {
          printer.line(name, line, texts.read(run, run.docOf(line)), selected);
          lastPrinted = line++;
        }
      }
    }
  }
}
