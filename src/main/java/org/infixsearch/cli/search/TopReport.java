package org.infixsearch.cli.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.SubstringFacet;
import org.infixsearch.SubstringFacet.Bucket;
import org.infixsearch.SubstringQuery;
import org.infixsearch.cli.console.Messages;
import org.infixsearch.cli.index.CatalogEntry;
import org.infixsearch.cli.index.IndexSnapshot;
import org.jspecify.annotations.Nullable;

/**
 * Prints what most often follows a text in all inputs together.
 *
 * @param where the lines to count, or null for all
 * @lucene.internal
 */
public record TopReport(
    SubstringFacet facet,
    @Nullable SubstringQuery where,
    int size,
    BucketPrinter printer,
    Messages messages)
    implements Report {
  @Override
  public boolean print(IndexSnapshot snapshot, List<Source> sources) throws IOException {
    List<CatalogEntry> indexed = new ArrayList<>();
    Map<String, Integer> counts = new HashMap<>();
    for (Source source : sources) {
      switch (source) {
        case Source.Indexed file -> indexed.add(file.entry());
        case Source.Unindexed unindexed -> scan(unindexed, counts);
      }
    }
    BooleanQuery.Builder lines =
        new BooleanQuery.Builder().add(snapshot.linesOf(indexed), BooleanClause.Occur.FILTER);
    if (where != null) {
      lines.add(where, BooleanClause.Occur.FILTER);
    }
    IndexSearcher searcher = snapshot.searcher();
    Query query = lines.build();
    addIndexedCounts(searcher, query, counts);
    // Of the stretches that only indexed lines have, no others can be among the best.
    facet
        .top(searcher, query, size)
        .forEach(bucket -> counts.putIfAbsent(bucket.text(), bucket.count()));

    printer.print(
        counts.entrySet().stream()
            .map(entry -> new Bucket(entry.getKey(), entry.getValue()))
            .sorted(
                Comparator.comparingInt(Bucket::count)
                    .reversed()
                    .thenComparing(Bucket::text, TopReport::byCodePoints))
            .limit(size)
            .toList());
    return !counts.isEmpty();
  }

  /** Adds what the index has of the stretches that have counts already. */
  private void addIndexedCounts(IndexSearcher searcher, Query query, Map<String, Integer> counts)
      throws IOException {
    if (counts.isEmpty()) {
      return;
    }
    Weight weight = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      Scorer scorer = weight.scorer(leaf);
      if (scorer != null) {
        FixedBitSet lines = new FixedBitSet(leaf.reader().maxDoc());
        lines.or(scorer.iterator());
        facet
            .in(leaf)
            .tally(
                searcher,
                lines,
                (stretch, more) ->
                    counts.computeIfPresent(
                        stretch.utf8ToString(), (text, count) -> Math.addExact(count, more)));
      }
    }
  }

  private static int byCodePoints(String a, String b) {
    return Arrays.compare(a.codePoints().toArray(), b.codePoints().toArray());
  }

  private void scan(Source.Unindexed source, Map<String, Integer> counts) throws IOException {
    source.scan(
        messages,
        (name, reader) -> {
          for (String line = reader.next(); line != null; line = reader.next()) {
            if (where == null || where.matches(line)) {
              facet.stretches(line).forEach(stretch -> counts.merge(stretch, 1, Math::addExact));
            }
          }
          return true;
        });
  }
}
