package org.infixsearch.rank;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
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
    int edits = fewestEdits(oracle, text);
    int best = 5;
    for (int start = 0; start <= text.length && best > 3; start++) {
      int end = startsWord(text, start) ? oracle.longest(text, start, text.length, edits) : -1;
      if (start == 0 && end == text.length) {
        best = 0;
      } else if (end >= start) {
        while (end >= start && !endsWord(text, end)) {
          end = end == start ? -1 : oracle.longest(text, start, end - 1, edits);
        }
        best = (start == 0 ? 1 : 3) + (end >= start ? 0 : 1);
      }
    }
    return new Rank(edits, best, value.getBytes(UTF_8).length);
  }

  /** Returns the score of a word in a value that it matches, when typed after another word. */
  static double scoreAfter(Oracle previous, Oracle word, String value) {
    Rank alone = of(word, value);
    double low = new double[] {4, 3.5, 3, 2.5, 2, 1}[alone.place];
    double range = 0.5;
    if (previous.matches(value)) {
      int[] text = value.codePoints().toArray();
      Match before =
          matches(previous, text, fewestEdits(previous, text)).stream()
              .min(
                  Comparator.comparing((Match match) -> !startsWord(text, match.start))
                      .thenComparing(Match::end)
                      .thenComparing(Match::start))
              .orElseThrow();
      low = 1;
      for (Match match : matches(word, text, alone.edits)) {
        low = Math.max(low, lowestScoreAfter(before, match, text));
      }
      range = low >= 2 && low < 3 ? 0.25 : 0.5;
    }
    double fraction = (1 - alone.bytes / 262_144.0) / 2 + 8.0 / (16 + alone.bytes);
    return 4 * (word.maxEdits() - alone.edits) + low + range * fraction;
  }

  private static double lowestScoreAfter(Match before, Match match, int[] text) {
    if (!startsWord(text, match.start)) {
      return match.start >= before.end ? 1.5 : 1;
    }
    boolean whole = endsWord(text, match.end);
    if (match.start < before.end) {
      return match.start >= before.start ? 1 : whole ? 2.25 : 2;
    }
    boolean isNext =
        IntStream.range(before.end, match.start)
            .noneMatch(at -> startsWord(text, at) && !separates(text, at));
    return isNext ? (whole ? 3.5 : 3) : (whole ? 2.75 : 2.5);
  }

  private record Match(int start, int end) {}

  private static int fewestEdits(Oracle oracle, int[] text) {
    for (int edits = 0; ; edits++) {
      for (int start = 0; start <= text.length; start++) {
        if (oracle.longest(text, start, text.length, edits) >= start) {
          return edits;
        }
      }
    }
  }

  private static List<Match> matches(Oracle oracle, int[] text, int edits) {
    List<Match> matches = new ArrayList<>();
    for (int start = 0; start <= text.length; start++) {
      for (int end = text.length; end >= start; end--) {
        end = oracle.longest(text, start, end, edits);
        if (end >= start) {
          matches.add(new Match(start, end));
        }
      }
    }
    return matches;
  }

  private static boolean startsWord(int[] text, int at) {
    return separates(text, at - 1) || isLeadingCapital(text, at);
  }

  private static boolean endsWord(int[] text, int at) {
    return separates(text, at) || (!separates(text, at - 1) && isLeadingCapital(text, at));
  }

  private static boolean separates(int[] text, int at) {
    return at < 0 || at == text.length || text[at] == '_' || !Shape.Boundary.isWord(text, at);
  }

  private static boolean isLeadingCapital(int[] text, int at) {
    return at < text.length
        && Character.isUpperCase(text[at])
        && (Character.isLowerCase(text[at - 1])
            || Character.isDigit(text[at - 1])
            || (at + 1 < text.length && Character.isLowerCase(text[at + 1])));
  }
}
