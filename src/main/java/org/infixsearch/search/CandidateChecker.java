package org.infixsearch.search;

import java.io.IOException;
import java.util.Arrays;
import org.infixsearch.codec.BlockReader;
import org.infixsearch.pattern.automata.TextBatch;
import org.jspecify.annotations.Nullable;

/**
 * Checks the candidates of one block that its tree has left in doubt, in ascending order.
 *
 * <p>An automaton is several times faster on a batch of entries than on each alone. So this reads
 * ahead as a disk does: the batch doubles for as long as most of it is asked about.
 */
final class CandidateChecker {
  /** How many verdicts on repeated text are remembered. */
  private static final int VERDICTS = 256;

  /** The number of consecutive candidates that are checked singly before the first batch. */
  private static final int SMALLEST_BATCH = 8;

  private final BlockSearch search;
  private final BlockReader reader;
  private final ThreadSearchState threadState;
  private final BlockHits hits;

  /**
   * A cache of verdicts by text id, for repeated lines. A slot holds twice the id, plus one if the
   * text matched; -1 if it is empty.
   */
  private long @Nullable [] verdicts;

  // The entries that were checked ahead, a bit for each that matched, and how many were asked
  // about.
  private int[] ahead = new int[0];
  private int aheadCount;
  private int aheadIndex;
  private long aheadMatches;
  private int aheadAsked;

  private int lastAsked = -1;
  private int askedInARow;

  CandidateChecker(BlockSearch search, ThreadSearchState threadState, BlockHits hits) {
    this.search = search;
    this.threadState = threadState;
    this.hits = hits;
    reader = search.reader();
  }

  /** Tells whether a candidate matches. It must not come before the last one. */
  boolean matches(int entry) throws IOException {
    while (aheadIndex < aheadCount && ahead[aheadIndex] < entry) {
      aheadIndex++;
    }
    if (aheadIndex == aheadCount && threadState.plan().checksInBatches()) {
      int size = Math.min(nextBatchSize(entry), TextBatch.MAX_SIZE);
      if (size >= SMALLEST_BATCH) {
        checkAhead(entry, size);
      }
    }
    if (aheadIndex < aheadCount) {
      assert ahead[aheadIndex] == entry;
      aheadAsked++;
      return (aheadMatches >>> aheadIndex & 1) != 0;
    }
    int known = verdictOn(entry);
    return known >= 0 ? known != 0 : remember(entry, search.check(entry));
  }

  private int nextBatchSize(int entry) {
    if (aheadCount > 0) {
      int size = 2 * aheadAsked > aheadCount ? 2 * aheadAsked : 0;
      aheadCount = 0;
      aheadIndex = 0;
      askedInARow = 0;
      lastAsked = entry;
      return size;
    }
    askedInARow = hits.nextDoubtful(lastAsked + 1) == entry ? askedInARow + 1 : 0;
    lastAsked = entry;
    return askedInARow;
  }

  private void checkAhead(int first, int size) throws IOException {
    if (ahead.length == 0) {
      ahead = new int[TextBatch.MAX_SIZE];
    }
    TextBatch batch = threadState.emptyBatch();
    int minLength = threadState.plan().minLength();
    int entries = reader.block().entries();
    long inBatch = 0;
    aheadMatches = 0;
    aheadAsked = 0;
    for (int entry = first;
        entry < entries && aheadCount < size;
        entry = hits.nextDoubtful(entry + 1)) {
      int known = verdictOn(entry);
      int length = known >= 0 ? 0 : reader.textLength(entry);
      if (!batch.hasRoomFor(length)) {
        break;
      }
      if (known > 0) {
        aheadMatches |= 1L << aheadCount;
      } else if (known < 0 && length >= minLength) {
        reader.copyText(entry, batch.bytes(), batch.add(length));
        inBatch |= 1L << aheadCount;
      }
      ahead[aheadCount++] = entry;
    }
    aheadMatches |= Long.expand(threadState.checkAll(batch, aheadCount), inBatch);
    for (long left = inBatch; left != 0; left &= left - 1) {
      int index = Long.numberOfTrailingZeros(left);
      remember(ahead[index], (aheadMatches >>> index & 1) != 0);
    }
  }

  /** Returns 1 if an entry's text is known to match, 0 if it is known not to, and otherwise -1. */
  private int verdictOn(int entry) throws IOException {
    if (verdicts == null) {
      return -1;
    }
    int id = reader.textId(entry);
    long verdict = verdicts[id % VERDICTS];
    return verdict >> 1 == id ? (int) verdict & 1 : -1;
  }

  private boolean remember(int entry, boolean matches) throws IOException {
    if (reader.hasRepeats()) {
      if (verdicts == null) {
        verdicts = new long[VERDICTS];
        Arrays.fill(verdicts, -1);
      }
      int id = reader.textId(entry);
      verdicts[id % VERDICTS] = 2L * id + (matches ? 1 : 0);
    }
    return matches;
  }
}
