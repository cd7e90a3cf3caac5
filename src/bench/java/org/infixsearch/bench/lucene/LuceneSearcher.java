package org.infixsearch.bench.lucene;

import static org.infixsearch.bench.lucene.IndexKind.MESSAGE;
import static org.infixsearch.bench.lucene.IndexKind.TIME;

import java.io.IOException;
import org.apache.lucene.document.LongField;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.infixsearch.SubstringFacet;
import org.infixsearch.SubstringQuery;
import org.infixsearch.TypedText;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.Line;
import org.infixsearch.bench.search.KeyCounts;
import org.infixsearch.bench.search.Mode;
import org.infixsearch.bench.search.Search;
import org.infixsearch.bench.trial.Engine;
import org.infixsearch.bench.trial.Layout;
import org.infixsearch.bench.trial.Searcher;

/** Turns a search into an engine's query, and runs that as a mode asks. */
final class LuceneSearcher implements Searcher {
  private static final int NEWEST_HITS = 100;

  private final Engine engine;
  private final int firstRecentLine;
  private final Readers readers;
  private IndexSearcher searcher;

  LuceneSearcher(Corpus corpus, Engine engine, Layout layout) throws IOException {
    this.engine = engine;
    firstRecentLine = corpus.firstRecentLine();
    readers = new Readers(corpus, layout);
    searcher = readers.searcher(IndexKind.firstOf(engine), Mode.COUNT);
  }

  @Override
  public void prepare(Search search, Mode mode) throws IOException {
    searcher = readers.searcher(IndexKind.answering(search, engine), mode);
  }

  @Override
  public int answer(Search search, Mode mode) throws IOException {
    return switch (mode) {
      case COUNT, COLD, DELETED -> searcher.count(query(search, mode));
      case BOOL -> searcher.count(both(query(search, mode), since(0)));
      case RANGE -> searcher.count(both(query(search, mode), since(firstRecentLine)));
      case FILTERED -> searcher.count(both(query(search, mode), inBucket(search.bucket())));
      case TOP10 -> firstHits(query(search, mode));
      case NEWEST -> newestHits(both(query(search, mode), since(firstRecentLine)));
      case RANKED -> bestHits(query(search, mode));
      case FACET -> facet((Search.Literal) search);
      case DASHBOARD -> throw new IllegalArgumentException(mode + " needs a node");
    };
  }

  private Query query(Search search, Mode mode) {
    return switch (engine) {
      case CHECKED -> Trigrams.checked(search);
      case POSITIONAL -> Trigrams.positional(search, mode == Mode.RANKED);
      // A baseline may be a release without TypedText.
      case BASELINE -> mode == Mode.RANKED ? infix(search).ranked() : infix(search);
      default ->
          mode == Mode.RANKED
              ? TypedText.of(MESSAGE, ((Search.Literal) search).text()).query()
              : infix(search);
    };
  }

  private static SubstringQuery infix(Search search) {
    SubstringQuery query =
        switch (search) {
          case Search.Literal literal -> SubstringQuery.contains(MESSAGE, literal.text());
          case Search.Wildcard wildcard -> SubstringQuery.wildcard(MESSAGE, wildcard.pattern());
          case Search.AnyNumbers any -> SubstringQuery.regexp(MESSAGE, ".*" + any.regexp() + ".*");
          case Search.Fuzzy fuzzy -> SubstringQuery.fuzzy(MESSAGE, fuzzy.text(), 1);
          case Search.Typed typed -> SubstringQuery.extendedRegexp(MESSAGE, typed.regexp());
        };
    return search.ignoreCase() ? query.ignoreCase() : query;
  }

  private int firstHits(Query query) throws IOException {
    return (int) Math.min(searcher.search(query, Mode.TOP_HITS).totalHits.value(), Mode.MAX_TOTAL);
  }

  private int newestHits(Query query) throws IOException {
    ScoreDoc[] hits = searcher.search(query, NEWEST_HITS, IndexKind.NEWEST_FIRST).scoreDocs;
    return hits.length == 0 ? -1 : Line.numberAt((Long) ((FieldDoc) hits[0]).fields[0]);
  }

  private int bestHits(Query query) throws IOException {
    TopScoreDocCollectorManager best = new TopScoreDocCollectorManager(Mode.TOP_HITS, 0);
    return searcher.search(query, best).scoreDocs.length;
  }

  private int facet(Search.Literal key) throws IOException {
    SubstringFacet facet = SubstringFacet.after(MESSAGE, key.text()).until(KeyCounts.STOPS);
    return facet.top(searcher, MatchAllDocsQuery.INSTANCE, Mode.TOP_HITS).stream()
        .mapToInt(SubstringFacet.Bucket::count)
        .sum();
  }

  private static Query inBucket(int bucket) {
    return new TermQuery(IndexKind.bucketTerm(bucket));
  }

  private static Query since(int line) {
    return LongField.newRangeQuery(TIME, Line.timeOf(line), Long.MAX_VALUE);
  }

  private static Query both(Query query, Query filter) {
    return new BooleanQuery.Builder().add(query, Occur.FILTER).add(filter, Occur.FILTER).build();
  }

  @Override
  public void close() throws IOException {
    readers.close();
  }
}
