package org.infixsearch.cli.output;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import java.io.IOException;
import java.io.Writer;
import java.util.HexFormat;
import java.util.List;
import org.infixsearch.Span;
import org.jspecify.annotations.Nullable;

/**
 * Prints JSON Lines: an object in place of each line that {@link TextPrinter} would print.
 *
 * @lucene.internal
 */
public final class JsonPrinter implements Printer {
  private final JsonGenerator json;
  private final LineSelection selection;
  private final boolean onlyMatching;

  public JsonPrinter(Writer out, LineSelection selection, boolean onlyMatching) throws IOException {
    this.json = generator(out);
    this.selection = selection;
    this.onlyMatching = onlyMatching;
  }

  /** Returns a generator whose output no terminal obeys, and that puts nothing between objects. */
  static JsonGenerator generator(Writer out) throws IOException {
    return new JsonFactoryBuilder()
        .characterEscapes(new ControlEscapes())
        .rootValueSeparator("")
        .build()
        .createGenerator(out);
  }

  @Override
  public void line(String file, long number, String text, boolean selected) throws IOException {
    List<Span> spans = selection.spans(text, selected);
    // Offsets count code points, as the programs that read JSON mostly do.
    int chars = 0;
    int codePoints = 0;
    if (!onlyMatching) {
      startLine(file, number, text, selected);
      json.writeArrayFieldStart("matches");
    }
    for (Span span : spans) {
      int start = codePoints + text.codePointCount(chars, span.start());
      codePoints = start + text.codePointCount(span.start(), span.end());
      chars = span.end();
      if (onlyMatching) {
        startLine(file, number, text.substring(span.start(), span.end()), selected);
        writeOffsets(start, codePoints);
        endObject();
      } else {
        json.writeStartObject();
        writeOffsets(start, codePoints);
        json.writeEndObject();
      }
    }
    if (!onlyMatching) {
      json.writeEndArray();
      endObject();
    }
  }

  @Override
  public void file(String file) throws IOException {
    json.writeStartObject();
    json.writeStringField("file", file);
    endObject();
  }

  @Override
  public void flush() throws IOException {
    json.flush();
  }

  private void startLine(String file, long number, String text, boolean selected)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("file", file);
    json.writeNumberField("line", number);
    json.writeStringField("text", text);
    if (!selected) {
      json.writeBooleanField("context", true);
    }
  }

  private void writeOffsets(int start, int end) throws IOException {
    json.writeNumberField("start", start);
    json.writeNumberField("end", end);
  }

  private void endObject() throws IOException {
    json.writeEndObject();
    json.writeRaw('\n');
  }

  /** Also escapes DEL and the C1 controls, which JSON allows but a terminal may interpret. */
  private static final class ControlEscapes extends CharacterEscapes {
    private static final long serialVersionUID = 1;

    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      codes[0x7F] = ESCAPE_STANDARD;
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int c) {
      return Character.isISOControl(c)
          ? new SerializedString("\\u" + HexFormat.of().toHexDigits((char) c))
          : null;
    }
  }
}
