package org.infixsearch.pattern.plan;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.pattern.automata.ByteMachine;
import org.infixsearch.pattern.automata.Dfa;
import org.infixsearch.pattern.automata.Nfa;
import org.infixsearch.pattern.automata.NfaBuilder;
import org.infixsearch.pattern.automata.Opening;
import org.infixsearch.pattern.automata.ResourceMeter;
import org.infixsearch.pattern.automata.ShapeAutomaton;
import org.infixsearch.pattern.automata.SoftCache;
import org.infixsearch.pattern.automata.SpanFinder;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.ExprFactory;
import org.jspecify.annotations.Nullable;

/**
 * A compiled pattern: what to look up, how to check a document, and where the matches lie. Safe for
 * use by many threads. Automata are built only when first needed, which for most queries is never.
 *
 * @lucene.internal
 */
public final class Plan {
  /** Heap per NFA state, including its entries in the state sets of a checker and a walker. */
  private static final int BYTES_PER_STATE = 64;

  /** The same where the NFA is a trie of literals, of which few states are active at once. */
  private static final int BYTES_PER_LITERAL_STATE = 20;

  private static final int BYTES_PER_LITERAL = 256;
  private static final int FEW_LITERALS = 16;

  private final Expr pattern;
  private final boolean ignoreCase;

  /** Matches the same values as {@link #pattern}, but not necessarily at the same offsets. */
  private final Expr trimmed;

  /** The literals, if the pattern is just those with anything between them. */
  private final @Nullable List<Lookup.Literal> literals;

  private final Lookup lookup;
  private final int literalCount;
  private final boolean exact;
  private final boolean walkable;
  private final int minLength;

  private final SoftCache<Nfa> nfa = new SoftCache<>();

  /** Reused by {@link #matches}. */
  private final SoftCache<Predicate<BytesRef>> idleChecker = new SoftCache<>();

  private final SpanFinder spanFinder;
  private final @Nullable Plan singleLines;

  private final UnaryOperator<String> normalizer;

  /** Compiles a pattern for values that are indexed as they are given. */
  public Plan(Expr pattern, boolean ignoreCase) {
    this(pattern, ignoreCase, UnaryOperator.identity());
  }

  /** Compiles a pattern, already normalized, for values that went through {@code normalizer}. */
  public Plan(Expr pattern, boolean ignoreCase, UnaryOperator<String> normalizer) {
    this.normalizer = normalizer;
    this.pattern = pattern;
    this.ignoreCase = ignoreCase;
    spanFinder = new SpanFinder(pattern, ignoreCase);
    trimmed = ExprTrimmer.trim(pattern);
    literals = LiteralExtractor.inOrder(trimmed, ignoreCase);
    if (literals != null) {
      exact = literals.size() == 1;
      lookup = exact ? literals.getFirst() : Lookup.all(List.copyOf(literals));
    } else {
      LiteralExtractor.Extracted result = LiteralExtractor.of(trimmed, ignoreCase);
      exact = result.exact();
      lookup = result.lookup();
    }
    literalCount = lookup.literalCount();
    walkable = literals == null && !exact && !hasGap(trimmed);
    minLength = literals == null ? trimmed.minLength() : 0;
    Expr simpler = exact || literals != null ? pattern : pattern.forSingleLines();
    singleLines = simpler.equals(pattern) ? null : new Plan(simpler, ignoreCase);
  }

  /**
   * Compiles a pattern that matches only values which {@code wider} matches too. It takes over that
   * plan's lookup, which saves working one out.
   */
  public Plan(Expr pattern, Plan wider) {
    this.pattern = pattern;
    normalizer = wider.normalizer;
    ignoreCase = wider.ignoreCase;
    spanFinder = new SpanFinder(pattern, ignoreCase);
    trimmed = pattern;
    literals = null;
    lookup = wider.lookup;
    literalCount = wider.literalCount;
    exact = false;
    walkable = wider.walkable || wider.exact;
    minLength = wider.minLength;
    singleLines = null;
  }

  /**
   * Returns a simpler plan for values without a line break, or null if there is none. In those,
   * Perl's {@code a.*b} is just two literals in order, and <code>^.{500,}$</code> just a length.
   */
  public @Nullable Plan forSingleLines() {
    return singleLines;
  }

  /**
   * Tells whether there is a {@code .*} or the like. After one, a tree walk could prune no edge,
   * and would visit the whole subtree.
   */
  private static boolean hasGap(Expr expr) {
    return switch (expr) {
      case Expr.Sequence(List<Expr> items) -> items.stream().anyMatch(Plan::hasGap);
      case Expr.Choice(List<Expr> branches) -> branches.stream().anyMatch(Plan::hasGap);
      case Expr.Repeat(Expr body, int min, int max) ->
          (max == Expr.UNBOUNDED && ExprFactory.ANY_CHAR.equals(body.forSingleLines()))
              || hasGap(body);
      default -> false;
    };
  }

