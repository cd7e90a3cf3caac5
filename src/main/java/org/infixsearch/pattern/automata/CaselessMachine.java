package org.infixsearch.pattern.automata;

import org.infixsearch.pattern.expression.CaseFolding;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Utf8;
import org.infixsearch.primitives.IntList;

/**
 * Accepts any case variant of one case-folded literal. It is a chain of small tries, one for the
 * variants of each character, so its size is linear in the literal. Once built it is safe to share.
 *
 * @lucene.internal
 */
public final class CaselessMachine implements ByteMachine {
  // An edge is three ints: its byte, its target, and the previous edge of the same state.
  private static final int TARGET = 1;
  private static final int PREVIOUS = 2;
  private static final int NO_EDGE = -1;

  private final IntList lastEdges = new IntList();
  private final IntList edges = new IntList();

  public CaselessMachine(byte[] folded) {
    byte[] encoded = new byte[Utf8.MAX_LENGTH];
    int state = newState();
    for (int at = 0; at < folded.length; ) {
      int size = Utf8.sequenceLength(folded[at]);
      int after = at + Math.max(size, 1) == folded.length ? ACCEPT : newState();
      if (size == 0) {
        addEdge(state, folded[at], after); // Framing.START or Framing.END.
      } else {
        CharSet variants = CaseFolding.variants(Utf8.decode(folded, at, size));
        for (int range = 0; range < variants.rangeCount(); range++) {
          for (int c = variants.first(range); c <= variants.last(range); c++) {
            addPath(state, encoded, Utf8.encode(c, encoded, 0), after);
          }
        }
      }
      state = after;
      at += Math.max(size, 1);
    }
  }

  private int newState() {
    lastEdges.add(NO_EDGE);
    return lastEdges.size() - 1;
  }

  private void addPath(int from, byte[] bytes, int length, int to) {
    int state = from;
    for (int i = 0; i < length - 1; i++) {
      if (step(state, bytes[i]) == REJECT) {
        addEdge(state, bytes[i], newState());
      }
      state = step(state, bytes[i]);
    }
    addEdge(state, bytes[length - 1], to);
  }

  private void addEdge(int from, byte key, int to) {
    int edge = edges.size();
    edges.addAll(key, to, lastEdges.get(from));
    lastEdges.set(from, edge);
  }

  @Override
  public int start() {
    return 0;
  }

  @Override
  public int step(int state, byte next) {
    for (int edge = lastEdges.get(state); edge != NO_EDGE; edge = edges.get(edge + PREVIOUS)) {
      if (edges.get(edge) == next) {
        return edges.get(edge + TARGET);
      }
    }
    return REJECT;
  }
}
