package org.infixsearch.bench.search;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Unicode simple case folding for the competing engines, written independently of Infix's as a
 * cross-check.
 */
public final class CaseFolding {
  private static final int DOTTED_CAPITAL_I = 0x130;
  private static final int DOTLESS_SMALL_I = 0x131;

  private static final Map<Integer, List<Integer>> FOLDING_TO =
      IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
          .filter(codePoint -> of(codePoint) != codePoint)
          .boxed()
          .collect(Collectors.groupingBy(CaseFolding::of));

  private CaseFolding() {}

  static int of(int codePoint) {
    // Only Turkic folding pairs these two with the Latin i.
    if (codePoint == DOTTED_CAPITAL_I || codePoint == DOTLESS_SMALL_I) {
      return codePoint;
    }
    return Character.toLowerCase(Character.toUpperCase(codePoint));
  }

  public static String of(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        int[] folded = text.codePoints().map(CaseFolding::of).toArray();
        return new String(folded, 0, folded.length);
      }
    }
    return text.toLowerCase(Locale.ROOT);
  }

  /** Returns every code point that folds as the given one does. */
  public static int[] variants(int codePoint) {
    int folded = of(codePoint);
    IntStream others = FOLDING_TO.getOrDefault(folded, List.of()).stream().mapToInt(c -> c);
    return IntStream.concat(IntStream.of(folded), others).sorted().toArray();
  }
}
