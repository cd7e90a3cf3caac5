package org.infixsearch.bench.engines;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.lucene.document.LongField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortedNumericSelector;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.ReadAdvice;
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
  private static final Sort NEWEST_FIRST =
      new Sort(LongField.newSortField(IndexKind.TIME, true, SortedNumericSelector.Type.MAX));

  private final Corpus corpus;
  private final Engine engine;
  private final long rangeStart;
  private final Map<Layout, IndexSearcher> own = new EnumMap<>(Layout.class);
  private final Map<Layout, IndexSearcher> folded = new EnumMap<>(Layout.class);
  private final Map<Layout, IndexSearcher> ownWithDeletions = new EnumMap<>(Layout.class);
  private final Map<Layout, IndexSearcher> foldedWithDeletions = new EnumMap<>(Layout.class);
  private final List<Closeable> resources = new ArrayList<>();

  /** Opens each index when it is first searched. */
  public LuceneSearcher(Corpus corpus, Engine engine) throws IOException {
    this.corpus = corpus;
    this.engine = engine;
    rangeStart = IndexKind.timeOf(corpus.firstRecentLine());
  }

  @Override
  public int search(Cell cell, Needle needle) throws IOException {
    IndexSearcher searcher = open(cell);
    if (cell.mode() == QueryMode.FACET) {
      return InfixFacets.fromTrees(
          searcher,
          needle,
          needle.isFiltered()
              ? new TermQuery(bucket(needle.bucket()))
              : MatchAllDocsQuery.INSTANCE);
    }
    Query query =
        needle.isFiltered()
            ? both(query(engine, needle), new TermQuery(bucket(needle.bucket())))
            : query(engine, needle);
    return switch (cell.mode()) {
      case TOP10 ->
          (int)
              Math.min(
                  searcher.search(query, QueryMode.TOP_HITS).totalHits.value(),
                  QueryMode.TOP_COUNT_LIMIT);
      case FACET_BY_READING -> InfixFacets.byReading(searcher, needle, query);
      case RANGE -> searcher.count(recent(query, rangeStart));
      case BOOL -> searcher.count(recent(query, IndexKind.timeOf(0)));
      case NEWEST -> {
        ScoreDoc[] hits =
            searcher.search(recent(query, rangeStart), QueryMode.NEWEST_HITS, NEWEST_FIRST)
                .scoreDocs;
        yield hits.length == 0 ? -1 : IndexKind.lineAt((Long) ((FieldDoc) hits[0]).fields[0]);
      }
      default -> searcher.count(query);
    };
  }

  /** Returns a searcher that counts in an open reader: all lines, or those from one on. */
  public static Searcher counting(IndexReader reader, Engine engine, long firstRecentLine) {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return (cell, needle) -> {
      Query query = query(engine, needle);
      return searcher.count(
          cell.mode() == QueryMode.RANGE
              ? recent(query, IndexKind.timeOf(firstRecentLine))
              : query);
    };
  }

  private static Query query(Engine engine, Needle needle) {
    return switch (engine) {
      case INFIX, INFIX_DEFERRED -> InfixQueries.of(needle);
      case POSITIONAL -> Trigrams.positional(needle);
      case CHECKED -> Trigrams.checked(needle);
      case KEYWORD -> KeywordQueries.of(needle);
      case SCAN, WILDCARD_FIELD -> throw new IllegalStateException(engine + " has no Lucene query");
    };
  }

  private static Query recent(Query query, long rangeStart) {
    return both(query, LongField.newRangeQuery(IndexKind.TIME, rangeStart, Long.MAX_VALUE));
  }

  private static Query both(Query query, Query filter) {
    return new BooleanQuery.Builder().add(query, Occur.FILTER).add(filter, Occur.FILTER).build();
  }

  private static Term bucket(int number) {
    return new Term(Buckets.FIELD, Integer.toString(number));
  }

  /** Opens the index that a cell is searched in, unless it is open. */
  public IndexSearcher open(Cell cell) throws IOException {
    boolean borrows = IndexKind.borrowsFolded(engine, cell.queryClass());
    Map<Layout, IndexSearcher> searchers = borrows ? folded : own;
    if (cell.mode() == QueryMode.DELETED) {
      searchers = borrows ? foldedWithDeletions : ownWithDeletions;
    }
    IndexSearcher searcher = searchers.get(cell.layout());
    if (searcher == null) {
      searcher =
          new IndexSearcher(
              openReader(borrows ? IndexKind.FOLDED : IndexKind.of(engine).orElseThrow(), cell));
      searcher.setQueryCache(null);
      searchers.put(cell.layout(), searcher);
    }
    return searcher;
  }

  private DirectoryReader openReader(IndexKind index, Cell cell) throws IOException {
    MMapDirectory directory = new MMapDirectory(index.folder(corpus, cell.layout()));
    resources.addFirst(directory);
    switch (cell.mode()) {
      case COLD -> directory.setReadAdvice(MMapDirectory.ADVISE_BY_CONTEXT);
      case COLD_RANDOM ->
          directory.setReadAdvice((file, context) -> Optional.of(ReadAdvice.RANDOM));
      default -> {}
    }
    DirectoryReader reader =
        cell.mode() == QueryMode.DELETED
            ? DirectoryReader.open(deleteSome(index, directory))
            : DirectoryReader.open(directory);
    resources.addFirst(reader);
    return reader;
  }

  /** Returns a writer whose deletions are never committed, so the index can be used again. */
  private IndexWriter deleteSome(IndexKind index, Directory directory) throws IOException {
    IndexWriter writer =
        new IndexWriter(
            directory,
            index.newConfig().setMergePolicy(NoMergePolicy.INSTANCE).setCommitOnClose(false));
    resources.addFirst(writer);
    writer.deleteDocuments(
        IntStream.range(0, Buckets.COUNT)
            .filter(Buckets::isDeleted)
            .mapToObj(LuceneSearcher::bucket)
            .toArray(Term[]::new));
    return writer;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(resources);
  }
}
