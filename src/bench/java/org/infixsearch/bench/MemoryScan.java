package org.infixsearch.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * No index: the lines as strings on the heap, searched by the JDK's vectorized {@code indexOf}. It
 * is given a case-folded copy for ignore-case, tests the filter first, on a column of numbers, and
 * runs a regexp or an edit-distance automaton only on lines that have the literals.
 */
final class MemoryScan implements Searcher {
  private final String[] lines;
  private final String[] foldedLines;
  private final int[] buckets;

  MemoryScan(Corpus corpus) throws IOException {
    try (LineReader reader = corpus.lines()) {
      lines = reader.next(Integer.MAX_VALUE).toArray(String[]::new);
    }
    foldedLines = Arrays.stream(lines).map(CaseFold::of).toArray(String[]::new);
    buckets = new int[lines.length];
    Arrays.setAll(buckets, Buckets::of);
  }

  @Override
  public int search(Cell cell, Needle needle) {
    int limit = cell.mode().expected(Integer.MAX_VALUE);
    return needle.isFiltered()
        ? countInBucket(needle.bucket(), needle.matcher(), limit)
        : count(needle.folds() ? foldedLines : lines, needle.matcher(), limit);
  }

  private static int count(String[] texts, Predicate<String> matcher, int limit) {
    int hits = 0;
    for (String text : texts) {
      if (matcher.test(text) && ++hits == limit) {
        break;
      }
    }
    return hits;
  }

  private int countInBucket(int bucket, Predicate<String> matcher, int limit) {
    int hits = 0;
    for (int line = 0; line < buckets.length; line++) {
      if (buckets[line] == bucket && matcher.test(lines[line]) && ++hits == limit) {
        break;
      }
    }
    return hits;
  }
}
