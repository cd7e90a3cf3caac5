package org.infixsearch.bench.search;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.infixsearch.bench.corpus.Line;

/**
 * A few lines that thousands of searches are about to scan. So that each can skip most of them, the
 * block knows for each hash of a case-folded trigram which lines have it.
 */
final class LineBlock {
  static final int MAX_LINES = 512;

  private static final int WORDS = MAX_LINES / Long.SIZE;
  private static final int HASH_BITS = 15;

  private final List<Line> lines;
  private final List<String> folded;
  private final long[] linesByGram = new long[WORDS << HASH_BITS];

  LineBlock(List<Line> lines) {
    this.lines = lines;
    folded = lines.stream().map(line -> CaseFolding.of(line.text())).toList();
    for (int line = 0; line < lines.size(); line++) {
      String text = folded.get(line);
      for (int at = 0; at + 3 <= text.length(); at++) {
        linesByGram[hash(text, at) * WORDS + line / Long.SIZE] |= 1L << line;
      }
    }
  }

  /** Returns the hashes of all trigrams of the texts. */
  static int[] grams(List<String> texts) {
    return texts.stream()
        .map(CaseFolding::of)
        .flatMapToInt(text -> IntStream.range(0, text.length() - 2).map(at -> hash(text, at)))
        .toArray();
  }

  /** Finds, in order, the lines that have all grams of some array and pass the matcher. */
  void forEachHit(
      List<int[]> required, boolean ignoreCase, Predicate<String> matcher, Consumer<Line> action) {
    for (int word = 0; word < WORDS; word++) {
      for (long left = candidates(required, word); left != 0; left &= left - 1) {
        int at = word * Long.SIZE + Long.numberOfTrailingZeros(left);
        if (at < lines.size() && matcher.test(ignoreCase ? folded.get(at) : lines.get(at).text())) {
          action.accept(lines.get(at));
        }
      }
    }
  }

  private long candidates(List<int[]> required, int word) {
    long any = 0;
    for (int[] grams : required) {
      long all = -1;
      for (int i = 0; i < grams.length && all != 0; i++) {
        all &= linesByGram[grams[i] * WORDS + word];
      }
      any |= all;
    }
    return any;
  }

  private static int hash(String text, int at) {
    int packed = text.charAt(at) << 16 ^ text.charAt(at + 1) << 8 ^ text.charAt(at + 2);
    return packed * 0x9E3779B1 >>> (Integer.SIZE - HASH_BITS);
  }
}
