package org.infixsearch.pattern.plan;

import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.pattern.expression.CaseFolding;
import org.infixsearch.text.BytesFinder;
import org.infixsearch.text.Framing;
import org.infixsearch.text.Scratch;

/**
 * Checks for literals that follow each other in one value with anything between, as in {@code
 * *reset*peer*}. Taking the first occurrence of each is always best, so no automaton is needed.
 */
final class LiteralChecker {
  private final BytesFinder[] literals;
  private final boolean caseless;
  private final Scratch scratch = new Scratch();

  LiteralChecker(List<Lookup.Literal> literals) {
    this.literals = literals.stream().map(Lookup.Literal::finder).toArray(BytesFinder[]::new);
    caseless = literals.stream().anyMatch(Lookup.Literal::isCaseless);
  }

  boolean matches(BytesRef values) {
    return matchesFolded(folded(values));
  }

  boolean foldsCase() {
    return caseless;
  }

  /** Returns a text as it is compared with the literals, valid until the next call. */
  BytesRef folded(BytesRef text) {
    return caseless ? CaseFolding.fold(text, scratch) : text;
  }

  boolean matchesFolded(BytesRef text) {
    int end = text.offset + text.length;
    for (int from = text.offset; from < end; ) {
      int at = literals[0].indexIn(text.bytes, from, end);
      if (at < 0) {
        return false;
      }
      from = literals.length == 1 ? end : Math.min(end, Framing.endOfValue(text.bytes, at) + 1);
      for (int i = 1; i < literals.length && at >= 0; i++) {
        at = literals[i].indexIn(text.bytes, at + literals[i - 1].needle().length, from);
      }
      if (at >= 0) {
        return true;
      }
    }
    return false;
  }
}
