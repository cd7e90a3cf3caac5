package org.infixsearch.bench.engines;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.infixsearch.SubstringFacet;
import org.infixsearch.SubstringValues;
import org.infixsearch.bench.corpus.Needle;
import org.infixsearch.bench.corpus.StretchCounts;
import org.infixsearch.bench.results.QueryMode;

/**
 * Counts what follows a text in Infix's index. Both ways return the sum of the ten highest counts.
 */
final class InfixFacets {
  private InfixFacets() {}

  static int fromTrees(IndexSearcher searcher, Needle needle, Query filter) throws IOException {
    SubstringFacet facet =
        SubstringFacet.after(IndexKind.FIELD, needle.text()).until(StretchCounts.STOPS);
    return facet.top(searcher, filter, QueryMode.TOP_HITS).stream()
        .mapToInt(SubstringFacet.Bucket::count)
        .sum();
  }

  /** Does what a user would without the facet. */
  static int byReading(IndexSearcher searcher, Needle needle, Query hits) throws IOException {
    StretchCounts counts = new StretchCounts(needle.text());
    Weight weight = searcher.createWeight(searcher.rewrite(hits), ScoreMode.COMPLETE_NO_SCORES, 1);
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      Scorer scorer = weight.scorer(leaf);
      DocIdSetIterator docs = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
      SubstringValues values = SubstringValues.of(leaf.reader(), IndexKind.FIELD);
      while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS && values.advanceExact(docs.docID())) {
        counts.add(values.bytes(0).utf8ToString());
      }
    }
    return counts.top();
  }
}
