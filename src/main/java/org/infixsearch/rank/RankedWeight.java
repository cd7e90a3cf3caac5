package org.infixsearch.rank;

import java.io.IOException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.infixsearch.codec.values.FieldMark;
import org.infixsearch.compat.SupplierWeight;
import org.infixsearch.pattern.plan.Plan;
import org.infixsearch.search.SubstringWeight;
import org.jspecify.annotations.Nullable;

/**
 * The weight of a ranked query whose scores are needed. It has an unranked weight for each plan of
 * its ranking, and that of the query itself answers all that is not about scores.
 *
 * @lucene.internal
 */
public final class RankedWeight extends SupplierWeight {
  private final String field;
  private final Ranking ranking;
  private final ScoreMode scoreMode;
  private final float boost;
  private final boolean hasTimeout;
  private final Function<Plan, SubstringWeight> newWeight;
  private final Map<Plan, SubstringWeight> weights =
      Collections.synchronizedMap(new IdentityHashMap<>());

  /** The grader of each thread, by its id, so that its automata serve all segments. */
  private final Map<Long, ValueGrader> graders = new ConcurrentHashMap<>(2);

  private final SubstringWeight unranked;

  /**
   * Makes the weight of {@code query}, which ranks the values of {@code field}.
   *
   * @param newWeight makes the unranked weight of a plan on that field
   */
  public RankedWeight(
      Query query,
      String field,
      Ranking ranking,
      IndexSearcher searcher,
      ScoreMode mode,
      float boost,
      Function<Plan, SubstringWeight> newWeight) {
    super(query, boost);
    this.field = field;
    this.ranking = ranking;
    this.boost = boost;
    scoreMode = mode;
    hasTimeout = searcher.getTimeout() != null;
    this.newWeight = newWeight;
    unranked = weightOf(ranking.surely(ranking.lastTier()));
  }

  private SubstringWeight weightOf(Plan plan) {
    return weights.computeIfAbsent(plan, newWeight);
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext leaf) throws IOException {
    ScorerSupplier all = unranked.scorerSupplier(leaf);
    if (all == null) {
      return null;
    }
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) throws IOException {
        SegmentGrader.Opener opener =
            plan -> {
              SubstringWeight weight = weightOf(plan);
              ScorerSupplier supplier =
                  weight.equals(unranked)
                      ? all
                      : Objects.requireNonNull(weight.scorerSupplier(leaf));
              return new TierHits(supplier.get(leadCost));
            };
        SegmentGrader grader = new SegmentGrader(ranking, values(leaf), grader(), opener);
        boolean leads = leadCost >= all.cost();
        return new RankedScorer(RankedWeight.this, ranking, grader, scoreMode, boost, leads);
      }

      @Override
      public long cost() {
        return all.cost();
      }
    };
  }

  /** Returns the values of a segment that is known to have some. */
  private BinaryDocValues values(LeafReaderContext leaf) throws IOException {
    return Objects.requireNonNull(FieldMark.values(leaf, field));
  }

  private ValueGrader grader() {
    return graders.computeIfAbsent(
        Thread.currentThread().threadId(),
        thread -> new ValueGrader(ranking, plan -> weightOf(plan).newChecker()));
  }

  @Override
  public Explanation explain(LeafReaderContext leaf, int doc) throws IOException {
    Explanation plain = unranked.explain(leaf, doc);
    BinaryDocValues values = plain.isMatch() ? values(leaf) : null;
    if (values == null || !values.advanceExact(doc)) {
      return plain;
    }
    Grade grade = grader().grade(values.binaryValue());
    float score = ranking.score(grade);
    return Explanation.match(
        boost * score,
        plain.getDescription() + ", product of:",
        Explanation.match(score, ranking.describe(grade)),
        Explanation.match(boost, "boost"));
  }

  @Override
  public int count(LeafReaderContext leaf) throws IOException {
    return unranked.count(leaf);
  }

  @Override
  public @Nullable Matches matches(LeafReaderContext leaf, int doc) throws IOException {
    return unranked.matches(leaf, doc);
  }

  /** Any tier's work may time out, which must not happen while Lucene fills its cache. */
  @Override
  public boolean isCacheable(LeafReaderContext leaf) {
    return !hasTimeout && unranked.isCacheable(leaf);
  }
}
