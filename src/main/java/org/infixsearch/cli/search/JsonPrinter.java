package org.infixsearch.cli.search;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.Writer;
import java.util.HexFormat;
import java.util.StringJoiner;
import org.infixsearch.Span;

/**
 * Prints JSON Lines: an object in place of each line that {@link TextPrinter} would print.
 *
 * @lucene.internal
 */
public record JsonPrinter(Writer out, LineSelection selection, boolean onlyMatching)
    implements Printer {
  /** A JSON string. It also escapes DEL and the C1 controls, which a terminal may interpret. */
  static String quote(String text) {
    StringBuilder json = new StringBuilder(text.length() + 2).append('"');
    for (char c : JsonStringEncoder.getInstance().quoteAsString(text)) {
      if (Character.isISOControl(c)) {
        json.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        json.append(c);
      }
    }
    return json.append('"').toString();
  }

  @Override
  public void line(String file, long number, String text, boolean selected) throws IOException {
    String start = "{\"file\":" + quote(file) + ",\"line\":" + number + ",\"text\":";
    String context = selected ? "," : ",\"context\":true,";
    StringJoiner matches = new StringJoiner(",", "\"matches\":[", "]}\n");
    // Offsets count code points, as the programs that read JSON mostly do.
    int chars = 0;
    int codePoints = 0;
    for (Span span : selection.spans(text, selected)) {
      int first = codePoints + text.codePointCount(chars, span.start());
      codePoints = first + text.codePointCount(span.start(), span.end());
      chars = span.end();
      String offsets = "\"start\":" + first + ",\"end\":" + codePoints + "}";
      if (onlyMatching) {
        out.write(
            start + quote(text.substring(span.start(), span.end())) + context + offsets + "\n");
      } else {
        matches.add("{" + offsets);
      }
    }
    if (!onlyMatching) {
      out.write(start + quote(text) + context + matches);
    }
  }

  @Override
  public void file(String file) throws IOException {
    out.write("{\"file\":" + quote(file) + "}\n");
  }
}
