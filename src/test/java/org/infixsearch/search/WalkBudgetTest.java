package org.infixsearch.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.search.IndexSearcher;
import org.infixsearch.pattern.PatternSpec;
import org.infixsearch.pattern.syntax.ParseOptions;
import org.junit.jupiter.api.Test;

class WalkBudgetTest {
  @Test
  void walksThatFailedWithLittleAtStakeDoNotStarveOneWithMuch() throws IOException {
    ThreadSearchState state =
        new ThreadSearchState(
            PatternSpec.extendedRegexp("a[0-9]").compile(ParseOptions.PLAIN),
            new Deadline(new IndexSearcher(new MultiReader()), null),
            bytes -> true);
    for (int block = 0; block < 10; block++) {
      state.walkFailed(1 << 16);
    }
    assertEquals(1 << 5, state.walkBudget(1 << 16));
    assertEquals(1 << 23, state.walkBudget(1 << 24));
  }
}
