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
  /** How text is formatted, depending on the destination. */
  public enum Style {
    /** For a program: exactly as it is. */
    RAW,
    /** For a person: control characters are escaped. */
    HARMLESS,
    /** As {@link #HARMLESS}, and in colour. */
    COLOURED
  }

  /**
   * What is printed of a line and around it.
   *
   * @param onlyMatching each match in place of the line
   * @param separateGroups {@code --} between lines that are not adjacent
   */
  public record Parts(
      boolean fileName, boolean lineNumber, boolean onlyMatching, boolean separateGroups) {}

  private static final String FILE = "\u001b[35m";
  private static final String NUMBER = "\u001b[32m";
  private static final String SEPARATOR = "\u001b[36m";
  private static final String MATCH = "\u001b[01;31m";
  private static final String PLAIN = "\u001b[m";

  private final Writer out;
  private final LineSelection selection;
  private final Style style;
  private final Parts parts;
  private @Nullable String lastFile;
  private long lastNumber;

  public TextPrinter(Writer out, LineSelection selection, Style style, Parts parts) {
    this.out = out;
    this.selection = selection;
    this.style = style;
    this.parts = parts;
  }

  @Override
  public void line(String file, long number, String text, boolean selected) throws IOException {
    if (parts.separateGroups()
        && lastFile != null
        && !(file.equals(lastFile) && number == lastNumber + 1)) {
      write(SEPARATOR, "--");
      out.write('\n');
    }
    lastFile = file;
    lastNumber = number;
    if (parts.onlyMatching()) {
      for (Span span : selection.spans(text, selected)) {
        writePrefix(file, number, selected);
        write(MATCH, text.substring(span.start(), span.end()));
        out.write('\n');
      }
      return;
    }
    writePrefix(file, number, selected);
    int written = 0;
    if (style == Style.COLOURED) {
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

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  private void writePrefix(String file, long number, boolean selected) throws IOException {
    String separator = selected ? ":" : "-";
    if (parts.fileName()) {
      write(FILE, file);
      write(SEPARATOR, separator);
    }
    if (parts.lineNumber()) {
      write(NUMBER, Long.toString(number));
      write(SEPARATOR, separator);
    }
  }

  private void write(String colour, String text) throws IOException {
    if (style == Style.COLOURED) {
      out.write(colour);
      write(text);
      out.write(PLAIN);
    } else {
      write(text);
    }
  }

  private void write(String text) throws IOException {
    out.write(style == Style.RAW ? text : DisplayText.harmless(text));
  }
}
