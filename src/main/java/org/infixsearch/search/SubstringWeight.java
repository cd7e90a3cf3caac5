package org.infixsearch.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.codec.block.SubstringDocValues;
import org.infixsearch.codec.values.FieldMark;
import org.infixsearch.compat.Overrides;
import org.infixsearch.compat.SupplierWeight;
import org.infixsearch.pattern.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plan on a field: by its trees if the reader hands out our own doc values, and by scanning
 * whatever else it hands out.
 *
 * <p>Lucene asks each clause for its cost, and for its count, before it knows which documents the
 * other clauses leave. To answer would be to read every tree, though a time range may need only
 * one. So a segment of several blocks has no count here; its hits are counted by the {@link
 * BlockBulkScorer}, which knows that it is alone. Its cost is more than that of any other clause,
 * unless the text is rare and the trees are in memory. A segment of one block answers both: it is
 * small, and as a rule new enough to be in range.
 *
 * @lucene.internal
 */
public final class SubstringWeight extends SupplierWeight {
  /** The length assumed of a document whose length cannot be known beforehand. */
  private static final int TYPICAL_LENGTH = 256;

  /** A required clause with this share of all documents has too many to check one by one. */
  private static final int MANY_IF_ONE_IN = 32;

  private final String field;
  private final Plan plan;
  private final IndexSearcher searcher;
  private final @Nullable QueryTimeout timeout;
  private final ScoreMode scoreMode;
  private final LongPredicate reserveMemory;
  private final LongConsumer holdForValue;

  /** The state of each thread, by its id; or by the negated id, for work that is never stopped. */
  private final Map<Long, ThreadSearchState> threadStates = new ConcurrentHashMap<>(2);

  /**
   * Makes the weight of {@code query}, which runs {@code plan} on {@code field}.
   *
   * @param reserveMemory is given a number of bytes, and tells whether the search may take them
   * @param holdForValue is given the bytes that it may take to read a value of each segment
   */
  public SubstringWeight(
      Query query,
      String field,
      Plan plan,
      IndexSearcher searcher,
      ScoreMode mode,
      float boost,
      LongPredicate reserveMemory,
      LongConsumer holdForValue) {
    super(query, boost);
    this.field = field;
    this.plan = plan;
    this.searcher = searcher;
    timeout = searcher.getTimeout();
    scoreMode = mode;
    this.reserveMemory = reserveMemory;
    this.holdForValue = holdForValue;
  }

  /** Tells whether the work on these values is a few descents a tree, and so never long. */
  private boolean isPlainLookup(@Nullable BinaryDocValues values) {
    if (!plan.isExact() || plan.ignoresCase() || !plan.hasFewLiterals()) {
      return false;
    }
    return values instanceof SubstringDocValues ours && ours.allInTrees();
  }

  private @Nullable BinaryDocValues valuesOf(LeafReaderContext context) throws IOException {
    BinaryDocValues values = FieldMark.values(context, field);
    if (values instanceof SubstringDocValues ours) {
      holdForValue.accept(ours.maxLength() * 5L / 2); // The value, and that with its case folded.
    }
    return values;
  }

  private ThreadSearchState threadState() {
    return threadState(timeout);
  }

  private ThreadSearchState threadState(@Nullable QueryTimeout limit) {
    long thread = Thread.currentThread().threadId();
    return threadStates.computeIfAbsent(
        limit == null ? -thread : thread,
        key -> new ThreadSearchState(plan, new Deadline(searcher, limit), reserveMemory));
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
    BinaryDocValues values = valuesOf(context);
    if (values == null) {
      return null;
    }
    int maxDoc = context.reader().maxDoc();
    if (!(values instanceof SubstringDocValues ours)) {
      return supplierOf(scorerOf(scan(values), scoreMode));
    }
    // A plain lookup may go into the query cache, so it must never be stopped.
    ThreadSearchState threadState = threadState(isPlainLookup(ours) ? null : timeout);
    return new TreeSupplier(new SegmentSearch(ours, threadState), maxDoc);
  }

  /** Returns a checker of this weight's plan, for the calling thread. */
  public ValueChecker newChecker() {
    return new ValueChecker(threadState());
  }

  private TwoPhaseIterator scan(BinaryDocValues values) {
    ValueChecker checker = newChecker();
    return new TwoPhaseIterator(values) {
      @Override
      public boolean matches() throws IOException {
        return !checker.isAbandoned() && checker.matches(values.binaryValue());
      }

      @Override
      public float matchCost() {
        return checker.cost(TYPICAL_LENGTH);
      }
    };
  }

  /**
   * Leaves any failure for the scorer to meet again. Where threads share a segment, Lucene has the
   * others wait for the one that counts, and they would wait for ever if that threw.
   */
  @Override
  public int count(LeafReaderContext context) {
    try {
      return countIfQuick(context);
    } catch (IOException | RuntimeException e) {
      return -1;
    }
  }

