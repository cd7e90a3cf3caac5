package org.infixsearch.opensearch.terms;

import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.RoaringDocIdSet;
import org.jspecify.annotations.Nullable;

/**
 * The documents of one of the {@link ValueTerms}. Lucene keeps this, so it is searched for once.
 */
final class Hits extends TermState {
  private RoaringDocIdSet docs;

  Hits(RoaringDocIdSet docs) {
    this.docs = docs;
  }

  @Override
  public void copyFrom(TermState other) {
    docs = ((Hits) other).docs;
  }

  int count() {
    return docs.cardinality();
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
        return in.nextDoc();
      }

      @Override
      public int advance(int target) throws IOException {
        return in.advance(target);
      }

      @Override
      public long cost() {
        return in.cost();
      }

      @Override
      public int freq() {
        return 1;
      }

      @Override
      public int nextPosition() {
        return -1;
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
