package org.infixsearch.search;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.infixsearch.search.Candidates.Places;
import org.infixsearch.text.BytesFinder;
import org.infixsearch.tree.reader.EntrySet;
import org.infixsearch.tree.reader.FrozenTree;
import org.infixsearch.tree.reader.Locus;

/**
 * Proves many candidates to be hits by checking a few. A <em>witness</em> is the substring that
 * made one candidate match. The hits of a pattern are often the same text over and over; once one
 * is found, looking that text up proves all the entries that have it. What one tree teaches, the
 * witnesses or that there are none worth having, is carried to the next. For use by one thread.
 */
final class WitnessSampler {
  /** With fewer entries in doubt than this, checking them is as quick as taking new samples. */
  private static final int MIN_DOUBTFUL = 12;

  /** Samples are spread over the entries, since neighbours are alike. */
  private static final int SAMPLES = 8;

  /**
   * A witness that settles fewer entries than this is a miss, and a few misses end the sampling.
   */
  private static final int MIN_SETTLED = 4;

  private static final int MAX_MISSES = 3;
  private static final int MAX_KEPT = 4;

  /** The last witnesses that settled several entries. */
  private final Deque<BytesFinder> kept = new ArrayDeque<>();

  /**
   * In how many trees in a row sampling has found nothing. Each doubles the threshold {@link
   * #MIN_DOUBTFUL}.
   */
  private int failures;

  /** Tells whether some witness has served in an earlier tree. */
  boolean hasWitnesses() {
    return !kept.isEmpty();
  }

  /** Adds to {@code proven} those candidates that it can prove to be hits. */
  void prove(
      EntrySet candidates, EntrySet proven, CandidateLister lister, ThreadSearchState threadState)
      throws IOException {
    int size = candidates.size();
    for (BytesFinder witness : kept) {
      if (size - proven.size() < MIN_SETTLED) {
        return;
      }
      threadState.spend(Costs.DESCENT);
      settle(witness, proven, lister);
    }
    if (size - proven.size() >= (long) MIN_DOUBTFUL << Math.min(failures, Integer.SIZE)) {
      failures = sample(candidates, proven, lister, threadState) ? 0 : failures + 1;
    }
  }

  /** Looks for new witnesses, and tells whether it found a good one. */
  private boolean sample(
      EntrySet candidates, EntrySet proven, CandidateLister lister, ThreadSearchState threadState)
      throws IOException {
    FrozenTree tree = lister.tree();
    int entries = tree.header().entries();
    boolean found = false;
    int misses = 0;
    int entry = -1;
    for (int sample = 0; sample < SAMPLES && misses < MAX_MISSES; sample++) {
      entry = candidates.nextNotIn(proven, Math.max(entry + 1, sample * (entries / SAMPLES)));
      if (entry == EntrySet.NO_MORE) {
        break;
      }
      byte[] bytes = threadState.witness(tree.text().read(entry));
      BytesFinder witness = bytes == null ? null : new BytesFinder(bytes);
      if (witness != null && settle(witness, proven, lister)) {
        found = true;
        keep(witness);
      } else {
        misses++;
      }
    }
    return found;
  }

  private void keep(BytesFinder witness) {
    kept.addLast(witness);
    if (kept.size() > MAX_KEPT) {
      kept.removeFirst();
    }
  }

  /** Adds the entries that have a witness, and tells whether that was worth its lookup. */
  private static boolean settle(BytesFinder witness, EntrySet proven, CandidateLister lister)
      throws IOException {
    Locus locus = lister.tree().find(witness);
    if (locus != null) {
      proven.addAll(lister.list(Places.of(List.of(locus))));
    }
    return locus != null && locus.size() >= MIN_SETTLED;
  }
}
