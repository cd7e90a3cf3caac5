package org.infixsearch.cli;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.infixsearch.SubstringValues;
import org.jspecify.annotations.Nullable;

/** Reads lines back from the index, in any order, and fastest in the order of a run. */
final class LineTexts {
  private final IndexReader reader;
  private @Nullable SubstringValues values;
  private int segment;
  private int lastDoc;

  LineTexts(IndexReader reader) {
    this.reader = reader;
  }

  String read(Run run, int doc) throws IOException {
    LeafReader leaf = reader.leaves().get(run.segment()).reader();
    if (values == null || run.segment() != segment || doc <= lastDoc) {
      values = SubstringValues.of(leaf, LineWriter.TEXT);
      segment = run.segment();
    }
    lastDoc = doc;
    if (!values.advanceExact(doc)) {
      throw new CorruptIndexException("document " + doc + " has no text", leaf.toString());
    }
    return values.bytes(0).utf8ToString();
  }
}
