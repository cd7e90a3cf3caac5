package org.infixsearch.pattern.plan;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.infixsearch.pattern.automata.ByteMachine;
import org.infixsearch.pattern.automata.CaselessMachine;
import org.infixsearch.pattern.expression.CaseFolding;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.primitives.IntList;
import org.infixsearch.text.BytesFinder;
import org.infixsearch.text.Framing;
import org.infixsearch.text.Grams;
import org.jspecify.annotations.Nullable;

/**
 * The literals that every match contains, joined by "and" and "or": what to look up in a tree.
 *
 * @lucene.internal
 */
public sealed interface Lookup {

  /** Returns how many literals there are to look up. */
  default int literalCount() {
    return switch (this) {
      case Literal literal -> 1;
      case All(List<Lookup> parts) -> parts.stream().mapToInt(Lookup::literalCount).sum();
      case Any(List<Lookup> parts) -> parts.stream().mapToInt(Lookup::literalCount).sum();
    };
  }

  /**
   * Returns the length of the longest literal that is required, or the minimum of that over
   * alternatives. It estimates selectivity.
   */
  private int strength() {
    return switch (this) {
      case Literal literal -> literal.finder.needle().length;
      case All(List<Lookup> parts) -> parts.isEmpty() ? 0 : parts.getFirst().strength();
      case Any(List<Lookup> parts) ->
          parts.stream().mapToInt(Lookup::strength).min().orElse(Integer.MAX_VALUE);
    };
  }

  /** Returns a lookup that needs all of these. Dropping some is safe, so only a few are kept. */
  static Lookup all(Collection<Lookup> lookups) {
    Set<Lookup> parts = new LinkedHashSet<>();
    for (Lookup lookup : lookups) {
      parts.addAll(lookup instanceof All all ? all.parts : List.of(lookup));
    }
    if (parts.size() == 1) {
      return parts.iterator().next();
    }
    Comparator<Lookup> strongestFirst = Comparator.comparingInt(Lookup::strength).reversed();
    return new All(parts.stream().sorted(strongestFirst).limit(All.MAX_PARTS).toList());
  }

  /** Returns a lookup that needs any of these. */
  static Lookup any(Collection<Lookup> lookups) {
    Set<Lookup> parts = new LinkedHashSet<>();
    for (Lookup lookup : lookups) {
      parts.addAll(lookup instanceof Any any ? any.parts : List.of(lookup));
    }
    if (parts.contains(All.EVERYTHING)) {
      return All.EVERYTHING;
    }
    return parts.size() == 1 ? parts.iterator().next() : new Any(List.copyOf(parts));
  }

  private static String join(List<Lookup> parts, String operator) {
    int shown = 8;
    String rest = parts.size() > shown ? operator + (parts.size() - shown) + " more" : "";
    return parts.stream()
        .limit(shown)
        .map(Lookup::toString)
        .collect(Collectors.joining(operator, "(", rest + ")"));
  }

  /**
   * All of the parts.
   *
   * @param parts the strongest first
   */
  record All(List<Lookup> parts) implements Lookup {
    /** Rules out no document. */
    public static final Lookup EVERYTHING = new All(List.of());

    private static final int MAX_PARTS = 8;

    @Override
    public String toString() {
      return parts.isEmpty() ? "everything" : join(parts, " and ");
    }
  }

  /**
   * Any of the parts.
   *
   * @param parts if there are none, nothing matches
   */
  record Any(List<Lookup> parts) implements Lookup {
    @Override
    public String toString() {
      return parts.isEmpty() ? "nothing" : join(parts, " or ");
    }
  }

  /** A string of UTF-8, which may begin or end with the bytes that frame a value. */
  final class Literal implements Lookup {
    /** Only this many bytes are hashed: testing more n-grams would cost more than the lookup. */
    private static final int MAX_HASHED = 128;

    private final BytesFinder finder;
    private final boolean caseless;
    private volatile @Nullable ByteMachine machine;

    /** Makes a literal of at least one byte; if case is ignored, it must be folded. */
    Literal(byte[] bytes, boolean ignoreCase) {
      finder = new BytesFinder(bytes);
      caseless = ignoreCase && CaseFolding.hasVariants(bytes);
    }

    /** Returns a finder for the bytes, which if {@link #isCaseless} are folded. */
    public BytesFinder finder() {
      return finder;
    }

    /** Tells whether this stands for several strings that differ in case. */
    public boolean isCaseless() {
      return caseless;
    }

    /** Returns, in a new array, the hashes of {@link Grams} that every case variant contains. */
    public int[] grams() {
      byte[] bytes = finder.needle();
      int length = Math.min(bytes.length, MAX_HASHED);
      IntList hashes = new IntList(length);
      int from = 0;
      for (int at = 0; caseless && at < length; at++) {
        if (!CaseFolding.staysAscii(bytes[at])) {
          Grams.select(bytes, from, at, hashes);
          from = at + 1;
        }
      }
      Grams.select(bytes, from, length, hashes);
      return hashes.toArray();
    }

    /** Returns an automaton that accepts every case variant of the literal. */
    public ByteMachine variants() {
      ByteMachine built = machine;
      if (built == null) {
        built = new CaselessMachine(finder.needle());
        machine = built;
      }
      return built;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Literal literal
          && caseless == literal.caseless
          && Arrays.equals(finder.needle(), literal.finder.needle());
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(finder.needle());
    }

    @Override
    public String toString() {
      byte[] bytes = finder.needle();
      int from = bytes[0] == Framing.START ? 1 : 0;
      int to = bytes.length - (bytes[bytes.length - 1] == Framing.END ? 1 : 0);
      return (from > 0 ? "^" : "")
          + Expr.Text.quote(new String(bytes, from, to - from, StandardCharsets.UTF_8))
          + (caseless ? "i" : "")
          + (to < bytes.length ? "$" : "");
    }
  }
}
