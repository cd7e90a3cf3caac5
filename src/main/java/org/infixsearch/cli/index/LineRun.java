package org.infixsearch.cli.index;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;

/**
 * Consecutive lines of one input that are consecutive documents of one segment.
 *
 * <p>A run is added as a block, which Lucene keeps together and in order through every merge, and
 * is deleted only as a whole. Its documents share a term that holds the catalog entry's id and the
 * first line. So one pass over those terms puts every line in its place, with no sorting of hits,
 * no index sort and nothing stored per line.
 *
 * @param segment the ordinal of the leaf
 * @lucene.internal
 */
public record LineRun(long firstLine, int segment, int firstDoc, int length) {
  static final String FIELD = "run";

  /** Three big-endian longs. The serial number tells a run from a deleted one that it replaces. */
  static BytesRef term(long entryId, long firstLine, long serial) {
    return new BytesRef(
        ByteBuffer.allocate(3 * Long.BYTES)
            .putLong(entryId)
            .putLong(firstLine)
            .putLong(serial)
            .array());
  }

  /** The live runs of each catalog entry, by id, in line order. */
  static Map<Long, List<LineRun>> readAll(IndexReader reader) throws IOException {
    Map<Long, List<LineRun>> runs = new HashMap<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      Bits live = leaf.reader().getLiveDocs();
      TermsEnum terms = Terms.getTerms(leaf.reader(), FIELD).iterator();
      PostingsEnum docs = null;
      for (BytesRef term = terms.next(); term != null; term = terms.next()) {
        docs = terms.postings(docs, PostingsEnum.NONE);
        int firstDoc = docs.nextDoc();
        if (live == null || live.get(firstDoc)) {
          ByteBuffer fields = ByteBuffer.wrap(term.bytes, term.offset, term.length);
          long entryId = fields.getLong();
          runs.computeIfAbsent(entryId, id -> new ArrayList<>())
              .add(new LineRun(fields.getLong(), leaf.ord, firstDoc, terms.docFreq()));
        }
      }
    }
    runs.values().forEach(list -> list.sort(Comparator.comparingLong(LineRun::firstLine)));
    return runs;
  }

  /** The document after the last. */
  public int endDoc() {
    return firstDoc + length;
  }

  /** The line after the last. */
  public long endLine() {
    return firstLine + length;
  }

  public long lineOf(int doc) {
    return firstLine + (doc - firstDoc);
  }

  public int docOf(long line) {
    return firstDoc + (int) (line - firstLine);
  }
}
