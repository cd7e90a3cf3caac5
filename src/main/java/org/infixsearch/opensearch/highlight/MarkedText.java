package org.infixsearch.opensearch.highlight;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.infixsearch.Span;
import org.infixsearch.SubstringQuery;
import org.infixsearch.opensearch.mapping.ValueRules;

/**
 * A value and its <em>marks</em>, the parts of it that matched. Matches that overlap are one mark.
 * The marks take two bits for each char, however many patterns match and however often.
 */
final class MarkedText {
  private final String text;

  /** The chars that are in a mark. */
  private final BitSet marked = new BitSet();

  /** The chars that are in the same mark as the char before them. */
  private final BitSet continued = new BitSet();

  private MarkedText(String text) {
    this.text = text;
  }

  /** Marks a value as it was indexed, with the matches that start before {@code limit}. */
  static MarkedText of(String text, List<SubstringQuery> patterns, int limit) {
    MarkedText result = new MarkedText(text);
    for (SubstringQuery pattern : patterns) {
      for (Span span : pattern.spans(text, limit)) {
        result.mark(span.start(), span.end());
      }
    }
    return result;
  }

  /**
   * Marks a value as the user gave it, by matching its normalized form and mapping the offsets
   * back. If the normalizer does not work character by character, the result is the normalized
   * form.
   */
  static MarkedText ofOriginal(
      String original, ValueRules rules, List<SubstringQuery> patterns, int limit) {
    String text = rules.normalize(original);
    if (text.equals(original)) {
      return of(original, patterns, limit);
    }
    NormalForms forms = new NormalForms(rules);
    int normalizedLimit =
        limit < original.length() ? forms.translate(original, text, limit) : text.length();
    MarkedText normalized = of(text, patterns, normalizedLimit < 0 ? limit : normalizedLimit);
    if (normalized.marked.isEmpty()) {
      return new MarkedText(original);
    }
    return forms.translate(original, text, 0) < 0 ? normalized : normalized.mapTo(original, forms);
  }

  /** Marks each code point of {@code original} whose normal form has a marked char. */
  private MarkedText mapTo(String original, NormalForms forms) {
    MarkedText result = new MarkedText(original);
    int lastMarked = 0;
    for (int at = 0, from = 0; from < marked.length(); ) {
      int next = original.offsetByCodePoints(at, 1);
      for (int to = from + forms.of(original.codePointAt(at)).length(); from < to; from++) {
        if (marked.get(from)) {
          result.mark(continued.get(from) ? lastMarked : at, next);
          lastMarked = at;
        }
      }
      at = next;
    }
    return result;
  }

  private void mark(int start, int end) {
    marked.set(start, end);
    continued.set(start + 1, end);
  }

  String text() {
    return text;
  }

  /** Returns the start of the first mark at or after {@code from}, or else the text's length. */
  int nextStart(int from) {
    int start = marked.nextSetBit(from);
    return start < 0 ? text.length() : start;
  }

  /** Returns the end of the mark that starts at {@code start}. */
  int end(int start) {
    return continued.nextClearBit(start + 1);
  }

  /** What a normalizer makes of single code points. */
  private static final class NormalForms {
    private final ValueRules rules;
    private final Map<Integer, String> known = new HashMap<>();

    NormalForms(ValueRules rules) {
      this.rules = rules;
    }

    String of(int codePoint) {
      return known.computeIfAbsent(codePoint, c -> rules.normalize(Character.toString(c)));
    }

    /**
     * Returns how many chars of {@code normalized} come from before {@code offset} in {@code
     * original}; -1 if the code points, normalized one by one, do not add up to it.
     */
    int translate(String original, String normalized, int offset) {
      int filled = 0;
      int translated = 0;
      for (int at = 0; at < original.length(); at = original.offsetByCodePoints(at, 1)) {
        String form = of(original.codePointAt(at));
        if (!normalized.startsWith(form, filled)) {
          return -1;
        }
        filled += form.length();
        translated = at < offset ? filled : translated;
      }
      return filled == normalized.length() ? translated : -1;
    }
  }
}