  /** Returns the pattern that was compiled. */
  public Expr pattern() {
    return pattern;
  }

  /** Returns what every matching document contains. */
  public Lookup lookup() {
    return lookup;
  }

  /** Returns how many literals the lookup has. */
  public int literalCount() {
    return literalCount;
  }

  /** Tells whether the literals are so few that looking them all up is always cheap. */
  public boolean hasFewLiterals() {
    return literalCount <= FEW_LITERALS;
  }

  /** Tells whether every document that the lookup finds is a match. */
  public boolean isExact() {
    return exact;
  }

  /** Tells whether characters also match their case variants. */
  public boolean ignoresCase() {
    return ignoreCase;
  }

  /** Tells whether a checker runs an automaton, which is slower than finding literals. */
  public boolean checksByAutomaton() {
    return literals == null;
  }

  /** Returns a length in bytes under which no document matches. */
  public int minLength() {
    return minLength;
  }

  /**
   * Returns the literals if the pattern is just those, in order, with anything between them, and if
   * the lookup has them all. Otherwise returns none.
   */
  public List<Lookup.Literal> literalsInOrder() {
    return literals != null && literals.size() == literalCount ? literals : List.of();
  }

  /** Tells whether walking the pattern down a tree may beat checking the lookup's candidates. */
  public boolean isWalkable() {
    return walkable;
  }

  /** Returns the lengths of the values that match, or null if their text matters. */
  public @Nullable LengthRange lengths() {
    return literals == null ? LengthRange.of(trimmed) : null;
  }

  /**
   * Returns a new checker, which tells one thread whether any of a document's framed values
   * matches. Time spent building its automaton is charged to the meter.
   */
  public Predicate<BytesRef> newChecker(ResourceMeter meter) {
    return literals != null
        ? new LiteralChecker(literals)::matches
        : new Dfa(nfa(meter), true, Opening.of(trimmed, ignoreCase), meter)::matches;
  }

  /** Returns a new machine for walking a plan without gaps, for use by one thread. */
  public ByteMachine newWalker(ResourceMeter meter) {
    return new Dfa(nfa(meter), false, null, meter);
  }

  /** Returns a new judge of shapes, or null unless the pattern is just literals in order. */
  public @Nullable LiteralJudge newLiteralJudge() {
    return literals == null ? null : new LiteralJudge(literals);
  }

  /** Returns a new automaton for shapes, which suits any pattern. */
  public ShapeAutomaton newShapeAutomaton(ResourceMeter meter) {
    return new ShapeAutomaton(new Dfa(nfa(meter), true, null, meter), meter);
  }

  private Nfa nfa(ResourceMeter meter) {
    return nfa.get(() -> NfaBuilder.build(trimmed, ignoreCase, meter));
  }

  /** Tells whether any of one document's framed values matches. */
  public boolean matches(BytesRef values) {
    Predicate<BytesRef> checker = idleChecker.take(() -> newChecker(ResourceMeter.UNLIMITED));
    boolean matches = checker.test(values);
    idleChecker.put(checker);
    return matches;
  }

  /** Returns what finds where the matches lie in a value. */
  public SpanFinder spanFinder() {
    return spanFinder;
  }

  /** Returns what was done to each value before it was indexed, by default nothing. */
  public UnaryOperator<String> normalizer() {
    return normalizer;
  }

  /** Returns about how many states the pattern's automaton has. */
  public long states() {
    return pattern.stateCount();
  }

  /**
   * Returns about how much heap the plan takes while one thread runs it with the smallest tables.
   */
  public long memory() {
    int bytesPerState = exact && !ignoreCase ? BYTES_PER_LITERAL_STATE : BYTES_PER_STATE;
    long own = bytesPerState * states() + (long) BYTES_PER_LITERAL * literalCount;
    return singleLines == null ? own : own + singleLines.memory();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Plan plan
        && ignoreCase == plan.ignoreCase
        && pattern.equals(plan.pattern);
  }

  @Override
  public int hashCode() {
    return 31 * pattern.hashCode() + Boolean.hashCode(ignoreCase);
  }

  @Override
  public String toString() {
    if (exact) {
      return "look up " + lookup;
    }
    if (lengths() != null) {
      return "check the length of every document";
    }
    String check =
        lookup.equals(Lookup.All.EVERYTHING)
            ? "check every document"
            : "look up " + lookup + ", then check the candidates";
    return isWalkable() ? check + ", or walk the automaton" : check;
  }
}
