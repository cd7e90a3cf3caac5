package org.infixsearch.cli.search;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.cli.index.IndexSnapshot;
import org.infixsearch.cli.index.LineRun;

/** Searches a file in a snapshot of the index. One pass of the query serves all files. */
final class IndexedLines {
  private final IndexSnapshot snapshot;
  private final List<SegmentHits> segments;
  private final LineSelection selection;
  private final Source.Indexed file;
  private final List<LineRun> runs;
  private int printingRun;
  private long lastPrinted;

  /** Adds a file to the search of the segments. All are added before the first is searched. */
  IndexedLines(
      IndexSnapshot snapshot,
      List<SegmentHits> segments,
      LineSelection selection,
      Source.Indexed file)
      throws IOException {
    this.snapshot = snapshot;
    this.segments = segments;
    this.selection = selection;
    this.file = file;
    runs = snapshot.runsOf(file.entry());
    runs.forEach(run -> segments.get(run.segment()).expect(run));
  }

  /** Counts the selected lines, up to the selection's limit. */
  long count() throws IOException {
    long count = 0;
    for (int i = 0; i < runs.size() && count < selection.limit(); i++) {
      LineRun run = runs.get(i);
      int hits = segments.get(run.segment()).through(run).cardinality(run.firstDoc(), run.endDoc());
      count += selection.invert() ? run.length() - hits : hits;
    }
    return Math.min(count, selection.limit());
  }

  /** Prints the selected lines and their context in line order, and counts the selected ones. */
  long print(Printer printer) throws IOException {
    long count = 0;
    long contextEnd = 0;
    for (int i = 0; i < runs.size() && count < selection.limit(); i++) {
      LineRun run = runs.get(i);
      FixedBitSet hits = segments.get(run.segment()).through(run);
      for (int doc = run.firstDoc(); doc < run.endDoc() && count < selection.limit(); doc++) {
        doc = selection.invert() ? doc : hits.nextSetBit(doc, run.endDoc());
        if (doc == NO_MORE_DOCS) {
          break;
        } else if (hits.get(doc) != selection.invert()) {
          long line = run.lineOf(doc);
          printLines(printer, 1, Math.min(contextEnd, line - 1), false);
          printLines(printer, line - selection.before(), line - 1, false);
          printLines(printer, line, line, true);
          contextEnd = line + selection.after();
          count++;
        }
      }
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
        printer.line(file.name(), line, snapshot.text(run, run.docOf(line)), selected);
        lastPrinted = line++;
      }
    }
  }
}
