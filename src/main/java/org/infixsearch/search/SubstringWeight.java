package org.infixsearch.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.ConstantScoreScorerSupplier;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.codec.FieldMark;
import org.infixsearch.codec.SubstringDocValues;
import org.infixsearch.pattern.Plan;
import org.infixsearch.text.Framing;
import org.infixsearch.tree.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plan on a field: by its trees if the reader hands out our own doc values, and by scanning
 * whatever else it hands out.
 *
 * @lucene.internal
 */
public final class SubstringWeight extends ConstantScoreWeight {
  /** The length assumed of a document whose length cannot be known beforehand. */
  private static final int TYPICAL_LENGTH = 256;

  /** The share of all documents from which Lucene takes an iterator for dense. */
  private static final int MANY_IF_ONE_IN = 32;

  private final String field;
  private final Plan plan;
  private final IndexSearcher searcher;
  private final @Nullable QueryTimeout timeout;
  private final ScoreMode scoreMode;

  /** By thread id. Only plans with automata have anything worth keeping between segments. */
  private final @Nullable Map<Long, Worker> workers;

  /** Makes the weight of {@code query}, which runs {@code plan} on {@code field}. */
  public SubstringWeight(
      Query query, String field, Plan plan, IndexSearcher searcher, ScoreMode mode, float boost) {
    super(query, boost);
    this.field = field;
    this.plan = plan;
    this.searcher = searcher;
    timeout = searcher.getTimeout();
    scoreMode = mode;
    workers = plan.checksByAutomaton() ? new ConcurrentHashMap<>() : null;
  }

  /** Tells whether the work on these values is a few descents a tree, and so never long. */
  private boolean isPlainLookup(@Nullable BinaryDocValues values) {
    if (!plan.isExact() || plan.ignoresCase() || !plan.hasFewLiterals()) {
      return false;
    }
    return values instanceof SubstringDocValues ours && ours.allInTrees();
  }

  private Worker untimedWorker() {
    return new Worker(plan, new Deadline(searcher, null));
  }

  private Worker worker(BinaryDocValues values) {
    if (isPlainLookup(values)) {
      return untimedWorker();
    }
    if (workers == null) {
      return new Worker(plan, new Deadline(searcher, timeout));
    }
    return workers.computeIfAbsent(
        Thread.currentThread().threadId(), id -> new Worker(plan, new Deadline(searcher, timeout)));
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
    BinaryDocValues values = FieldMark.values(context.reader(), field);
    if (values == null) {
      return null;
    }
    int maxDoc = context.reader().maxDoc();
    return values instanceof SubstringDocValues ours
        ? new TreeSupplier(new SegmentSearch(ours, worker(values)), maxDoc)
        : new DefaultScorerSupplier(new ConstantScoreScorer(score(), scoreMode, scan(values)));
  }

  private TwoPhaseIterator scan(BinaryDocValues values) {
    Worker worker = worker(values);
    return new TwoPhaseIterator(values) {
      @Override
      public boolean matches() throws IOException {
        return worker.check(Framing.ensureFramed(values.binaryValue()));
      }

      @Override
      public float matchCost() {
        return worker.checkCost(TYPICAL_LENGTH);
      }
    };
  }

  @Override
  public int count(LeafReaderContext context) throws IOException {
    LeafReader reader = context.reader();
    BinaryDocValues values = FieldMark.values(reader, field);
    if (values == null) {
      return 0;
    }
    boolean allLive = reader.getLiveDocs() == null && !reader.hasDeletions();
    return allLive
            && plan.isExact()
            && plan.hasFewLiterals()
            && values instanceof SubstringDocValues ours
        ? new SegmentSearch(ours, untimedWorker()).count()
        : -1;
  }

  /**
   * Lucene fills its cache outside the place where it catches timeouts, so work that may time out
   * is kept away from it.
   */
  @Override
  public boolean isCacheable(LeafReaderContext context) {
    try {
      return DocValues.isCacheable(context, field)
          && (timeout == null || isPlainLookup(context.reader().getBinaryDocValues(field)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Explanation explain(LeafReaderContext context, int doc) throws IOException {
    BinaryDocValues values = FieldMark.values(context.reader(), field);
    String way = "checked by a scan, as the segment or its reader offers no trees";
    if (values instanceof SubstringDocValues ours && !ours.blocks().isEmpty()) {
      int block = Math.min(ours.blockFrom(0, doc), ours.blocks().size() - 1);
      way =
          new BlockSearch(ours.open(block), untimedWorker())
              .hits(new Scratch())
              .way()
              .description();
    }
    String detail = "plan: " + plan;
    return matchingValues(values, doc) != null
        ? Explanation.match(score(), getQuery() + ", " + way, Explanation.match(score(), detail))
        : Explanation.noMatch(getQuery() + " does not match, " + way, Explanation.noMatch(detail));
  }

  @Override
  public @Nullable Matches matches(LeafReaderContext context, int doc) throws IOException {
    BytesRef values = matchingValues(FieldMark.values(context.reader(), field), doc);
    return values == null ? null : SpanMatches.of(getQuery(), field, plan, values);
  }

  private @Nullable BytesRef matchingValues(@Nullable BinaryDocValues values, int doc)
      throws IOException {
    if (values == null || !values.advanceExact(doc)) {
      return null;
    }
    BytesRef framed = Framing.ensureFramed(values.binaryValue());
    return plan.matches(framed) ? framed : null;
  }

  /** Supplies scorers for a segment of our own format. Making them reads nothing but the cost. */
  private final class TreeSupplier extends ScorerSupplier {
    private final SegmentSearch segment;
    private final int maxDoc;

    TreeSupplier(SegmentSearch segment, int maxDoc) {
      this.segment = segment;
      this.maxDoc = maxDoc;
    }

    @Override
    public long cost() {
      return segment.estimate();
    }

    @Override
    public Scorer get(long leadCost) {
      boolean led = leadCost < maxDoc && leadCost < cost();
      DocIdSetIterator iterator = iterator(led ? (double) leadCost / maxDoc : 1, this::cost);
      TwoPhaseIterator twoPhase = TwoPhaseIterator.unwrap(iterator);
      return twoPhase == null
          ? new ConstantScoreScorer(score(), scoreMode, iterator)
          : new ConstantScoreScorer(score(), scoreMode, twoPhase);
    }

    /** Lucene's scorer for whole windows is faster, but would run ahead of a top-N search. */
    @Override
    public BulkScorer bulkScorer() throws IOException {
      return scoreMode == ScoreMode.COMPLETE_NO_SCORES
          ? ConstantScoreScorerSupplier.fromIterator(
                  iterator(1, this::bulkCost), score(), scoreMode, maxDoc)
              .bulkScorer()
          : super.bulkScorer();
    }

    /**
     * Where candidates are many, Lucene confirms them one by one unless their cost is that of all
     * documents. By the window is faster, as most are certain and already lie in a bit set.
     */
    private long bulkCost() {
      return cost() >= maxDoc / MANY_IF_ONE_IN ? maxDoc : cost();
    }

    private DocIdSetIterator iterator(double leadDensity, LongSupplier cost) {
      BlockIterator iterator = new BlockIterator(segment, leadDensity, cost);
      if (leadDensity == 1 && isPlainLookup(segment.values())) {
        return iterator;
      }
      float matchCost = segment.worker().checkCost(segment.values().meanLength());
      return TwoPhaseIterator.asDocIdSetIterator(iterator.checked(matchCost));
    }
  }
}
