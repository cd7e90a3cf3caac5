package org.infixsearch.opensearch.queries;

import java.io.IOException;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.SubstringQuery;
import org.infixsearch.SubstringValues;
import org.infixsearch.opensearch.budget.RequestSearcher;
import org.jspecify.annotations.Nullable;

/**
 * Finds the documents that have one of the best N matching values in the shard, as Lucene's "top
 * terms" rewrites do for a field with terms. This is what {@code max_expansions} means.
 */
final class TopValuesQuery extends Query {
  private record Ranked(float similarity, BytesRef value) {
    /** Returns the heap for the value and for the query that finds it. */
    long heapBytes() {
      return 24L * value.length;
    }
  }

  /** A query for the best values in one reader. */
  private record Chosen(Object readerId, Query values) {}

  private static final Comparator<Ranked> BEST_FIRST =
      Comparator.comparingDouble(Ranked::similarity).reversed().thenComparing(Ranked::value);

  private static final long RESERVE_STEP = 64 << 10;

  private final Query matching;
  private final SubstringQuery pattern;
  private final @Nullable FuzzyValue fuzzy;
  private final int size;
  private long reservedBytes;
  private volatile @Nullable Chosen chosen;

  /**
   * Creates the query.
   *
   * @param matching finds the documents that have a value which matches {@code pattern}
   * @param fuzzy ranks the values; without it, and among equals, the first in byte order wins
   */
  TopValuesQuery(Query matching, SubstringQuery pattern, @Nullable FuzzyValue fuzzy, int size) {
    this.matching = matching;
    this.pattern = pattern;
    this.fuzzy = fuzzy;
    this.size = Math.min(size, IndexSearcher.getMaxClauseCount());
  }

  // The values are chosen here and not in rewrite, which OpenSearch runs outside the timeout.
  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    return chosenIn(searcher).createWeight(searcher, scoreMode, boost);
  }

  /** With {@code explain}, a request makes a weight for each hit, so the choice is kept. */
  private Query chosenIn(IndexSearcher searcher) throws IOException {
    Chosen last = chosen;
    if (last == null || !last.readerId.equals(searcher.getTopReaderContext().id())) {
      BooleanQuery.Builder any = new BooleanQuery.Builder();
      for (Ranked ranked : bestValues(searcher)) {
        Query exact = SubstringQuery.exact(pattern.getField(), ranked.value().utf8ToString());
        any.add(new BoostQuery(exact, Math.max(0, ranked.similarity())), Occur.SHOULD);
      }
      last = new Chosen(searcher.getTopReaderContext().id(), searcher.rewrite(any.build()));
      chosen = last;
    }
    return last.values;
  }

  private NavigableSet<Ranked> bestValues(IndexSearcher searcher) throws IOException {
    ToDoubleFunction<String> similarity =
        fuzzy == null ? value -> 1 : fuzzy.similarity(pattern.getField());
    NavigableSet<Ranked> best = new TreeSet<>(BEST_FIRST);
    long heapBytes = 0;
    Weight weight =
        searcher.createWeight(searcher.rewrite(matching), ScoreMode.COMPLETE_NO_SCORES, 1);
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      Scorer scorer = weight.scorer(leaf);
      if (scorer == null) {
        continue;
      }
      // Document-level security searches a single segment to compute its live documents,
      // so asking for them during that search fails.
      Bits live = leaf.isTopLevel ? null : leaf.reader().getLiveDocs();
      SubstringValues values = SubstringValues.of(leaf.reader(), pattern.getField());
      DocIdSetIterator hits = scorer.iterator();
      for (int doc = hits.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = hits.nextDoc()) {
        if ((live != null && !live.get(doc)) || !values.advanceExact(doc)) {
          continue;
        }
        for (String value : values.strings()) {
          if (values.count() == 1 || pattern.matches(value)) {
            heapBytes +=
                keep(
                    new Ranked((float) similarity.applyAsDouble(value), new BytesRef(value)), best);
            reserveUpTo(heapBytes, searcher);
          }
        }
      }
    }

    return best;
  }

  /** Adds a value if it is among the best so far, and returns by how much that grows the heap. */
  private long keep(Ranked candidate, NavigableSet<Ranked> best) {
    if (!best.add(candidate)) {
      return 0;
    }
    return candidate.heapBytes() - (best.size() > size ? best.removeLast().heapBytes() : 0);
  }

  /** Values may be chosen for several readers, one after another, so only the peak is reserved. */
  private synchronized void reserveUpTo(long bytes, IndexSearcher searcher) {
    if (bytes - reservedBytes >= RESERVE_STEP && searcher instanceof RequestSearcher request) {
      request.budget().reserve(bytes - reservedBytes);
      reservedBytes = bytes;
    }
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(pattern.getField())) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public String toString(String defaultField) {
    return "top "
        + size
        + " values of "
        + (fuzzy == null
            ? pattern.toString(defaultField)
            : pattern.getField() + ":" + fuzzy.text() + "~" + fuzzy.maxEdits());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TopValuesQuery that
        && matching.equals(that.matching)
        && Objects.equals(fuzzy, that.fuzzy)
        && size == that.size;
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), matching, fuzzy, size);
  }
}
