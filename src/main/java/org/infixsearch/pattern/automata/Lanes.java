package org.infixsearch.pattern.automata;

/**
 * Runs a {@link Dfa}'s table over four documents at once. Each step of one document waits for the
 * lookup before it, and meanwhile the processor can take a step in three others.
 *
 * <p>The inner loop has no branch. That works because two states lead only to themselves: the one
 * that accepts, and {@link Dfa#UNKNOWN}, where a transition leads that is not worked out yet.
 */
final class Lanes {
  private static final int COUNT = 4;

  /** After at most this many steps, the lanes that have their answer get another document. */
  private static final int MAX_STEPS = 96;

  // For each lane: its document, where it has got to, and its state there.
  private final int[] documents = new int[COUNT];
  private final int[] positions = new int[COUNT];
  private final int[] states = new int[COUNT];

  /** A bit for each document of the last batch that the table could not decide. */
  private long undecided;

  /** Returns a bit for each document that reaches the accepting state. */
  long run(TextBatch batch, int[] table, ByteClasses classes, int start, int accepting) {
    undecided = 0;
    long accepted = 0;
    int next = 0;
    int busy = 0;
    while (busy > 0 || next < batch.size()) {
      for (; busy < COUNT && next < batch.size(); busy++, next++) {
        documents[busy] = next;
        positions[busy] = batch.start(next);
        states[busy] = start;
      }
      int steps = MAX_STEPS;
      for (int lane = 0; lane < busy; lane++) {
        steps = Math.min(steps, left(batch, lane));
      }
      // A lane without a document of its own repeats the first one's work.
      for (int lane = busy; lane < COUNT; lane++) {
        positions[lane] = positions[0];
        states[lane] = states[0];
      }
      advance(batch.bytes(), table, classes, steps);
      for (int lane = busy - 1; lane >= 0; lane--) {
        positions[lane] += steps;
        int state = states[lane];
        if (state == accepting || state == Dfa.UNKNOWN || left(batch, lane) == 0) {
          accepted |= (state == accepting ? 1L : 0) << documents[lane];
          undecided |= (state == Dfa.UNKNOWN ? 1L : 0) << documents[lane];
          busy--;
          documents[lane] = documents[busy];
          positions[lane] = positions[busy];
          states[lane] = states[busy];
        }
      }
    }
    return accepted;
  }

  long undecided() {
    return undecided;
  }

  private int left(TextBatch batch, int lane) {
    return batch.start(documents[lane] + 1) - positions[lane];
  }

  private void advance(byte[] text, int[] table, ByteClasses classes, int steps) {
    int at0 = positions[0];
    int at1 = positions[1];
    int at2 = positions[2];
    int at3 = positions[3];
    int state0 = states[0];
    int state1 = states[1];
    int state2 = states[2];
    int state3 = states[3];
    for (int i = 0; i < steps; i++) {
      state0 = table[state0 + classes.of(text[at0 + i])];
      state1 = table[state1 + classes.of(text[at1 + i])];
      state2 = table[state2 + classes.of(text[at2 + i])];
      state3 = table[state3 + classes.of(text[at3 + i])];
    }
    states[0] = state0;
    states[1] = state1;
    states[2] = state2;
    states[3] = state3;
  }
}
