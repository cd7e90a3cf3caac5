package org.infixsearch.opensearch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.LevenshteinAutomata;
import org.apache.lucene.util.automaton.Operations;

/** The whole values within some edits of a text, as Lucene's {@link FuzzyQuery} defines them. */
record FuzzyValue(String text, int maxEdits, int prefixLength, boolean transpositions) {
  FuzzyValue {
    if (maxEdits < 0 || maxEdits > 2) {
      throw new IllegalArgumentException("[fuzziness] must be 0, 1 or 2, but is " + maxEdits);
    }
    if (prefixLength < 0) {
      throw new IllegalArgumentException("[prefix_length] cannot be negative");
    }
  }

  Automaton automaton() {
    return automaton(maxEdits);
  }

  private Automaton automaton(int edits) {
    int[] codePoints = text.codePoints().toArray();
    int split = Math.min(prefixLength, codePoints.length);
    String prefix = new String(codePoints, 0, split);
    return new LevenshteinAutomata(text.substring(prefix.length()), transpositions)
        .toAutomaton(edits, prefix);
  }

  /**
   * Parts of the text of which every match contains one; none if the text is too short.
   *
   * <p>There is one more piece than there are edits, so one stays whole. A character is left out
   * between pieces, or one transposition could spoil two.
   */
  List<String> pieces() {
    int[] codePoints = text.codePoints().toArray();
    int length = (codePoints.length - maxEdits) / (maxEdits + 1);
    List<String> pieces = new ArrayList<>();
    for (int piece = 0; length > 0 && piece <= maxEdits; piece++) {
      pieces.add(new String(codePoints, piece * (length + 1), length));
    }
    return pieces;
  }

  /** Ranks the values that match: 1 for the text itself, and less for each edit. */
  ToDoubleFunction<String> similarity() {
    List<Automaton> closer = new ArrayList<>();
    for (int edits = 0; edits < maxEdits; edits++) {
      closer.add(Operations.determinize(automaton(edits), Integer.MAX_VALUE));
    }
    return value -> {
      int edits = 0;
      while (edits < maxEdits && !Operations.run(closer.get(edits), value)) {
        edits++;
      }
      return edits == 0 ? 1f : 1f - (float) edits / Math.min(length(text), length(value));
    };
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }
}
