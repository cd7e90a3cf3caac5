package org.infixsearch.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import org.infixsearch.cli.console.Messages;

/** Decodes the lines of one input, and notes the first line whose encoding it had to guess. */
final class LineDecoder {
  private final Charset charset;
  private final boolean known;
  private final boolean wide;
  private boolean guessedEarlier;
  private long firstGuess;

  LineDecoder(TextLayout format) {
    charset = format.charset();
    known = !format.guessed();
    wide = CodeUnits.of(charset).width() > 1;
  }

  void resume(Bookmark bookmark) {
    guessedEarlier = bookmark.guessed();
  }

  String decode(byte[] bytes, int from, int length, long line) {
    String text = new String(bytes, from, length, charset);
    if (known || (charset.equals(UTF_8) && text.indexOf('\uFFFD') < 0)) {
      return text;
    }
    if (wide) {
      noteGuess(line);
      return text;
    }
    MixedEncodingDecoder.Evidence evidence = MixedEncodingDecoder.weigh(bytes, from, from + length);
    if (evidence.invalid()) {
      noteGuess(line);
    }
    return evidence.utf8()
        ? MixedEncodingDecoder.decodeMixed(bytes, from, from + length)
        : new String(bytes, from, length, MixedEncodingDecoder.WINDOWS_1252);
  }

  private void noteGuess(long line) {
    if (!hasGuessed()) {
      firstGuess = line;
    }
  }

  boolean hasGuessed() {
    return guessedEarlier || firstGuess > 0;
  }

  /** Tells the user of the guess, unless an earlier reading has. */
  void report(String name, Messages messages) {
    if (firstGuess > 0) {
      String guess =
          wide
              ? ": no byte-order mark, guessing " + charset
              : ":" + firstGuess + ": not UTF-8, guessing windows-1252 for such bytes";
      messages.notice(name + guess + "; --encoding settles it");
    }
  }
}
