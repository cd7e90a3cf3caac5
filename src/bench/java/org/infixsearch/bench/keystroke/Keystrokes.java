package org.infixsearch.bench.keystroke;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.infixsearch.bench.corpus.PeerCaseFolding;
import org.infixsearch.bench.results.BenchmarkException;

/**
 * Samples what is typed: runs of 1 to 8 letters from random lines, in lower case. Every other one
 * is the start of a word, and the rest start anywhere.
 */
public final class Keystrokes {
  static final int MAX_LETTERS = 8;
  private static final int MAX_TRIES = 1_000_000;

  private Keystrokes() {}

  /** Returns {@code perLength} texts of one letter, then as many of two, and so on. */
  public static List<String> sample(List<String> lines, int perLength, long seed) {
    Random random = new Random(seed);
    List<String> typed = new ArrayList<>();
    for (int letters = 1; letters <= MAX_LETTERS; letters++) {
      for (int i = 0; i < perLength; i++) {
        typed.add(PeerCaseFolding.of(run(lines, letters, i % 2 == 0, random)));
      }
    }
    return typed;
  }

  private static String run(List<String> lines, int letters, boolean startsWord, Random random) {
    for (int tries = 0; tries < MAX_TRIES; tries++) {
      int[] line = lines.get(random.nextInt(lines.size())).codePoints().toArray();
      int start = random.nextInt(line.length + 1);
      if (start + letters <= line.length
          && (!startsWord || start == 0 || !Character.isLetterOrDigit(line[start - 1]))) {
        String run = new String(line, start, letters);
        if (run.codePoints().allMatch(Character::isLetter)) {
          return run;
        }
      }
    }
    throw new BenchmarkException("the text has too few words of " + letters + " letters");
  }
}
