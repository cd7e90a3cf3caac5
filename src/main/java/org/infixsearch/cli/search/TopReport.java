package org.infixsearch.cli.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.infixsearch.SubstringFacet;
import org.infixsearch.SubstringFacet.Bucket;
import org.infixsearch.SubstringQuery;
import org.infixsearch.cli.console.Messages;
import org.infixsearch.cli.index.CatalogEntry;
import org.infixsearch.cli.index.IndexSnapshot;
import org.infixsearch.cli.input.LineReader;
import org.infixsearch.cli.output.BucketPrinter;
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
    Map<String, Integer> scanned = new HashMap<>();
    for (Source source : sources) {
      switch (source) {
        case Source.Indexed file -> indexed.add(file.entry());
        case Source.Unindexed unindexed -> scan(unindexed, scanned);
      }
    }
    BooleanQuery.Builder lines =
        new BooleanQuery.Builder().add(snapshot.linesOf(indexed), BooleanClause.Occur.FILTER);
    if (where != null) {
      lines.add(where, BooleanClause.Occur.FILTER);
    }
    IndexSearcher searcher = new IndexSearcher(snapshot.reader());
    searcher.setQueryCache(null);
    List<Bucket> top =
        facet.top(searcher, lines.build(), scanned.isEmpty() ? size : Integer.MAX_VALUE);
    top.forEach(bucket -> scanned.merge(bucket.text(), bucket.count(), Math::addExact));
    printer.print(
        scanned.entrySet().stream()
            .map(entry -> new Bucket(entry.getKey(), entry.getValue()))
            .sorted(
                Comparator.comparingInt(Bucket::count)
                    .reversed()
                    .thenComparing(Bucket::text, TopReport::byCodePoints))
            .limit(size)
            .toList());
    return !scanned.isEmpty();
  }

  private static int byCodePoints(String a, String b) {
    return Arrays.compare(a.codePoints().toArray(), b.codePoints().toArray());
  }

  private void scan(Source.Unindexed source, Map<String, Integer> counts) {
    try (LineReader reader = new LineReader(source.input(), source.encoding())) {
      for (String line = reader.next(); line != null; line = reader.next()) {
        if (where == null || where.matches(line)) {
          facet.stretches(line).forEach(stretch -> counts.merge(stretch, 1, Math::addExact));
        }
      }
      reader.report(messages);
    }
  }
}
