package org.infixsearch.cli.search;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.infixsearch.SubstringFacet.Bucket;
import org.infixsearch.cli.console.DisplayText;
import org.infixsearch.cli.console.Environment;
import org.infixsearch.cli.console.Invocation;

/**
 * Prints counts and their texts: as {@code uniq -c} does, with bars between them on a terminal, or
 * as JSON Lines.
 */
record BucketPrinter(Invocation invocation, boolean json) {
  private static final int UNIQ_WIDTH = 7;
  private static final int BAR_WIDTH = 24;

  /** The ends of a bar, in eighths of a character. */
  private static final String EIGHTHS = " ▏▎▍▌▋▊▉";

  /** Prints buckets, of which the first has the highest count. */
  void print(List<Bucket> buckets) throws IOException {
    Writer out = invocation.out();
    boolean terminal = invocation.environment().outDevice() == Environment.Device.TERMINAL;
    for (Bucket bucket : buckets) {
      if (json) {
        out.write(
            "{\"text\":"
                + JsonPrinter.quote(bucket.text())
                + ",\"count\":"
                + bucket.count()
                + "}\n");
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
