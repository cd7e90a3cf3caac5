package org.infixsearch.search;

import java.io.IOException;
import java.util.List;
import org.infixsearch.search.Candidates.Places;
import org.infixsearch.text.BytesFinder;
import org.infixsearch.tree.reader.EntrySet;
import org.infixsearch.tree.reader.FrozenTree;
import org.infixsearch.tree.reader.Locus;
import org.jspecify.annotations.Nullable;

/**
 * Proves many candidates to be hits by checking a few. A <em>witness</em> is the substring that
 * made one candidate match. The hits of a pattern are often the same text over and over; once one
 * is found, looking that text up proves all the entries that have it.
 */
final class WitnessSampler {
  /** With fewer candidates than this, it is as quick to check them all. */
  private static final int MIN_CANDIDATES = 64;

  /** Samples are spread over the entries, since neighbours are alike. */
  private static final int SAMPLES = 8;

  /** A sample that settles fewer entries than this is a miss, and a few misses end the sampling. */
  private static final int MIN_SETTLED = 4;

  private static final int MAX_MISSES = 4;

  private WitnessSampler() {}

  /** Returns some of the candidates that are sure to match, or null if they are too few to try. */
  static @Nullable EntrySet prove(
      EntrySet candidates, CandidateLister lister, ThreadSearchState threadState)
      throws IOException {
    if (candidates.size() < MIN_CANDIDATES) {
      return null;
    }
    FrozenTree tree = lister.tree();
    int entries = tree.header().entries();
    EntrySet proven = lister.newSet();
    int misses = 0;
    int entry = -1;
    for (int sample = 0; sample < SAMPLES && misses < MAX_MISSES; sample++) {
      entry = candidates.next(Math.max(entry + 1, sample * (entries / SAMPLES)));
      while (entry != EntrySet.NO_MORE && proven.contains(entry)) {
        entry = candidates.next(entry + 1);
      }
      if (entry == EntrySet.NO_MORE) {
        break;
      }
      byte[] witness = threadState.witness(tree.text().read(entry));
      Locus locus = witness == null ? null : tree.find(new BytesFinder(witness));
      if (locus == null || locus.size() < MIN_SETTLED) {
        misses++;
      } else {
        proven.addAll(lister.list(Places.of(List.of(locus))));
      }
    }
    return proven;
  }
}
