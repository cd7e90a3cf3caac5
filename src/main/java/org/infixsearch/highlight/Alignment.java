package org.infixsearch.highlight;

import java.util.BitSet;
import java.util.function.UnaryOperator;
import org.infixsearch.pattern.automata.SpanFinder;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.normalize.PieceNormalizer;

/**
 * Maps offsets in a normalized value back to the original. A normalizer does not say what came from
 * where, so both texts are cut into pairs of pieces that correspond, in one pass.
 *
 * <p>As a rule, a pair is one character and what the normalizer makes of it: {@code ß} and {@code
 * ss}. That fails where a rule looks at neighbours, as in {@code St} to {@code street}. Then more
 * and more words are normalized together until the texts agree again, and the words that differ are
 * one pair.
 */
final class Alignment {
  private final String original;
  private final BitSet boundaries;
  private final String normalized;
  private final UnaryOperator<String> normalizer;
  private final PieceNormalizer pieces;

  // Where pairs start and end in the original. Text that the normalizer removes is in no pair.
  private final BitSet starts = new BitSet();
  private final BitSet ends = new BitSet();
  private final BitSet normalizedEnds = new BitSet();

  // How far each text has been paired, and where its latest word starts.
  private int at;
  private int normalizedAt;
  private int word;
  private int normalizedWord;

  /** Aligns two texts, cutting the original only at {@code boundaries}. */
  Alignment(
      String original, BitSet boundaries, String normalized, UnaryOperator<String> normalizer) {
    this.original = original;
    this.boundaries = boundaries;
    this.normalized = normalized;
    this.normalizer = normalizer;
    pieces = new PieceNormalizer(normalizer);
    while (normalizedAt < normalized.length() || at < original.length()) {
      if (!pairCharacter()) {
        pairWords();
      }
    }
  }

  /** Pairs the next character, unless the normalized text goes on with something else. */
  private boolean pairCharacter() {
    int end = boundaries.nextSetBit(at + 1);
    int length = end < 0 ? -1 : formLength(at, end, normalizedAt, false);
    if (length < 0) {
      return false;
    }
    if (isWordAt(at) && !isWordBefore(at)) {
      word = at;
      normalizedWord = normalizedAt;
    }
    addPair(at, end, normalizedAt, normalizedAt + length);
    return true;
  }

  /**
   * Returns the length of a character's normal form if the normalized text has that at an index, or
   * else -1.
   *
   * @param before whether the form must end at the index, and not start there
   */
  private int formLength(int start, int end, int index, boolean before) {
    int length = end - start;
    if (normalized.regionMatches(before ? index - length : index, original, start, length)) {
      return length;
    }
    String form = pieces.asWords(original.substring(start, end));
    return normalized.startsWith(form, before ? index - form.length() : index) ? form.length() : -1;
  }

  /** Gets past a place where the texts do not agree character by character. */
  private void pairWords() {
    int end = endOfWord(at);
    int normalizedEnd;
    // Each try is half as long again, which keeps the total time linear.
    while ((normalizedEnd = normalizedOffset(end)) < (end > at ? normalizedAt : normalizedAt + 1)) {
      end = endOfWord(end + 1 + (end - at) / 2);
    }
    // Going back, leave out the characters that do agree.
    while (end > at) {
      int start = boundaries.previousSetBit(end - 1);
      int length = formLength(start, end, normalizedEnd, true);
      if (length < 0 || normalizedEnd - length < normalizedAt) {
        break;
      }
      end = start;
      normalizedEnd -= length;
    }

    if (normalizedEnd == normalizedAt) {
      // Letters that are dropped go with the one before them, as in "ue" to "u".
      if (isInsideWord(at) && ends.get(at)) {
        ends.clear(at);
        ends.set(Math.min(end, endOfWord(at)));
      }
      at = end;
      return;
    }
    boolean fromWord = isWordBefore(at) || end == at;
    int start = fromWord ? word : at;
    int normalizedStart = fromWord ? normalizedWord : normalizedAt;
    at = end;
    normalizedAt = normalizedEnd;
    for (boolean paired = true; paired && isInsideWord(at); ) {
      paired = pairCharacter();
    }
    starts.clear(start, at);
    ends.clear(start + 1, at + 1);
    normalizedEnds.clear(normalizedStart + 1, normalizedAt + 1);
    addPair(start, at, normalizedStart, normalizedAt);
    word = at;
    normalizedWord = normalizedAt;
  }

  /**
   * Returns where the end of a later word lies in the normalized text, or -1 if that is unclear.
   */
  private int normalizedOffset(int end) {
    if (end == original.length()) {
      return normalized.length();
    }
    String words = original.substring(word, end);
    String form = word == 0 ? normalizer.apply(words) : pieces.asWords(words);
    return normalized.startsWith(form, normalizedWord) ? normalizedWord + form.length() : -1;
  }

  private void addPair(int start, int end, int normalizedStart, int normalizedEnd) {
    if (start < end && normalizedStart < normalizedEnd) {
      starts.set(start);
      ends.set(end);
      normalizedEnds.set(normalizedEnd);
    }
    at = end;
    normalizedAt = normalizedEnd;
  }

  /** Returns the first end of a word from an index on, or else the end of the original. */
  private int endOfWord(int from) {
    int end = boundaries.nextSetBit(Math.min(from, original.length()));
    while (end < original.length() && (isWordAt(end) || !isWordBefore(end))) {
      end = boundaries.nextSetBit(end + 1);
    }
    return end;
  }

  private boolean isWordAt(int index) {
    return index < original.length() && Expr.Boundary.isWordChar(original.codePointAt(index));
  }

  private boolean isWordBefore(int index) {
    return index > 0 && Expr.Boundary.isWordChar(original.codePointBefore(index));
  }

  private boolean isInsideWord(int index) {
    return isWordBefore(index) && isWordAt(index);
  }

  /**
   * Returns a sink for matches in the normalized text, which hands on the pairs that they touch.
   */
  SpanFinder.Sink mapBack(SpanFinder.Sink sink) {
    return new SpanFinder.Sink() {
      // The current pair. Matches come in order, so it only moves forward.
      private int start;
      private int end = original.length();
      private int normalizedEnd;

      @Override
      public void accept(int from, int to) {
        moveTo(from);
        int first = start;
        moveTo(to - 1);
        sink.accept(first, end);
      }

      private void moveTo(int index) {
        while (normalizedEnd <= index && normalizedEnd + 1 < normalizedEnds.length()) {
          start = starts.nextSetBit(normalizedEnd == 0 ? 0 : end);
          end = ends.nextSetBit(start + 1);
          normalizedEnd = normalizedEnds.nextSetBit(normalizedEnd + 1);
        }
      }
    };
  }
}
