package org.infixsearch.search;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;
import static org.infixsearch.SubstringQuery.contains;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringQuery;
import org.infixsearch.compat.Overrides;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** An iterator has the same hits in whatever order its methods are called. */
public class CallOrderTest extends SubstringTestCase {
  public void testStepsJumpsWindowsAndCostsAcrossManyTrees() throws IOException {
    SubstringCodec.setMemoryBudget(SMALLEST_BUDGET);
    Random random = forkRandom();
    Map<Integer, List<String>> model = model(Texts.LOGS, 0, 8000);
    // Some trees get gaps between their documents, and some get what the others' filters rule out.
    model.replaceAll(
        (id, values) ->
            id / 1000 == 3 && id % 4 == 0
                ? List.of()
                : id / 1000 % 3 == 1 && id % 3 == 0 || values.isEmpty()
                    ? List.of(id / 1000 % 3 == 1 ? "a burst of " + id % 50 : "calm")
                    : values);
    IndexSearcher searcher = uncached(indexInTrees(model));
    for (SubstringQuery query :
        List.of(
            contains(FIELD, "a burst"),
            contains(FIELD, "Received"),
            contains(FIELD, "ВОШЁЛ В").ignoreCase(),
            SubstringQuery.anyOf(FIELD, "burst of 1", "Broken pipe"),
            SubstringQuery.wildcard(FIELD, "*size*1*2*"),
            SubstringQuery.extendedRegexp(FIELD, "(burst|size) (of )?[1-4]+"))) {
      BitSet expected = new BitSet();
      model.forEach((id, values) -> expected.set(id, values.stream().anyMatch(query::matches)));
      Weight weight = searcher.rewrite(query).createWeight(searcher, ScoreMode.COMPLETE, 1);
      for (int round = atLeast(40); round > 0; round--) {
        long leadCost = random.nextBoolean() ? Long.MAX_VALUE : random.nextInt(10);
        DocIdSetIterator hits =
            weight.scorerSupplier(searcher.getLeafContexts().getFirst()).get(leadCost).iterator();
        wander(random, query.toString(), hits, expected);
      }
    }
  }

  private static void wander(Random random, String query, DocIdSetIterator hits, BitSet expected)
      throws IOException {
    int stride = 1 << random.nextInt(12);
    for (int doc = -1; doc != NO_MORE_DOCS; doc = hits.docID()) {
      if (random.nextInt(20) == 0) {
        hits.cost();
      }
      int target = doc + 1 + random.nextInt(stride);
      switch (random.nextInt(doc >= 0 && hits instanceof Overrides.BulkIterator ? 3 : 2)) {
        case 0 -> {
          target = doc + 1;
          hits.nextDoc();
        }
        case 1 -> hits.advance(target);
        default -> {
          FixedBitSet window = new FixedBitSet(target - doc);
          ((Overrides.BulkIterator) hits).intoBitSet(target, window, doc);
          assertEquals(query, expected.get(doc, target), BitSet.valueOf(window.getBits()));
        }
      }
      int next = expected.nextSetBit(target);
      assertEquals(query, next < 0 ? NO_MORE_DOCS : next, hits.docID());
    }
  }
}
