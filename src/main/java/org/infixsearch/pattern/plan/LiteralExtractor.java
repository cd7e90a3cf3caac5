package org.infixsearch.pattern.plan;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.pattern.expression.CaseFolding;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.Expr.Anchor;
import org.infixsearch.pattern.expression.ExprFactory;
import org.infixsearch.pattern.expression.PatternLimits;
import org.infixsearch.text.Framing;
import org.jspecify.annotations.Nullable;

/**
 * Works out which literals the matches of an expression contain.
 *
 * <p>While a subexpression matches only a few strings, they are enumerated and concatenated with
 * those of its neighbours. Where that is no longer possible, the strings so far become one required
 * lookup, and enumeration starts again. Anchors are encoded as the {@link Framing} bytes.
 */
final class LiteralExtractor {
  /** A larger character class is left to the automaton instead of being enumerated. */
  private static final int MAX_CLASS = 4;

  private static final int MAX_STRINGS = 16;

  /** How many copies of a repeated subexpression are unrolled. */
  private static final int MAX_COPIES = 32;

  /**
   * A single string of up to this many bytes is concatenated even with a set larger than {@link
   * #MAX_STRINGS}.
   */
  private static final int MAX_AFFIX = 16;

  /** How many bytes joining may copy in all. It bounds the time that compiling takes. */
  private static final int MAX_JOINED_BYTES = 4 * PatternLimits.MAX_LIST_LENGTH;

  /** A fuzzy text is split into thirds only if each has at least this many characters. */
  private static final int MIN_THIRD = 4;

  /** The fixed cost, in bytes, that each string adds to {@link #joinedBytes}. */
  private static final int STRING_OVERHEAD = 16;

  private static final Set<BytesRef> EMPTY = Set.of(new BytesRef());
  private static final Facts UNKNOWN = new Facts(null, Lookup.All.EVERYTHING);

  private final boolean ignoreCase;
  private long joinedBytes;

  /** A boundary is taken for the empty string, so the strings found are more than the matches. */
  private boolean sawBoundary;

  /**
   * What is known of an expression.
   *
   * @param strings every string that it matches, or null if there are too many to enumerate
   * @param lookup what it requires, if the strings are not known
   */
  private record Facts(@Nullable Set<BytesRef> strings, Lookup lookup) {
    Facts(Set<BytesRef> strings) {
      this(strings, Lookup.All.EVERYTHING);
    }
  }

  /**
   * What to look up for an expression.
   *
   * @param lookup what all matches contain
   * @param exact whether everything that contains that is a match
   */
  record Extracted(Lookup lookup, boolean exact) {}

  private LiteralExtractor(boolean ignoreCase) {
    this.ignoreCase = ignoreCase;
  }

  static Extracted of(Expr expr, boolean ignoreCase) {
    LiteralExtractor literals = new LiteralExtractor(ignoreCase);
    Facts facts = literals.facts(expr);
    Lookup lookup = literals.required(facts);
    boolean exact = facts.strings != null && !literals.sawBoundary;
    return new Extracted(
        exact && lookup.equals(Lookup.All.EVERYTHING) ? anyValue() : lookup, exact);
  }

  /** Returns the literal that every value contains. */
  private static Lookup.Literal anyValue() {
    return new Lookup.Literal(new byte[] {Framing.START}, false);
  }

  /** Returns the literals if the expression has the common form {@code a.*b.*c}, or else null. */
  static @Nullable List<Lookup.Literal> inOrder(Expr expr, boolean ignoreCase) {
    List<Lookup.Literal> literals = new ArrayList<>();
    List<Expr> items = expr.items();
    byte[] run = {};
    for (int i = 0; i < items.size(); i++) {
      Expr item = items.get(i);
      if (item instanceof Expr.Text(String text)) {
        run = concat(run, encode(text, ignoreCase));
      } else if (item == Anchor.START && i == 0) {
        run = frame(Anchor.START);
      } else if (item == Anchor.END && i == items.size() - 1) {
        run = concat(run, frame(Anchor.END));
      } else if (ExprFactory.ANYTHING.equals(item) && run.length > 0) {
        literals.add(new Lookup.Literal(run, ignoreCase));
        run = new byte[0];
      } else {
        return null;
      }
    }
    literals.add(run.length == 0 ? anyValue() : new Lookup.Literal(run, ignoreCase));
    return run.length == 0 && literals.size() > 1 ? null : literals;
  }

  private Facts facts(Expr expr) {
    return switch (expr) {
      case Expr.Text(String text) -> new Facts(Set.of(new BytesRef(encode(text, ignoreCase))));
      case Anchor anchor -> new Facts(Set.of(new BytesRef(frame(anchor))));
      case Expr.Boundary boundary -> {
        sawBoundary = true;
        yield new Facts(EMPTY);
      }
      case Expr.Chars(CharSet set) -> chars(set);
      case Expr.Sequence(List<Expr> items) -> sequence(items.stream().map(this::facts).toList());
      case Expr.Choice(List<Expr> branches) -> choice(branches.stream().map(this::facts).toList());
      case Expr.Repeat repeat -> repeat(repeat);
      case Expr.Near near -> near(near);
      case Expr.Graph graph -> UNKNOWN;
    };
  }

  private Facts chars(CharSet set) {
    if (set.size() > MAX_STRINGS) {
      return UNKNOWN;
    }
    Set<BytesRef> strings = new LinkedHashSet<>();
    set.members()
        .filter(c -> Character.getType(c) != Character.SURROGATE)
        .forEach(c -> strings.add(new BytesRef(encode(Character.toString(c), ignoreCase))));
    return strings.size() <= MAX_CLASS ? new Facts(strings) : UNKNOWN;
  }

