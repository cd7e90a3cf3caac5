package org.infixsearch.cli.index;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.infixsearch.SubstringValues;
import org.jspecify.annotations.Nullable;

/**
 * Reads lines back from the index, in any order, and fastest in the order of a run.
 *
 * @lucene.internal
 */
public final class StoredLines {
  private final IndexReader reader;
  private @Nullable SubstringValues values;
  private int segment;
  private int lastDoc;

  public StoredLines(IndexReader reader) {
    this.reader = reader;
  }

  public String read(LineRun run, int doc) throws IOException {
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
