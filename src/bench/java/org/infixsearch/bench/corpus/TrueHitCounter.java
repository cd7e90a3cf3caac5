package org.infixsearch.bench.corpus;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Counts the true hits of thousands of needles in one pass over a corpus, with no engine's help.
 *
 * <p>Every hit is decided by {@link Needle#matcher}. To skip most lines, each block of lines gets a
 * prefilter: for each hash of a case-folded trigram, a bit set of the lines that contain it.
 */
final class TrueHitCounter {
  private static final int BLOCK_LINES = 512;
  private static final int WORDS = BLOCK_LINES / Long.SIZE;
  private static final int HASH_BITS = 16;

  private final long[] prefilter = new long[WORDS << HASH_BITS];
  private final long firstRecentLine;
  private List<String> lines = List.of();
  private List<String> foldedLines = List.of();
  private long firstLine;

  /** A needle, with the hashes of each of its lists of required texts. */
  private record Probe(Needle needle, Predicate<String> matcher, List<int[]> alternatives) {
    Probe(Needle needle) {
      this(
          needle,
          needle.matcher(),
          needle.required().stream().map(TrueHitCounter::hashes).toList());
    }
  }

  private TrueHitCounter(long firstRecentLine) {
    this.firstRecentLine = firstRecentLine;
  }

  /** Returns the needles with their hits. */
  static List<Needle> count(Corpus corpus, List<Needle> needles) throws IOException {
    List<Probe> probes = needles.stream().map(Probe::new).toList();
    TrueHits[] hits = new TrueHits[needles.size()];
    Arrays.fill(hits, TrueHits.NONE);
    TrueHitCounter counter = new TrueHitCounter(corpus.firstRecentLine());
    try (CorpusReader reader = corpus.lines()) {
      while (counter.load(reader.next(BLOCK_LINES))) {
        for (int i = 0; i < hits.length; i++) {
          hits[i] = counter.addHitsInBlock(probes.get(i), hits[i]);
        }
      }
    }
    return IntStream.range(0, hits.length).mapToObj(i -> needles.get(i).withHits(hits[i])).toList();
  }

  private boolean load(List<String> block) {
    firstLine += lines.size();
    lines = block;
    foldedLines = block.stream().map(PeerCaseFolding::of).toList();
    Arrays.fill(prefilter, 0);
    for (int line = 0; line < block.size(); line++) {
      String text = foldedLines.get(line);
      for (int at = 0; at + 3 <= text.length(); at++) {
        prefilter[hash(text, at) * WORDS + line / Long.SIZE] |= 1L << line;
      }
    }
    return !block.isEmpty();
  }

  private TrueHits addHitsInBlock(Probe probe, TrueHits before) {
    Needle needle = probe.needle;
    List<String> texts = needle.folds() ? foldedLines : lines;
    TrueHits hits = before;
    for (int word = 0; word < WORDS; word++) {
      for (long left = candidates(probe, word); left != 0; left &= left - 1) {
        int line = word * Long.SIZE + Long.numberOfTrailingZeros(left);
        if (line < texts.size()
            && (!needle.isFiltered() || Buckets.of(firstLine + line) == needle.bucket())
            && probe.matcher.test(texts.get(line))) {
          hits = hits.and(firstLine + line, firstLine + line >= firstRecentLine);
        }
      }
    }
    return hits;
  }

  private long candidates(Probe probe, int word) {
    long any = 0;
    for (int[] hashes : probe.alternatives) {
      long all = -1;
      for (int i = 0; i < hashes.length && all != 0; i++) {
        all &= prefilter[hashes[i] * WORDS + word];
      }
      any |= all;
    }
    return any;
  }

  private static int[] hashes(List<String> texts) {
    return texts.stream()
        .map(PeerCaseFolding::of)
        .flatMapToInt(text -> IntStream.range(0, text.length() - 2).map(at -> hash(text, at)))
        .toArray();
  }

  private static int hash(String text, int at) {
    int packed = text.charAt(at) << 16 ^ text.charAt(at + 1) << 8 ^ text.charAt(at + 2);
    return packed * 0x9E3779B1 >>> (Integer.SIZE - HASH_BITS);
  }
}
