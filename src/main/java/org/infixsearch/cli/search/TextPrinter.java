package org.infixsearch.cli.search;

import java.io.IOException;
import java.io.Writer;
import org.infixsearch.Span;
import org.infixsearch.cli.console.DisplayText;
import org.jspecify.annotations.Nullable;

/**
 * Prints as grep does, in its colours.
 *
 * @lucene.internal
 */
public final class TextPrinter implements Printer {
  /**
   * What is printed of a line and around it, and how.
   *
   * @param onlyMatching each match in place of the line
   * @param separateGroups {@code --} between lines that are not adjacent
   * @param harmless control characters are escaped, as for a person. Colour goes only with this
   */
  public record Style(
      boolean fileName,
      boolean lineNumber,
      boolean onlyMatching,
      boolean separateGroups,
      boolean harmless,
      boolean colour) {}

  private static final String FILE = "\u001b[35m";
  private static final String NUMBER = "\u001b[32m";
  private static final String SEPARATOR = "\u001b[36m";
  private static final String MATCH = "\u001b[01;31m";
  private static final String PLAIN = "\u001b[m";

  private final Writer out;
  private final LineSelection selection;
  private final Style style;
  private @Nullable String lastFile;
  private long lastNumber;

  public TextPrinter(Writer out, LineSelection selection, Style style) {
    this.out = out;
    this.selection = selection;
    this.style = style;
  }

  @Override
  public void line(String file, long number, String text, boolean selected) throws IOException {
    if (style.separateGroups()
        && lastFile != null
        && !(file.equals(lastFile) && number == lastNumber + 1)) {
      write(SEPARATOR, "--");
      out.write('\n');
    }
    lastFile = file;
    lastNumber = number;
    if (style.onlyMatching()) {
      for (Span span : selection.spans(text, selected)) {
        writePrefix(file, number, selected);
        write(MATCH, text.substring(span.start(), span.end()));
        out.write('\n');
      }
      return;
    }
    writePrefix(file, number, selected);
    int written = 0;
    if (style.colour()) {
      for (Span span : selection.spans(text, selected)) {
        write(text.substring(written, span.start()));
        write(MATCH, text.substring(span.start(), span.end()));
        written = span.end();
      }
    }
    write(text.substring(written));
    out.write('\n');
  }

  @Override
  public void file(String file) throws IOException {
    write(FILE, file);
    out.write('\n');
  }

  private void writePrefix(String file, long number, boolean selected) throws IOException {
    String separator = selected ? ":" : "-";
    if (style.fileName()) {
      write(FILE, file);
      write(SEPARATOR, separator);
    }
    if (style.lineNumber()) {
      write(NUMBER, Long.toString(number));
      write(SEPARATOR, separator);
    }
  }

  private void write(String colour, String text) throws IOException {
    if (style.colour()) {
      out.write(colour);
      write(text);
      out.write(PLAIN);
    } else {
      write(text);
    }
  }

  private void write(String text) throws IOException {
    out.write(style.harmless() ? DisplayText.harmless(text) : text);
  }
}
