package org.infixsearch.cli.search;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.infixsearch.cli.console.Messages;
import org.infixsearch.cli.input.Encoding;
import org.infixsearch.cli.input.Input;
import org.infixsearch.cli.input.LineReader;
import org.infixsearch.cli.output.LineSelection;
import org.infixsearch.cli.output.Printer;

/** Searches an input by reading it: a pipe, or a file that cannot be indexed just now. */
record InputScan(Input input, Encoding encoding, LineSelection selection, Messages messages)
    implements Searchable {

  private record Line(long number, String text) {}

  @Override
  public String name() {
    return input.name();
  }

  @Override
  public long count() {
    long count = 0;
    try (LineReader reader = new LineReader(input, encoding)) {
      String text;
      while (count < selection.limit() && (text = reader.next()) != null) {
        count += selection.selects(text) ? 1 : 0;
      }
      reader.report(messages);
    }
    return count;
  }

  @Override
  public long print(Printer printer) throws IOException {
    long count = 0;
    long contextEnd = 0;
    Deque<Line> before = new ArrayDeque<>();
    try (LineReader reader = new LineReader(input, encoding)) {
      String text;
      while ((count < selection.limit() || reader.number() < contextEnd)
          && (text = reader.next()) != null) {
        long number = reader.number();
        while (!before.isEmpty() && before.getFirst().number() < number - selection.before()) {
          before.removeFirst();
        }
        if (count < selection.limit() && selection.selects(text)) {
          for (Line line : before) {
            printer.line(name(), line.number(), line.text(), false);
          }
          before.clear();
          printer.line(name(), number, text, true);
          count++;
          contextEnd = number + selection.after();
        } else if (number <= contextEnd) {
          printer.line(name(), number, text, false);
        } else {
          before.addLast(new Line(number, text));
        }
        // Flush now, since reading the next line from a pipe may block.
        if (number <= contextEnd && input.isStream()) {
          printer.flush();
        }
      }
      printer.flush();
      reader.report(messages);
    }
    return count;
  }
}
