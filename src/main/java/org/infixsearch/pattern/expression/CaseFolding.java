package org.infixsearch.pattern.expression;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.text.Scratch;
import org.infixsearch.text.Words;

/**
 * Unicode simple case folding, derived from the JDK's case mappings. Code points with the same fold
 * are <em>variants</em> of each other.
 *
 * @lucene.internal
 */
public final class CaseFolding {
  private static final long HIGH_BITS = Words.repeat((byte) 0x80);

  private CaseFolding() {}

  static int fold(int c) {
    return switch (c) {
      case 0x130, 0x131 -> c; // Dotted and dotless i fold only in Turkish.
      case 0x1FD3 -> 0x390; // These three pairs fold together but have no case mapping.
      case 0x1FE3 -> 0x3B0;
      case 0xFB05 -> 0xFB06;
      default -> Character.toLowerCase(Character.toUpperCase(c));
    };
  }

  public static String fold(String text) {
    StringBuilder folded = new StringBuilder(text.length());
    text.codePoints().forEach(c -> folded.appendCodePoint(fold(c)));
    return folded.toString();
  }

  /**
   * Folds framed UTF-8 into {@code scratch}. Bytes that are no part of a character stay as they
   * are.
   */
  public static BytesRef fold(BytesRef text, Scratch scratch) {
    // Folding turns at most two bytes into three.
    BytesRef out = scratch.take(text.length + text.length / 2);
    byte[] from = text.bytes;
    byte[] to = out.bytes;
    int end = text.offset + text.length;
    int length = 0;
    for (int at = text.offset; at < end; ) {
      if (at <= end - Long.BYTES && (Words.get(from, at) & HIGH_BITS) == 0) {
        Words.set(to, length, foldAscii(Words.get(from, at)));
        at += Long.BYTES;
        length += Long.BYTES;
        continue;
      }
      if (from[at] >= 0) {
        to[length++] = (byte) foldAscii(from[at++]);
        continue;
      }
      int size = Utf8.sequenceLength(from[at]);
      int c = size == 0 || at + size > end ? Utf8.MALFORMED : Utf8.decode(from, at, size);
      if (c == Utf8.MALFORMED) {
        to[length++] = from[at++];
      } else {
        length = Utf8.encode(fold(c), to, length);
        at += size;
      }
    }
    out.length = length;
    return out;
  }

  private static long foldAscii(long word) {
    long fromA = word + Words.repeat((byte) (0x80 - 'A'));
    long pastZ = word + Words.repeat((byte) (0x7F - 'Z'));
    return word | ((fromA & ~pastZ & HIGH_BITS) >>> 2);
  }

  /** Tells whether any character of this framed UTF-8 has a variant. */
  public static boolean hasVariants(byte[] text) {
    for (int at = 0; at < text.length; at++) {
      int size = Utf8.sequenceLength(text[at]);
      if (size > 0 && variants(Utf8.decode(text, at, size)).size() > 1) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether a folded byte and all its case variants are ASCII. That is false for k and s. */
  public static boolean staysAscii(byte folded) {
    return folded >= 0 && folded != 'k' && folded != 's';
  }

  /** Returns a code point with its variants. */
  public static CharSet variants(int c) {
    CharSet variants = Table.VARIANTS.get(fold(c));
    return variants == null ? CharSet.range(c, c) : variants;
  }

  /** Returns a set with the variants of all its members. */
  public static CharSet withVariants(CharSet set) {
    if (set.equals(CharSet.ALL)) {
      return set;
    }
    CharSet.Builder all = new CharSet.Builder().add(set);
    for (int range = 0; range < set.rangeCount(); range++) {
      int index = Arrays.binarySearch(Table.CASED, set.first(range));
      index = index < 0 ? ~index : index;
      for (; index < Table.CASED.length && Table.CASED[index] <= set.last(range); index++) {
        // In a wide range nearly all variants are there already, and sorting them in would be slow.
        CharSet variants = Table.VARIANTS_OF_CASED[index];
        if (!variants.liesWithin(set.first(range), set.last(range))) {
          all.add(variants);
        }
      }
    }
    return all.build();
  }

  /** Built on first use, since that means a pass over Unicode. */
  private static final class Table {
    /** All scripts with case lie in the first two planes. */
    private static final int CASED_LIMIT = 0x20000;

    static final Map<Integer, CharSet> VARIANTS = new HashMap<>();
    static final int[] CASED;
    static final CharSet[] VARIANTS_OF_CASED;

    static {
      Map<Integer, CharSet.Builder> byFold = new HashMap<>();
      for (int c = 0; c < CASED_LIMIT; c++) {
        if (fold(c) != c) {
          byFold.computeIfAbsent(fold(c), fold -> new CharSet.Builder().add(fold, fold)).add(c, c);
        }
      }
      byFold.forEach((fold, variants) -> VARIANTS.put(fold, variants.build()));
      CASED = VARIANTS.values().stream().flatMapToInt(CharSet::members).sorted().toArray();
      VARIANTS_OF_CASED =
          Arrays.stream(CASED).mapToObj(c -> VARIANTS.get(fold(c))).toArray(CharSet[]::new);
    }
  }
}
