package org.infixsearch.bench.measure;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LongField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortedNumericSelector;
import org.infixsearch.bench.engines.IndexKind;

/** The ways in which people write to a live index. */
enum WritePattern {
  /** Lines are appended in the order of time. */
  STEADY,
  /** The same, with a refresh every few lines. */
  FREQUENT,
  /** The index is sorted newest first, and lines come late. */
  SORTED,
  /** Every other line replaces a random earlier one. */
  UPDATES;

  private static final int FREQUENT_LINES = 200;
  private static final int MAX_LINES_LATE = 20_000;
  private static final String ID = "id";

  int linesPerRefresh() {
    return this == FREQUENT ? FREQUENT_LINES : RefreshTimes.LINES;
  }

  /** Tells whether the index has each line once and with its own time, as the true counts do. */
  boolean canBeSearched() {
    return this == STEADY || this == FREQUENT;
  }

  IndexWriterConfig configure(IndexWriterConfig config) {
    return this == SORTED
        ? config.setIndexSort(
            new Sort(LongField.newSortField(IndexKind.TIME, true, SortedNumericSelector.Type.MIN)))
        : config;
  }

  /** Adds a timestamp to the fields of a line, and writes it. */
  void write(IndexWriter writer, List<Field> document, long number, Random random)
      throws IOException {
    long late = this == SORTED ? random.nextInt(MAX_LINES_LATE + 1) : 0;
    document.add(new LongField(IndexKind.TIME, IndexKind.timeOf(number - late), Field.Store.NO));
    if (this != UPDATES) {
      writer.addDocument(document);
      return;
    }
    String id = Long.toString(number % 2 == 0 ? number / 2 : random.nextLong(number / 2 + 1));
    document.add(new StringField(ID, id, Field.Store.NO));
    writer.updateDocument(new Term(ID, id), document);
  }
}
