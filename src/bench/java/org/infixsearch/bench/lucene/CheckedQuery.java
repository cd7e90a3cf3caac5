package org.infixsearch.bench.lucene;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.bench.search.Search;
import org.jspecify.annotations.Nullable;

/**
 * Matches those candidates whose text, in binary doc values, passes a search's test. The check is
 * the second phase, so beside a filter it runs only on the documents that pass the filter.
 */
final class CheckedQuery extends Query {
  private static final float CHECK_COST = 1000;

  private final Query candidates;
  private final String field;
  private final Search search;

  CheckedQuery(Query candidates, String field, Search search) {
    this.candidates = candidates;
    this.field = field;
    this.search = search;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    Weight inner =
        searcher.createWeight(searcher.rewrite(candidates), ScoreMode.COMPLETE_NO_SCORES, 1);
    Predicate<String> matcher = search.matcher();
    return new ConstantScoreWeight(this, boost) {
      @Override
      public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext leaf) throws IOException {
        ScorerSupplier supplier = inner.scorerSupplier(leaf);
        if (supplier == null) {
          return null;
        }
        return new ScorerSupplier() {
          @Override
          public Scorer get(long leadCost) throws IOException {
            BinaryDocValues texts = DocValues.getBinary(leaf.reader(), field);
            Check check = new Check(supplier.get(leadCost).iterator(), texts, matcher);
            return new ConstantScoreScorer(boost, scoreMode, check);
          }

          @Override
          public long cost() {
            return supplier.cost();
          }
        };
      }

      @Override
      public boolean isCacheable(LeafReaderContext leaf) {
        return false;
      }
    };
  }

  private static final class Check extends TwoPhaseIterator {
    private final BinaryDocValues texts;
    private final Predicate<String> matcher;

    Check(DocIdSetIterator candidates, BinaryDocValues texts, Predicate<String> matcher) {
      super(candidates);
      this.texts = texts;
      this.matcher = matcher;
    }

    @Override
    public boolean matches() throws IOException {
      if (!texts.advanceExact(approximation.docID())) {
        return false;
      }
      BytesRef text = texts.binaryValue();
      return matcher.test(new String(text.bytes, text.offset, text.length, UTF_8));
    }

    @Override
    public float matchCost() {
      return CHECK_COST;
    }
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public String toString(String defaultField) {
    return candidates.toString(defaultField) + " checked against " + field;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CheckedQuery that
        && candidates.equals(that.candidates)
        && field.equals(that.field)
        && search.equals(that.search);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), candidates, field, search);
  }
}
