package org.infixsearch.testing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;

/** Unicode simple case folding for the {@link Oracle}, worked out from the JDK's case mappings. */
public final class Cases {
  private static final int[] NONE = {};

  /** No code point past the first two planes has case. */
  private static final int[][] VARIANTS = new int[0x20000][];

  static {
    Arrays.fill(VARIANTS, NONE);
    Map<Integer, Set<Integer>> classes = new HashMap<>();
    for (int c = 0; c < VARIANTS.length; c++) {
      if (fold(c) != c) {
        classes.computeIfAbsent(fold(c), folded -> new TreeSet<>(Set.of(folded))).add(c);
      }
    }
    for (Set<Integer> members : classes.values()) {
      int[] variants = members.stream().mapToInt(Integer::intValue).toArray();
      members.forEach(member -> VARIANTS[member] = variants);
    }
  }

  private Cases() {}

  static int fold(int codePoint) {
    return switch (codePoint) {
      // The dotted capital and the dotless small I fold only by the Turkish rules.
      case 0x130, 0x131 -> codePoint;
      // These three fold although they have no simple mapping to another case.
      case 0x1FD3 -> 0x390;
      case 0x1FE3 -> 0x3B0;
      case 0xFB05 -> 0xFB06;
      default -> Character.toLowerCase(Character.toUpperCase(codePoint));
    };
  }

  /** Returns all that fold as {@code codePoint} does, itself included, or none if it is alone. */
  public static int[] variants(int codePoint) {
    return codePoint < VARIANTS.length ? VARIANTS[codePoint] : NONE;
  }

  public static String scramble(Random random, String text) {
    StringBuilder scrambled = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      int[] variants = variants(c);
      scrambled.appendCodePoint(
          variants.length == 0 ? c : variants[random.nextInt(variants.length)]);
    }
    return scrambled.toString();
  }
}
