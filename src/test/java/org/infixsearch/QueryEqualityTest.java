package org.infixsearch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.infixsearch.testing.SubstringTestCase;

/** Queries that are made in different ways may be equal, and must then hash alike. */
public class QueryEqualityTest extends SubstringTestCase {
  public void testEqualQueriesHashAlike() throws IOException {
    Analyzer lowerCase = closing(new StandardAnalyzer());
    List<SubstringQuery> queries = new ArrayList<>();
    for (String pattern : List.of("a", "A", "(?i)a", "(?i:a)", "a(?i)b")) {
      queries.add(SubstringQuery.perlRegexp(FIELD, pattern));
      queries.add(SubstringQuery.extendedRegexp(FIELD, pattern));
      queries.add(SubstringQuery.contains(FIELD, pattern));
    }
    for (int round = 0; round < 2; round++) {
      for (SubstringQuery query : List.copyOf(queries)) {
        queries.addAll(
            List.of(
                query.ignoreCase(), query.wholeWord(), query.ranked(), query.normalize(lowerCase)));
      }
    }
    for (SubstringQuery first : queries) {
      for (SubstringQuery second : queries) {
        assertTrue(
            first + " and " + second,
            !first.equals(second) || first.hashCode() == second.hashCode());
      }
    }
    SubstringQuery caseless = SubstringQuery.perlRegexp(FIELD, "(?i)a");
    assertEquals(caseless, caseless.ignoreCase());
  }
}
