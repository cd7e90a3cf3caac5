package org.infixsearch.cli.search;

import java.io.IOException;
import java.io.Writer;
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
import org.infixsearch.cli.console.DisplayText;
import org.infixsearch.cli.console.Environment;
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
  private static final int UNIQ_WIDTH = 7;
  private static final int BAR_WIDTH = 24;

  /** The ends of a bar, in eighths of a character. */
  private static final String EIGHTHS = " ▏▎▍▌▋▊▉";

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
    printBuckets(all.sorted(order).limit(size).toList());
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

  /**
   * Prints buckets, of which the first has the highest count: as {@code uniq -c} does, with bars on
   * a terminal, or as JSON Lines.
   */
  private void printBuckets(List<Bucket> buckets) throws IOException {
    Writer out = invocation.out();
    boolean terminal = invocation.environment().outDevice() == Environment.Device.TERMINAL;
    for (Bucket bucket : buckets) {
      if (json) {
        String text = JsonPrinter.quote(bucket.text());
        out.write("{\"text\":%s,\"count\":%s}\n".formatted(text, bucket.count()));
        continue;
      }
      int highest = buckets.getFirst().count();
      String count = Integer.toString(bucket.count());
      int width = terminal ? Integer.toString(highest).length() : UNIQ_WIDTH;
      out.write(" ".repeat(Math.max(0, width - count.length())) + count + " ");
      out.write(
          terminal
              ? bar(bucket.count(), highest) + " " + DisplayText.harmless(bucket.text())
              : bucket.text());
      out.write('\n');
    }
  }

  private static String bar(int count, int highest) {
    int eighths = (int) Math.ceilDiv((long) count * BAR_WIDTH * EIGHTHS.length(), highest);
    String bar =
        "█".repeat(eighths / EIGHTHS.length()) + EIGHTHS.charAt(eighths % EIGHTHS.length());
    return (bar + " ".repeat(BAR_WIDTH)).substring(0, BAR_WIDTH);
  }
}
