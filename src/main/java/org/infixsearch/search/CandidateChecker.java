package org.infixsearch.search;

import java.io.IOException;
import java.util.Arrays;
import org.infixsearch.codec.block.Block;
import org.infixsearch.codec.block.BlockReader;
import org.jspecify.annotations.Nullable;

/** Checks the candidates of one block that its tree has left in doubt. */
final class CandidateChecker {
  /** How many verdicts on repeated text are remembered. */
  private static final int VERDICTS = 256;

  /** A {@link PhraseScan} is slower than decoding until it has seen the templates. */
  private static final int CHECKS_BEFORE_SCAN = 16;

  /** An {@link OrderCheck} takes a descent for each literal to set up. */
  private static final int CHECKS_BEFORE_BOUNDS = 1;

  private final BlockSearch search;
  private final BlockReader reader;
  private final ThreadSearchState threadState;

  /**
   * A cache of verdicts by text id, for repeated lines. A slot holds twice the id, plus one if the
   * text matched; -1 if it is empty.
   */
  private long @Nullable [] verdicts;

  private int checks;
  private @Nullable PhraseScan scan;
  private @Nullable OrderCheck order;

  CandidateChecker(BlockSearch search, ThreadSearchState threadState) {
    this.search = search;
    reader = search.reader();
    this.threadState = threadState;
  }

  /** Tells whether a candidate matches. */
  boolean matches(int entry) throws IOException {
    int known = verdictOn(entry);
    return known >= 0 ? known != 0 : remember(entry, check(entry));
  }

  private boolean check(int entry) throws IOException {
    if (checks == CHECKS_BEFORE_BOUNDS) {
      order = search.newOrderCheck();
    }
    if (checks == CHECKS_BEFORE_SCAN
        && threadState.plan().checksByAutomaton()
        && isMostlyCopies()) {
      scan = threadState.scan();
    }
    checks++;
    if (order != null) {
      boolean matches = order.matches(entry);
      threadState.spend(threadState.checkCost(order.length()));
      return matches;
    }
    int minLength = threadState.plan().minLength();
    int length = minLength == 0 && scan == null ? 0 : reader.textLength(entry);
    if (length < minLength) {
      threadState.spend(Costs.STEP);
      return false;
    }
    if (scan == null) {
      return threadState.check(reader.text(entry));
    }
    threadState.spend(threadState.checkCost(length));
    return scan.matches(reader, length);
  }

  private boolean isMostlyCopies() {
    Block.Body body = reader.block().body();
    return body.tree() != null && 2L * body.storedLength() < body.tree().textLength();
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
