package org.infixsearch.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.infixsearch.search.ProbeQuery.Call;
import org.infixsearch.testing.SubstringTestCase;

/** This Lucene asks for costs as {@link SubstringWeight} expects, to tell a negated clause. */
public class NegatedClauseTest extends SubstringTestCase {
  public void testARequiredClauseIsAskedForItsCostFirst() throws IOException {
    assertFirstCall(Call.COST, Occur.MUST);
    assertFirstCall(Call.COST, Occur.FILTER);
  }

  public void testANegatedClauseIsNot() throws IOException {
    assertFirstCall(Call.GET, Occur.MUST_NOT);
  }

  private void assertFirstCall(Call expected, Occur occur) throws IOException {
    IndexSearcher searcher = uncached(indexInTrees(model("a", "b", "c")));
    List<Call> calls = new ArrayList<>();
    for (Occur beside : List.of(Occur.MUST, Occur.FILTER)) {
      Query both =
          new BooleanQuery.Builder()
              .add(new ProbeQuery(calls::add, Call.COST, Call.GET), occur)
              .add(new ProbeQuery(call -> {}), beside)
              .build();
      calls.clear();
      searcher.count(both);
      assertEquals(expected, calls.getFirst());
      calls.clear();
      searcher.search(both, 10);
      assertEquals(expected, calls.getFirst());
    }
  }
}
