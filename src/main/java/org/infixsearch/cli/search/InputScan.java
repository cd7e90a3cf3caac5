package org.infixsearch.cli.search;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.infixsearch.cli.input.LineReader;

/**
 * Searches a file by reading it: a pipe, or one that cannot be indexed just now.
 *
 * @param live the next line may be long in coming, so each that is printed is flushed to {@code
 *     out}
 */
record InputScan(
    String name, LineReader reader, boolean live, Writer out, LineSelection selection) {
  private record Line(long number, String text) {}

  /** Counts the selected lines, up to the selection's limit. */
  long count() {
    long count = 0;
    String text;
    while (count < selection.limit() && (text = reader.next()) != null) {
      count += selection.selects(text) ? 1 : 0;
    }
    return count;
  }

  /** Prints the selected lines and their context in line order, and counts the selected ones. */
  long print(Printer printer) throws IOException {
    long count = 0;
    long contextEnd = 0;
    Deque<Line> before = new ArrayDeque<>();
    String text;
    while ((count < selection.limit() || reader.number() < contextEnd)
        && (text = reader.next()) != null) {
      long number = reader.number();
      while (!before.isEmpty() && before.getFirst().number() < number - selection.before()) {
        before.removeFirst();
      }
      if (count < selection.limit() && selection.selects(text)) {
        for (Line line : before) {
          printer.line(name, line.number(), line.text(), false);
        }
        before.clear();
        printer.line(name, number, text, true);
        count++;
        contextEnd = number + selection.after();
      } else if (number <= contextEnd) {
        printer.line(name, number, text, false);
      } else {
        before.addLast(new Line(number, text));
      }
      // Flush now, since reading the next line from a pipe may block.
      if (number <= contextEnd && live) {
        out.flush();
      }
    }
    out.flush();
    return count;
  }
}
