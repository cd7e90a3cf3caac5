package org.infixsearch.bench.keystroke;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.infixsearch.bench.corpus.PeerCaseFolding;
import org.infixsearch.bench.results.BenchmarkException;

/** Checks Infix's top ten against a scan of all lines, before any time is believed. */
public final class NaiveTopTen {
  /** A scan takes long, so only one keystroke in this many is checked. */
  private static final int CHECK_ONE_IN = 9;

  private static final Pattern WORD_CHARACTER =
      Pattern.compile("[\\p{IsAlphabetic}\\p{IsDigit}\\p{M}&&[^\\uFE0E\\uFE0F]]");

  /** Returns the lines that are a text's best hits, in order. */
  public interface Hits {
    List<String> of(String typed, boolean counts) throws IOException;
  }

  private record Rank(int place, int bytes) {}

  private NaiveTopTen() {}

  /** Throws unless the hits are as good as the best lines. Which of equals are chosen is open. */
  public static void check(List<String> lines, List<String> keystrokes, Hits hits)
      throws IOException {
    List<String> folded = lines.stream().map(PeerCaseFolding::of).toList();
    for (int i = 0; i < keystrokes.size(); i += CHECK_ONE_IN) {
      String typed = keystrokes.get(i);
      List<Rank> best =
          IntStream.range(0, lines.size())
              .filter(line -> folded.get(line).contains(typed))
              .mapToObj(line -> rank(lines.get(line), typed))
              .sorted(Comparator.comparingInt(Rank::place).thenComparingInt(Rank::bytes))
              .limit(SearchBox.TOP)
              .toList();
      for (boolean counts : List.of(true, false)) {
        List<String> found = hits.of(typed, counts);
        if (!best.equals(found.stream().map(line -> rank(line, typed)).toList())) {
          throw new BenchmarkException("wrong top ten for \"" + typed + "\": " + found);
        }
      }
    }
  }

  private static Rank rank(String line, String typed) {
    String folded = PeerCaseFolding.of(line);
    int place = Integer.MAX_VALUE;
    for (int at = folded.indexOf(typed); at >= 0; at = folded.indexOf(typed, at + 1)) {
      place = Math.min(place, at == 0 ? (folded.equals(typed) ? 0 : 1) : placeInside(folded, at));
    }
    return new Rank(place, line.getBytes(UTF_8).length);
  }

  private static int placeInside(String line, int at) {
    return WORD_CHARACTER.matcher(Character.toString(line.codePointBefore(at))).matches() ? 3 : 2;
  }
}
