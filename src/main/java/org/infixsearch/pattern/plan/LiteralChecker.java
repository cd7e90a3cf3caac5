package org.infixsearch.pattern.plan;

import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.infixsearch.pattern.automata.Checker;
import org.infixsearch.pattern.expression.CaseFolding;
import org.infixsearch.text.BytesFinder;
import org.infixsearch.text.Framing;
import org.jspecify.annotations.Nullable;

/**
 * Checks for literals that follow each other in one value with anything between, as in {@code
 * *reset*peer*}. Taking the first occurrence of each is always best, so no automaton is needed.
 */
final class LiteralChecker implements Checker {
  private final BytesFinder[] literals;
  private final boolean caseless;
  private final BytesRefBuilder folded = new BytesRefBuilder();
  private int matchStart;

  LiteralChecker(List<Lookup.Literal> literals) {
    this.literals = new BytesFinder[literals.size()];
    boolean anyCaseless = false;
    for (int i = 0; i < this.literals.length; i++) {
      this.literals[i] = literals.get(i).finder();
      anyCaseless |= literals.get(i).isCaseless();
    }
    caseless = anyCaseless;
  }

  @Override
  public boolean matches(BytesRef values) {
    return endOfMatch(caseless ? CaseFolding.fold(values, folded) : values) >= 0;
  }

  @Override
  public byte @Nullable [] witness(BytesRef values) {
    int end = caseless ? -1 : endOfMatch(values);
    return end < 0 || end - matchStart > MAX_WITNESS
        ? null
        : Arrays.copyOfRange(values.bytes, matchStart, end);
  }

  /** Returns where the first match ends, or -1, and sets {@link #matchStart}. */
  private int endOfMatch(BytesRef text) {
    int end = text.offset + text.length;
    for (int from = text.offset; from < end; ) {
      int at = literals[0].indexIn(text.bytes, from, end);
      if (at < 0) {
        return -1;
      }
      matchStart = at;
      from = literals.length == 1 ? end : Math.min(end, Framing.endOfValue(text.bytes, at) + 1);
      for (int i = 1; i < literals.length && at >= 0; i++) {
        at = literals[i].indexIn(text.bytes, at + literals[i - 1].needle().length, from);
      }
      if (at >= 0) {
        return at + literals[literals.length - 1].needle().length;
      }
    }
    return -1;
  }
}
