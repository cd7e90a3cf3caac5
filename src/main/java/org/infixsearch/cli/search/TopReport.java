package org.infixsearch.cli.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.infixsearch.SubstringFacet;
import org.infixsearch.SubstringFacet.Bucket;
import org.infixsearch.SubstringQuery;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.index.CatalogEntry;
import org.infixsearch.cli.index.IndexSnapshot;
import org.jspecify.annotations.Nullable;

/**
 * Prints the most frequent keys of a facet in all inputs together.
 *
 * @param where the lines to count, or null for all
 * @lucene.internal
 */
public record TopReport(
    SubstringFacet facet,
    @Nullable SubstringQuery where,
    int size,
    boolean json,
    Invocation invocation)
    implements SearchRunner.Report {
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
    // Added to the counts of lines that were read, any key may be among the best.
    facet
        .top(snapshot.searcher(), lines.build(), counts.isEmpty() ? size : Integer.MAX_VALUE)
        .forEach(bucket -> counts.merge(bucket.text(), bucket.count(), Math::addExact));

    Comparator<Bucket> order =
        Comparator.comparingInt((Bucket bucket) -> -bucket.count())
            .thenComparing(bucket -> bucket.text().codePoints().toArray(), Arrays::compare);
    Stream<Bucket> all =
        counts.entrySet().stream().map(it -> new Bucket(it.getKey(), it.getValue()));
    new BucketPrinter(invocation, json).print(all.sorted(order).limit(size).toList());
    return !counts.isEmpty();
  }

  private void scan(Source.Unindexed source, Map<String, Integer> counts) throws IOException {
    source.scan(
        invocation.messages(),
        (name, reader) -> {
          for (String line = reader.next(); line != null; line = reader.next()) {
            if (where == null || where.matches(line)) {
              facet.stretches(line).forEach(key -> counts.merge(key, 1, Math::addExact));
            }
          }
          return true;
        });
  }
}
