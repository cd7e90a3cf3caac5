package org.infixsearch.rank;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.infixsearch.testing.Oracle;
import org.infixsearch.testing.Shape;

/** Ranks documents as the manual says, by trying a pattern at every place of every value. */
final class NaiveRanking {
  /** The lower the better; {@code place} counts from 0 for the whole value. */
  record Rank(int edits, int place, int bytes) implements Comparable<Rank> {
    private static final Comparator<Rank> ORDER =
        Comparator.comparingInt(Rank::edits)
            .thenComparingInt(Rank::place)
            .thenComparingInt(Rank::bytes);

    @Override
    public int compareTo(Rank other) {
      return ORDER.compare(this, other);
    }
  }

  private NaiveRanking() {}

  /** Returns the rank of a document, or null if it is no hit. */
  static Rank of(Oracle oracle, List<String> values) {
    return values.stream()
        .map(value -> of(oracle, value))
        .filter(Objects::nonNull)
        .min(Comparator.naturalOrder())
        .orElse(null);
  }

  private static Rank of(Oracle oracle, String value) {
    if (!oracle.matches(value)) {
      return null;
    }
    int[] text = value.codePoints().toArray();
    for (int edits = 0; ; edits++) {
      int best = Integer.MAX_VALUE;
      for (int start = 0; start <= text.length; start++) {
        int end = oracle.longest(text, start, text.length, edits);
        if (end >= start) {
          best = Math.min(best, place(text, start, end));
        }
      }
      if (best != Integer.MAX_VALUE) {
        return new Rank(edits, best, value.getBytes(UTF_8).length);
      }
    }
  }

  private static int place(int[] text, int start, int end) {
    if (start == 0) {
      return end == text.length ? 0 : 1;
    }
    return text[start - 1] == '_' || !Shape.Boundary.isWord(text, start - 1) ? 2 : 3;
  }
}
