package org.infixsearch.opensearch.highlight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.infixsearch.SubstringQuery;
import org.infixsearch.opensearch.mapping.ValueRules;
import org.jspecify.annotations.Nullable;

/**
 * A value and the parts of it that matched.
 *
 * @param marks in order, none empty and none overlapping
 */
record MarkedText(String text, List<Mark> marks) {
  record Mark(int start, int end) {}

  /** Marks a value as it was indexed. */
  static MarkedText of(String text, List<SubstringQuery> patterns) {
    List<Mark> marks = new ArrayList<>();
    for (SubstringQuery pattern : patterns) {
      pattern.spans(text).forEach(span -> marks.add(new Mark(span.start(), span.end())));
    }
    return new MarkedText(text, withoutOverlaps(marks));
  }

  /**
   * Marks a value as the user gave it, by matching its normalized form and mapping the offsets
   * back. If the normalizer does not work character by character, the result is the normalized
   * form.
   */
  static MarkedText ofOriginal(String original, ValueRules rules, List<SubstringQuery> patterns) {
    MarkedText normalized = of(rules.normalize(original), patterns);
    if (normalized.marks.isEmpty() || normalized.text.equals(original)) {
      return new MarkedText(original, normalized.marks);
    }
    int[] origins = origins(original, normalized.text, rules);
    if (origins == null) {
      return normalized;
    }
    List<Mark> marks = new ArrayList<>();
    for (Mark mark : normalized.marks) {
      marks.add(
          new Mark(origins[mark.start], original.offsetByCodePoints(origins[mark.end - 1], 1)));
    }
    return new MarkedText(original, withoutOverlaps(marks));
  }

  /**
   * For each char of {@code normalized}, the offset in {@code original} of the code point that it
   * came from; null if the code points, normalized one by one, do not add up to it.
   */
  private static int @Nullable [] origins(String original, String normalized, ValueRules rules) {
    Map<Integer, String> normalForms = new HashMap<>();
    int[] origins = new int[normalized.length()];
    int filled = 0;
    for (int at = 0; at < original.length(); at = original.offsetByCodePoints(at, 1)) {
      String form =
          normalForms.computeIfAbsent(
              original.codePointAt(at),
              codePoint -> rules.normalize(Character.toString(codePoint)));
      if (!normalized.startsWith(form, filled)) {
        return null;
      }
      Arrays.fill(origins, filled, filled + form.length(), at);
      filled += form.length();
    }
    return filled == origins.length ? origins : null;
  }

  private static List<Mark> withoutOverlaps(List<Mark> marks) {
    List<Mark> merged = new ArrayList<>();
    for (Mark mark : marks.stream().sorted(Comparator.comparingInt(Mark::start)).toList()) {
      if (!merged.isEmpty() && mark.start < merged.getLast().end) {
        Mark last = merged.removeLast();
        merged.add(new Mark(last.start, Math.max(last.end, mark.end)));
      } else {
        merged.add(mark);
      }
    }
    return merged;
  }
}