  private Facts sequence(List<Facts> items) {
    List<Lookup> required = new ArrayList<>();
    Set<BytesRef> run = EMPTY;
    for (Facts item : items) {
      Set<BytesRef> joined = item.strings == null ? null : join(run, item.strings);
      if (joined != null) {
        run = joined;
      } else {
        required.add(anyOf(run));
        required.add(item.lookup);
        run = item.strings == null ? EMPTY : item.strings;
      }
    }
    if (required.isEmpty()) {
      return new Facts(run);
    }
    required.add(anyOf(run));
    return new Facts(null, Lookup.all(required));
  }

  /**
   * Returns every concatenation of a head and a tail, or null if the result is too large or would
   * have an anchor in the middle.
   */
  private @Nullable Set<BytesRef> join(Set<BytesRef> heads, Set<BytesRef> tails) {
    if (heads.equals(EMPTY)) {
      return tails;
    }
    if (joinedBytes > MAX_JOINED_BYTES) {
      return null;
    }
    if ((long) heads.size() * tails.size() > MAX_STRINGS && !isAffix(heads) && !isAffix(tails)) {
      return null;
    }
    Set<BytesRef> joined = new LinkedHashSet<>();
    for (BytesRef head : heads) {
      for (BytesRef tail : tails) {
        boolean touch = head.length > 0 && tail.length > 0;
        if (touch
            && (head.bytes[head.length - 1] == Framing.END || tail.bytes[0] == Framing.START)) {
          return null;
        }
        joinedBytes += STRING_OVERHEAD + head.length + tail.length;
        joined.add(new BytesRef(concat(head.bytes, tail.bytes)));
      }
    }
    return joined;
  }

  private static boolean isAffix(Set<BytesRef> strings) {
    return strings.size() == 1 && strings.iterator().next().length <= MAX_AFFIX;
  }

  private Facts choice(List<Facts> branches) {
    Set<BytesRef> strings = new LinkedHashSet<>();
    for (Facts branch : branches) {
      if (branch.strings == null) {
        return new Facts(null, Lookup.any(branches.stream().map(this::required).toList()));
      }
      strings.addAll(branch.strings);
    }
    return new Facts(strings);
  }

  private Facts repeat(Expr.Repeat repeat) {
    if (repeat.min() == 0) {
      return repeat.max() == 1 ? choice(List.of(new Facts(EMPTY), facts(repeat.body()))) : UNKNOWN;
    }
    List<Facts> copies =
        Collections.nCopies(Math.min(repeat.min(), MAX_COPIES), facts(repeat.body()));
    List<Facts> items = new ArrayList<>(copies);
    if (repeat.max() != copies.size()) {
      items.add(UNKNOWN);
    }
    return sequence(items);
  }

  /**
   * With k edits, one of k + 1 pieces of the text is untouched. With one edit, so are two of three
   * pieces, which rules out more as long as they are not short.
   */
  private Facts near(Expr.Near near) {
    if (near.edits() == 1 && near.text().codePoints().count() >= 3 * MIN_THIRD) {
      Lookup ends = Lookup.all(List.of(pieces(near, 0, 1, 3), pieces(near, 2, 3, 3)));
      return new Facts(
          null, Lookup.any(List.of(pieces(near, 0, 2, 3), pieces(near, 1, 3, 3), ends)));
    }
    int count = near.edits() + 1;
    return new Facts(
        null,
        Lookup.any(
            IntStream.range(0, count).mapToObj(i -> pieces(near, i, i + 1, count)).toList()));
  }

  /**
   * Returns the lookup of the pieces {@code [from, to)} of a text split into {@code count} pieces.
   *
   * <p>One swap across a border would spoil two pieces. It is counted against the later one, and
   * the earlier one is also looked up with that swap made: "lm" of "lmap" also as "lam".
   */
  private Lookup pieces(Expr.Near near, int from, int to, int count) {
    int[] points = near.text().codePoints().toArray();
    int start = points.length * from / count;
    int end = points.length * to / count;
    Set<BytesRef> forms = new LinkedHashSet<>();
    forms.add(new BytesRef(encode(new String(points, start, end - start), ignoreCase)));
    if (near.transpositions() && start < end && end < points.length) {
      int last = points[end - 1];
      points[end - 1] = points[end];
      points[end] = last;
      forms.add(new BytesRef(encode(new String(points, start, end + 1 - start), ignoreCase)));
    }
    return anyOf(forms);
  }

  private Lookup required(Facts facts) {
    return facts.strings == null ? facts.lookup : anyOf(facts.strings);
  }

  private Lookup anyOf(Set<BytesRef> strings) {
    List<Lookup> literals = new ArrayList<>();
    for (BytesRef string : strings) {
      // A single byte outside ASCII is an anchor, which every value has.
      if (string.length == 0 || (string.length == 1 && string.bytes[0] < 0)) {
        return Lookup.All.EVERYTHING;
      }
      literals.add(new Lookup.Literal(string.bytes, ignoreCase));
    }
    return Lookup.any(literals);
  }

  private static byte[] encode(String text, boolean ignoreCase) {
    return (ignoreCase ? CaseFolding.fold(text) : text).getBytes(StandardCharsets.UTF_8);
  }

  private static byte[] frame(Anchor anchor) {
    return new byte[] {anchor == Anchor.START ? Framing.START : Framing.END};
  }

  private static byte[] concat(byte[] head, byte[] tail) {
    byte[] joined = Arrays.copyOf(head, head.length + tail.length);
    System.arraycopy(tail, 0, joined, head.length, tail.length);
    return joined;
  }
}
