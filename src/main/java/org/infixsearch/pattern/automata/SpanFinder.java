package org.infixsearch.pattern.automata;

import java.util.ArrayList;
import java.util.List;
import org.infixsearch.pattern.automata.MatchFinder.Match;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.ExprFactory;
import org.infixsearch.pattern.expression.Utf8;

/**
 * Finds where a pattern matches in a value: leftmost, longest, never overlapping and never empty.
 * It hands on each match as it finds it, and keeps none. Safe for use by many threads.
 *
 * <p>The longest match within two edits of "timeout" would include two unrelated characters next to
 * the word itself. So an approximate pattern is found in rounds: exactly, then within one edit in
 * the gaps that are left, then within two.
 *
 * @lucene.internal
 */
public final class SpanFinder {
  /** Takes the matches in a value, in order. */
  public interface Sink {
    /** Takes the start and end of a match, in chars. */
    void accept(int start, int end);
  }

  private final Expr pattern;
  private final boolean ignoreCase;

  /** The finder of each round, built when first needed. */
  private final SoftCache<List<MatchFinder>> idle = new SoftCache<>();

  public SpanFinder(Expr pattern, boolean ignoreCase) {
    this.pattern = pattern;
    this.ignoreCase = ignoreCase;
  }

  /** Finds the matches in {@code value} that start before the index {@code limit}. */
  public void find(String value, int limit, Sink sink) {
    String text = Utf8.wellFormed(value);
    if (!ignoreCase && pattern instanceof Expr.Text(String literal)) {
      int at = literal.isEmpty() ? -1 : text.indexOf(literal);
      for (; at >= 0 && at < limit; at = text.indexOf(literal, at + literal.length())) {
        sink.accept(at, at + literal.length());
      }
      return;
    }
    List<MatchFinder> rounds = idle.take(this::newRounds);
    find(rounds, text, 0, text.length(), limit, sink);
    idle.put(rounds);
  }

  /** Runs the first of {@code rounds} on {@code [from, to)}, and the others on its gaps. */
  private static void find(
      List<MatchFinder> rounds, String text, int from, int to, int limit, Sink sink) {
    if (rounds.isEmpty()) {
      return;
    }
    List<MatchFinder> later = rounds.subList(1, rounds.size());
    // A closer match past the limit still ends the gap in which the later rounds look.
    int lookUntil = later.isEmpty() ? limit : to;
    for (int at = from; at < limit; ) {
      Match match = rounds.getFirst().findLongest(text, at, to, lookUntil, at > from);
      find(later, text, at, match == null ? to : match.start(), limit, sink);
      if (match == null || match.start() >= limit) {
        return;
      }
      sink.accept(match.start(), match.end());
      at = match.end();
    }
  }

  private List<MatchFinder> newRounds() {
    List<Expr> rounds = new ArrayList<>();
    List<Expr> items = pattern.items();
    for (int i = 0; i < items.size(); i++) {
      if (items.get(i) instanceof Expr.Near near) {
        for (int edits = 0; edits < near.edits(); edits++) {
          List<Expr> closer = new ArrayList<>(items);
          closer.set(i, near.withEdits(edits));
          rounds.add(ExprFactory.sequence(closer));
        }
      }
    }
    rounds.add(pattern);
    return rounds.stream()
        .map(round -> new MatchFinder(NfaBuilder.build(round, ignoreCase)))
        .toList();
  }
}
