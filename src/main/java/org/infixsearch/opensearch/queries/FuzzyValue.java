package org.infixsearch.opensearch.queries;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.util.automaton.Automaton;
import org.infixsearch.SubstringQuery;

/**
 * The whole values within some edits of a text, as Lucene's {@link FuzzyQuery} defines them.
 *
 * @lucene.internal
 */
public record FuzzyValue(String text, int maxEdits, int prefixLength, boolean transpositions) {
  public FuzzyValue {
    if (maxEdits < 0 || maxEdits > 2) {
      throw new IllegalArgumentException("[fuzziness] must be 0, 1 or 2, but is " + maxEdits);
    }
    if (prefixLength < 0) {
      throw new IllegalArgumentException("[prefix_length] cannot be negative");
    }
  }

  /**
   * Returns a nondeterministic automaton, which is linear in the text. Lucene's deterministic one
   * takes seconds to build for a long text of many different characters, and cannot be interrupted.
   */
  Automaton automaton() {
    int[] points = text.codePoints().toArray();
    Automaton.Builder builder = new Automaton.Builder();
    while (builder.getNumStates() <= state(points.length, maxEdits)) {
      builder.createState();
    }
    for (int read = 0; read <= points.length; read++) {
      int allowed = read < Math.min(prefixLength, points.length) ? 0 : maxEdits;
      for (int edits = 0; edits <= allowed; edits++) {
        // A deletion reads no input, so copy the transitions of the states that deletions reach.
        for (int deleted = 0;
            edits + deleted <= allowed && read + deleted <= points.length;
            deleted++) {
          addWays(builder, state(read, edits), points, read + deleted, edits + deleted, allowed);
        }
      }
    }
    return builder.finish();
  }

  /** The state reached after {@code read} characters of the text, using {@code edits} edits. */
  private int state(int read, int edits) {
    return read * (maxEdits + 1) + edits;
  }

  private void addWays(
      Automaton.Builder builder, int from, int[] points, int read, int edits, int allowed) {
    if (read == points.length) {
      builder.setAccept(from, true);
    } else {
      builder.addTransition(from, state(read + 1, edits), points[read]);
    }
    if (edits == allowed) {
      return;
    }
    // An insertion, a substitution and a transposition.
    builder.addTransition(from, state(read, edits + 1), 0, Character.MAX_CODE_POINT);
    if (read < points.length) {
      builder.addTransition(from, state(read + 1, edits + 1), 0, Character.MAX_CODE_POINT);
    }
    if (transpositions && read + 1 < points.length) {
      int halfway = builder.createState();
      builder.addTransition(from, halfway, points[read + 1]);
      builder.addTransition(halfway, state(read + 2, edits + 1), points[read]);
    }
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
  ToDoubleFunction<String> similarity(String field) {
    List<SubstringQuery> closer = new ArrayList<>();
    for (int edits = 0; edits < maxEdits; edits++) {
      closer.add(
          SubstringQuery.automaton(
              field, new FuzzyValue(text, edits, prefixLength, transpositions).automaton()));
    }
    return value -> {
      int edits = 0;
      while (edits < maxEdits && !closer.get(edits).matches(value)) {
        edits++;
      }
      return edits == 0 ? 1f : 1f - (float) edits / Math.min(length(text), length(value));
    };
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }
}