  private int countIfQuick(LeafReaderContext context) throws IOException {
    LeafReader reader = context.reader();
    BinaryDocValues values = valuesOf(context);
    if (values == null) {
      return 0;
    }
    boolean allLive = reader.getLiveDocs() == null && !reader.hasDeletions();
    return allLive
            && plan.isExact()
            && plan.hasFewLiterals()
            && values instanceof SubstringDocValues ours
            && ours.blocks().size() == 1
        ? new SegmentSearch(ours, threadState()).countOnlyBlock()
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

  /** Tells nothing that depends on another document, since the reader may be hiding that one. */
  @Override
  public Explanation explain(LeafReaderContext context, int doc) throws IOException {
    BinaryDocValues values = valuesAt(context, doc);
    String level = "plan: " + plan;
    if (values == null) {
      return Explanation.noMatch(
          getQuery() + " does not match, as there is no value", Explanation.noMatch(level));
    }
    String way =
        values instanceof SubstringDocValues ours && ours.isInTree()
            ? "searched with a suffix tree"
            : "checked by a scan, as the segment or its reader offers no tree for the document";
    // The plan keeps its automaton, where a weight is often made for one explanation alone.
    return plan.matches(values.binaryValue())
        ? Explanation.match(score(), getQuery() + ", " + way, Explanation.match(score(), level))
        : Explanation.noMatch(getQuery() + " does not match, " + way, Explanation.noMatch(level));
  }

  @Override
  public @Nullable Matches matches(LeafReaderContext context, int doc) throws IOException {
    BinaryDocValues values = valuesAt(context, doc);
    BytesRef framed = values == null ? null : values.binaryValue();
    return framed != null && plan.matches(framed)
        ? SpanMatches.of(getQuery(), field, plan, context.reader(), doc, framed)
        : null;
  }

  /** Returns the field's values, moved to a document, or null unless that is live and has some. */
  private @Nullable BinaryDocValues valuesAt(LeafReaderContext context, int doc)
      throws IOException {
    BinaryDocValues values = valuesOf(context);
    Bits live = context.reader().getLiveDocs();
    return values != null && (live == null || live.get(doc)) && values.advanceExact(doc)
        ? values
        : null;
  }

  /** Supplies scorers for a segment of our own format. */
  private final class TreeSupplier extends ScorerSupplier implements Overrides.BulkSupplier {
    private final SegmentSearch segment;
    private final int maxDoc;

    /**
     * Lucene does not tell a clause that it is negated, but asks every other for its cost first.
     * Only speed depends on that, and {@code NegatedClauseTest} fails if it stops being so.
     */
    private boolean costAsked;

    TreeSupplier(SegmentSearch segment, int maxDoc) {
      this.segment = segment;
      this.maxDoc = maxDoc;
    }

    @Override
    public long cost() {
      costAsked = true;
      return estimate();
    }

    private long estimate() {
      return isEstimated() ? segment.estimate() : maxDoc + 1L;
    }

    private boolean isEstimated() {
      return segment.estimate() != SegmentSearch.UNKNOWN;
    }

    @Override
    public Scorer get(long leadCost) {
      // Lucene skips a MUST_NOT clause by docIDRunEnd() only if it has one phase.
      if (!costAsked && leadCost >= maxDoc / MANY_IF_ONE_IN && isPlainLookup(segment.values())) {
        return onePhase();
      }
      if (leadCost == maxDoc + 1L && !isEstimated()) {
        // Every clause has the highest cost, so all are like this one, and any may have few hits.
        return twoPhase(BlockCursor.UNKNOWN_SHARE);
      }
      if (leadCost < maxDoc && leadCost < estimate()) {
        return twoPhase((double) leadCost / maxDoc);
      }

      return isEstimated() && isPlainLookup(segment.values()) ? onePhase() : twoPhase(1);
    }

    private Scorer onePhase() {
      return scorerOf(new BlockIterator(segment, 1, this::estimate), scoreMode);
    }

    private Scorer twoPhase(double shareAsked) {
      float matchCost = segment.threadState().checkCost(segment.values().meanLength());
      return scorerOf(
          new BlockIterator(segment, shareAsked, this::estimate).twoPhase(matchCost), scoreMode);
    }

    @Override
    public BulkScorer bulkScorer() {
      // Any other collector gets hits one by one, so a top-N search may stop before the last tree.
      return scoreMode == ScoreMode.COMPLETE_NO_SCORES
          ? new BlockBulkScorer(new BlockIterator(segment, 1, segment.values()::cost), score())
          : new DefaultBulkScorer(twoPhase(1));
    }
  }
}
