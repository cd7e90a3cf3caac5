package org.infixsearch.bench.engines;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.bench.corpus.Buckets;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.Needle;
import org.infixsearch.bench.results.Cell;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.Layout;
import org.infixsearch.bench.results.QueryMode;

/** Searches an engine's mapped indexes on one thread, without a query cache. */
public final class LuceneSearcher implements Searcher, Closeable {
  private final Corpus corpus;
  private final Engine engine;
  private final Map<Layout, IndexSearcher> own = new EnumMap<>(Layout.class);
  private final Map<Layout, IndexSearcher> folded = new EnumMap<>(Layout.class);
  private final List<Closeable> resources = new ArrayList<>();

  /** Opens each index when it is first searched. */
  public LuceneSearcher(Corpus corpus, Engine engine) {
    this.corpus = corpus;
    this.engine = engine;
  }

  @Override
  public int search(Cell cell, Needle needle) throws IOException {
    IndexSearcher searcher = searcherFor(cell);
    Query query = needle.isFiltered() ? filter(query(needle), needle.bucket()) : query(needle);
    if (cell.mode() == QueryMode.COUNT) {
      return searcher.count(query);
    }
    return QueryMode.TOP10.expected(
        (int) searcher.search(query, QueryMode.TOP_HITS).totalHits.value());
  }

  private Query query(Needle needle) {
    return switch (engine) {
      case INFIX, INFIX_DEFERRED -> InfixQueries.of(needle);
      case POSITIONAL -> Trigrams.positional(needle);
      case CHECKED -> Trigrams.checked(needle);
      case KEYWORD -> KeywordQueries.of(needle);
      case SCAN, WILDCARD_FIELD -> throw new IllegalStateException(engine + " has no Lucene query");
    };
  }

  private static Query filter(Query query, int bucket) {
    return new BooleanQuery.Builder()
        .add(query, Occur.FILTER)
        .add(new TermQuery(new Term(Buckets.FIELD, Integer.toString(bucket))), Occur.FILTER)
        .build();
  }

  private IndexSearcher searcherFor(Cell cell) throws IOException {
    boolean borrows = IndexKind.borrowsFolded(engine, cell.queryClass());
    Map<Layout, IndexSearcher> searchers = borrows ? folded : own;
    IndexSearcher searcher = searchers.get(cell.layout());
    if (searcher == null) {
      searcher =
          open(borrows ? IndexKind.FOLDED : IndexKind.of(engine).orElseThrow(), cell.layout());
      searchers.put(cell.layout(), searcher);
    }
    return searcher;
  }

  private IndexSearcher open(IndexKind index, Layout layout) throws IOException {
    Directory directory = new MMapDirectory(index.folder(corpus, layout));
    resources.addFirst(directory);
    DirectoryReader reader = DirectoryReader.open(directory);
    resources.addFirst(reader);
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(resources);
  }
}
