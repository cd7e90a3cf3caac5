package org.infixsearch.cli.input;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import org.infixsearch.cli.console.Messages;

/**
 * Decodes the lines of one file. It knows which encoding is in force where a file changes between
 * two, and notes the first line whose encoding it had to guess.
 */
final class LineDecoder {
  private final TextLayout format;
  private final Charset other;
  private final boolean mayChange;
  private Charset charset;
  private CodeUnits units;
  private boolean guessedEarlier;
  private String guess = "";

  /**
   * A decoder for a file.
   *
   * @param automatic the user has not said what its encoding is
   */
  LineDecoder(TextLayout format, boolean automatic) {
    this.format = format;
    charset = format.charset();
    units = CodeUnits.of(charset);
    other = charset.equals(UTF_16LE) ? UTF_8 : UTF_16LE;
    mayChange =
        format.layout() == TextLayout.Layout.LF
            && automatic
            && (units.width() == 1 || charset.equals(UTF_16LE));
  }

  void resume(Bookmark bookmark) {
    guessedEarlier = bookmark.guessed();
    if (bookmark.resumption() == Bookmark.Resumption.OTHER_WIDTH) {
      change();
    }
  }

  CodeUnits units() {
    return units;
  }

  /** Whether {@link #change} may be called: the user has not said what the encoding is. */
  boolean mayChange() {
    return mayChange;
  }

  /** Goes from the file's first encoding to its other one, or back. */
  void change() {
    charset = hasChanged() ? format.charset() : other;
    units = CodeUnits.of(charset);
  }

  boolean hasChanged() {
    return !charset.equals(format.charset());
  }

  String decode(byte[] bytes, int from, int length, long line) {
    String text = decodeText(bytes, from, length, line);
    return format.stripAnsi() ? AnsiEscapes.strip(text) : text;
  }

  private String decodeText(byte[] bytes, int from, int length, long line) {
    String text = new String(bytes, from, length, charset);
    if (hasChanged()) {
      noteGuess(":" + line + ": the encoding changes here, guessing " + charset);
      text = text.startsWith("\uFEFF") ? text.substring(1) : text;
    } else if (!format.guessed()) {
      return text;
    }
    if (units.width() > 1) {
      noteGuess(": no byte-order mark, guessing " + charset + "; --encoding settles it");
      return text;
    }
    if (charset.equals(UTF_8) && text.indexOf('\uFFFD') < 0) {
      return text;
    }
    MixedEncodingDecoder.Evidence evidence = MixedEncodingDecoder.weigh(bytes, from, from + length);
    if (evidence.invalid()) {
      noteGuess(
          ":" + line + ": not UTF-8, guessing windows-1252 for such bytes; --encoding settles it");
    }
    return evidence.utf8()
        ? MixedEncodingDecoder.decodeMixed(bytes, from, from + length)
        : new String(bytes, from, length, MixedEncodingDecoder.WINDOWS_1252);
  }

  private void noteGuess(String what) {
    if (!hasGuessed()) {
      guess = what;
    }
  }

  boolean hasGuessed() {
    return guessedEarlier || !guess.isEmpty();
  }

  /** Tells the user of the guess, unless an earlier reading has. */
  void report(String name, Messages messages) {
    if (!guess.isEmpty() && format.layout() != TextLayout.Layout.FORCED) {
      messages.notice(name + guess);
    }
  }
}
