package org.infixsearch.compat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.lang.reflect.Method;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.DocIdStream;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.store.RandomAccessInput;
import org.junit.jupiter.api.Test;

/**
 * The compiler cannot tell that these methods override Lucene's, so a misspelt one would be idle.
 */
class OverridesTest {
  @Test
  void theNewestLuceneHasEachMethod() throws NoSuchMethodException {
    assumeTrue(LuceneVersion.isAtLeast10(5));
    assertHas(RandomAccessInput.class, Overrides.BulkInput.class);
    assertHas(DocIdSetIterator.class, Overrides.BulkIterator.class);
    assertHas(TwoPhaseIterator.class, Overrides.BulkIterator.class);
    assertHas(DocIdStream.class, Overrides.PartialStream.class);
    assertHas(LeafCollector.class, Overrides.RangeCollector.class);
    assertHas(ScorerSupplier.class, Overrides.BulkSupplier.class);
  }

  private static void assertHas(Class<?> lucenes, Class<?> ours) throws NoSuchMethodException {
    for (Method method : ours.getMethods()) {
      assertEquals(
          method.getReturnType(),
          lucenes.getMethod(method.getName(), method.getParameterTypes()).getReturnType());
    }
  }
}
