package org.infixsearch.opensearch.terms;

import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.RoaringDocIdSet;
import org.jspecify.annotations.Nullable;
import org.opensearch.search.query.QueryPhase.TimeExceededException;

/**
 * The documents of one of the {@link ValueTerms}. Lucene keeps this, so it is searched for once.
 */
final class Hits extends TermState {
  private RoaringDocIdSet docs;

  /**
   * Is thrown when the postings are first moved. OpenSearch reports a timeout as one only while it
   * collects hits, and no hits at all would be a wrong answer.
   */
  private @Nullable TimeExceededException timeout;

  Hits(RoaringDocIdSet docs, @Nullable TimeExceededException timeout) {
    this.docs = docs;
    this.timeout = timeout;
  }

  @Override
  public void copyFrom(TermState other) {
    docs = ((Hits) other).docs;
    timeout = ((Hits) other).timeout;
  }

  int count() {
    return timeout == null ? docs.cardinality() : 1;
  }

  /** Returns postings without frequencies or positions, as a {@code keyword} field's are. */
  PostingsEnum postings() throws IOException {
    DocIdSetIterator in = Objects.requireNonNullElseGet(docs.iterator(), DocIdSetIterator::empty);
    return new PostingsEnum() {
      @Override
      public int docID() {
        return in.docID();
      }

      @Override
      public int nextDoc() throws IOException {
        return advance(docID() + 1);
      }

      @Override
      public int advance(int target) throws IOException {
        if (timeout != null) {
          throw timeout;
        }
        return in.advance(target);
      }

      @Override
      public long cost() {
        return count();
      }

      @Override
      public int freq() {
        return 1;
      }

      @Override
      public int nextPosition() {
        throw new IllegalArgumentException(
            "a substring field has no positions, as an [intervals] query needs; use a text multi-field");
      }

      @Override
      public int startOffset() {
        return -1;
      }

      @Override
      public int endOffset() {
        return -1;
      }

      @Override
      public @Nullable BytesRef getPayload() {
        return null;
      }
    };
  }
}
