package org.infixsearch.facet;

import java.util.function.LongConsumer;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.pattern.expression.CaseFolding;
import org.infixsearch.pattern.expression.Utf8;
import org.infixsearch.text.BytesFinder;
import org.infixsearch.text.Scratch;

/** Finds what follows each occurrence of a text. */
final class StretchFinder extends KeyFinder {
  private final StretchRule rule;
  private final BytesFinder finder;
  private final Scratch folded = new Scratch();

  StretchFinder(StretchRule rule) {
    this.rule = rule;
    finder = rule.literal().finder();
  }

  @Override
  public void find(BytesRef values, LongConsumer spend) {
    clear();
    byte[] bytes = values.bytes;
    int limit = values.offset + values.length;
    boolean caseless = rule.literal().isCaseless();
    BytesRef searched = caseless ? CaseFolding.fold(values, folded) : values;
    int searchedLimit = searched.offset + searched.length;
    int length = finder.needle().length;
    // Folding keeps the characters but not their lengths, so the two texts are walked in step.
    int inFolded = searched.offset;
    int inValues = values.offset;
    for (int at = finder.indexIn(searched.bytes, searched.offset, searchedLimit);
        at >= 0;
        at = finder.nextIndexIn(searched.bytes, at, searchedLimit)) {
      while (caseless && inFolded < at + length) {
        inFolded = nextChar(searched.bytes, inFolded, searchedLimit);
        inValues = nextChar(bytes, inValues, limit);
      }
      int start = caseless ? inValues : at + length;
      int end = rule.end(bytes, start, limit);
      add(bytes, start, end == StretchRule.OPEN ? Math.max(start, limit - 1) : end);
      spend.accept(1 + Math.max(0, end - start));
    }
  }

  private static int nextChar(byte[] text, int at, int limit) {
    int next = Math.min(at + 1, limit);
    while (next < limit && Utf8.isTrail(text[next])) {
      next++;
    }
    return next;
  }
}
