package org.infixsearch.opensearch.queries;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.queries.function.FunctionMatchQuery;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.infixsearch.SubstringQuery;
import org.infixsearch.SubstringValues;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a value has a phrase's words near each other, as Lucene's {@code PhraseQuery} does
 * with a slop. Each match is shifted back by its word's place in the phrase, and then some match of
 * each word must lie within {@code slop} places of the others.
 *
 * @lucene.internal
 */
public final class SloppyPhrase extends DoubleValuesSource {
  /** As for the standard tokenizer, {@code org.acme.Main} and {@code 1,000} are one word each. */
  private static final Pattern WORD = Pattern.compile("(?U)\\w++(?:[.:,;']\\w++)*+");

  /** Above the cost of checking a word, so that Lucene does that first. */
  private static final float MATCH_COST = 100_000;

  /** One instance, since equal queries must have the same. */
  private static final DoublePredicate IS_NEAR = Double::isFinite;

  private final List<String> typed;
  private final List<SubstringQuery> words;
  private final int slop;

  private SloppyPhrase(List<String> typed, List<SubstringQuery> words, int slop) {
    this.typed = typed;
    this.words = words;
    this.slop = slop;
  }

  /** Returns the search for a phrase. Its {@code words} find the candidates, and score the hits. */
  public static CompiledQuery of(List<String> typed, List<SubstringQuery> words, int slop) {
    BooleanQuery.Builder all = new BooleanQuery.Builder();
    words.forEach(word -> all.add(word, Occur.MUST));
    all.add(
        new FunctionMatchQuery(new SloppyPhrase(typed, words, slop), IS_NEAR, MATCH_COST),
        Occur.FILTER);
    return new CompiledQuery(all.build(), words, true);
  }

  private boolean isIn(String value) {
    int[] wordEnds = WORD.matcher(value).results().mapToInt(MatchResult::end).toArray();
    int[][] places = new int[words.size()][];
    for (int i = 0, inPhrase = 0; i < places.length; i++) {
      int shift = inPhrase;
      places[i] =
          words.get(i).spans(value).stream()
              .mapToInt(span -> Math.abs(Arrays.binarySearch(wordEnds, span.start()) + 1) - shift)
              .toArray();
      if (places[i].length < Collections.frequency(typed, typed.get(i))) {
        return false;
      }
      inPhrase += (int) WORD.matcher(typed.get(i)).results().count();
    }
    // Only moving the earliest match on can bring them closer.
    int[] chosen = new int[places.length];
    while (true) {
      int earliest = 0;
      int last = Integer.MIN_VALUE;
      for (int i = 0; i < places.length; i++) {
        earliest = places[i][chosen[i]] < places[earliest][chosen[earliest]] ? i : earliest;
        last = Math.max(last, places[i][chosen[i]]);
      }
      if (last - places[earliest][chosen[earliest]] <= slop) {
        return true;
      }
      if (++chosen[earliest] == places[earliest].length) {
        return false;
      }
    }
  }

  @Override
  public DoubleValues getValues(LeafReaderContext leaf, @Nullable DoubleValues scores)
      throws IOException {
    SubstringValues values = SubstringValues.of(leaf.reader(), words.getFirst().getField());
    return new DoubleValues() {
      @Override
      public boolean advanceExact(int doc) throws IOException {
        return values.advanceExact(doc)
            && values.strings().stream().anyMatch(SloppyPhrase.this::isIn);
      }

      @Override
      public double doubleValue() {
        return 1;
      }
    };
  }

  @Override
  public boolean needsScores() {
    return false;
  }

  @Override
  public DoubleValuesSource rewrite(IndexSearcher searcher) {
    return this;
  }

  @Override
  public boolean isCacheable(LeafReaderContext leaf) {
    return DocValues.isCacheable(leaf, words.getFirst().getField());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SloppyPhrase that && words.equals(that.words) && slop == that.slop;
  }

  @Override
  public int hashCode() {
    return Objects.hash(words, slop);
  }

  @Override
  public String toString() {
    return "\"" + String.join(" ", typed) + "\"~" + slop;
  }
}
