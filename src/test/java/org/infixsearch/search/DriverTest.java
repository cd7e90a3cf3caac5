package org.infixsearch.search;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.KnnFloatVectorQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryRescorer;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.IORunnable;
import org.infixsearch.testing.SubstringTestCase;

/** This Lucene's call stacks look as {@link Driver} expects. */
public class DriverTest extends SubstringTestCase {
  private final Set<Driver> seen = EnumSet.noneOf(Driver.class);
  private final Query probe =
      new ProbeQuery(call -> seen.add(Driver.current()), ProbeQuery.Call.MATCHES);
  private IndexSearcher searcher;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    IndexWriter writer =
        closing(new IndexWriter(closing(new ByteBuffersDirectory()), steadyConfig()));
    for (int doc = 0; doc < 100; doc++) {
      writer.addDocument(List.of(new KnnFloatVectorField("vector", new float[] {doc})));
    }
    searcher = uncached(closing(DirectoryReader.open(writer)));
  }

  public void testASearchUnderAnyKindOfClause() throws IOException {
    Query other = new ProbeQuery(call -> {});
    assertDriver(Driver.BULK_SCORER, () -> searcher.search(probe, 10));
    for (Occur occur : Occur.values()) {
      for (Occur beside : List.of(Occur.MUST, Occur.FILTER, Occur.SHOULD)) {
        Query both = new BooleanQuery.Builder().add(probe, occur).add(other, beside).build();
        assertDriver(Driver.BULK_SCORER, () -> searcher.search(both, 10));
      }
    }
  }

  public void testTheFilterOfAVectorSearch() throws IOException {
    Query nearest = new KnnFloatVectorQuery("vector", new float[] {7}, 3, probe);
    assertDriver(Driver.VECTOR_SEARCH, () -> searcher.search(nearest, 3));
  }

  public void testRescoringAndExplaining() throws IOException {
    TopDocs all = searcher.search(new MatchAllDocsQuery(), 10);
    assertDriver(Driver.OTHER, () -> QueryRescorer.rescore(searcher, all, probe, 1, 2));
    assertDriver(Driver.OTHER, () -> searcher.explain(new ConstantScoreQuery(probe), 2));
  }

  private void assertDriver(Driver expected, IORunnable search) throws IOException {
    seen.clear();
    search.run();
    assertEquals(Set.of(expected), seen);
  }
}
