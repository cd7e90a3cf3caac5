package org.infixsearch.testing;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.Operations;

/**
 * A regular expression as the {@link Oracle} understands it. A shape is matched straight from its
 * definition, and is spelled in each syntax for the library to parse; tests never parse one.
 */
public sealed interface Shape {
  Shape ANY_CHARACTER = new Range(0, Character.MAX_CODE_POINT, false);
  Shape ANYTHING = new Repeat(ANY_CHARACTER, 0, Repeat.UNBOUNDED);

  /** The regular expression languages, with the characters that each needs escaped. */
  enum Syntax {
    LUCENE("\\.[]{}()*+?|&~#@<>\"^"),
    POSIX("\\.[{()*+?|^$"),
    JAVA("\\.[{()*+?|^$");

    private final String operators;

    Syntax(String operators) {
      this.operators = operators;
    }
  }

  /** Returns every place in {@code text} where a match from one of {@code starts} can end. */
  BitSet ends(int[] text, BitSet starts, boolean ignoreCase);

  String spell(Syntax syntax);

  Automaton automaton();

  static Shape literal(String text) {
    return new Sequence(text.codePoints().mapToObj(Shape::character).toList());
  }

  static Shape character(int codePoint) {
    return new Range(codePoint, codePoint, false);
  }

  static Shape sequence(Shape... parts) {
    return new Sequence(List.of(parts));
  }

  /** One code point from {@code first} to {@code last}, or if negated, any other. */
  record Range(int first, int last, boolean negated) implements Shape {
    boolean accepts(int codePoint, boolean ignoreCase) {
      boolean member = first <= codePoint && codePoint <= last;
      if (ignoreCase) {
        for (int other : Cases.variants(codePoint)) {
          member |= first <= other && other <= last;
        }
      }
      return member != negated;
    }

    @Override
    public BitSet ends(int[] text, BitSet starts, boolean ignoreCase) {
      BitSet ends = new BitSet();
      for (int i = starts.nextSetBit(0); i >= 0 && i < text.length; i = starts.nextSetBit(i + 1)) {
        if (accepts(text[i], ignoreCase)) {
          ends.set(i + 1);
        }
      }
      return ends;
    }

    @Override
    public String spell(Syntax syntax) {
      if (equals(ANY_CHARACTER)) {
        return ".";
      }
      String from = Character.toString(first);
      if (first == last && !negated) {
        return syntax.operators.contains(from) ? "\\" + from : from;
      }
      String to = first == last ? "" : "-" + Character.toString(last);
      return (negated ? "[^" : "[") + from + to + "]";
    }

    @Override
    public Automaton automaton() {
      Automaton members = Automata.makeCharRange(first, last);
      return negated ? Operations.minus(Automata.makeAnyChar(), members, 100) : members;
    }
  }

  /** The parts one after another. */
  record Sequence(List<Shape> parts) implements Shape {
    @Override
    public BitSet ends(int[] text, BitSet starts, boolean ignoreCase) {
      BitSet ends = starts;
      for (int i = 0; i < parts.size() && !ends.isEmpty(); i++) {
        ends = parts.get(i).ends(text, ends, ignoreCase);
      }
      return ends;
    }

    @Override
    public String spell(Syntax syntax) {
      return parts.isEmpty() ? "()" : parts.stream().map(p -> p.spell(syntax)).collect(joining());
    }

    @Override
    public Automaton automaton() {
      return parts.isEmpty()
          ? Automata.makeEmptyString()
          : Operations.concatenate(parts.stream().map(Shape::automaton).toList());
    }
  }

  /** Any one of the branches. */
  record Choice(List<Shape> branches) implements Shape {
    @Override
    public BitSet ends(int[] text, BitSet starts, boolean ignoreCase) {
      BitSet ends = new BitSet();
      branches.forEach(branch -> ends.or(branch.ends(text, starts, ignoreCase)));
      return ends;
    }

    @Override
    public String spell(Syntax syntax) {
      return "(" + spellBare(syntax) + ")";
    }

    String spellBare(Syntax syntax) {
      return branches.stream().map(branch -> branch.spell(syntax)).collect(joining("|"));
    }

    @Override
    public Automaton automaton() {
      return Operations.union(branches.stream().map(Shape::automaton).toList());
    }
  }

  /** The body from {@code min} to {@code max} times. */
  record Repeat(Shape body, int min, int max) implements Shape {
    static final int UNBOUNDED = Integer.MAX_VALUE;

    @Override
    public BitSet ends(int[] text, BitSet starts, boolean ignoreCase) {
      BitSet fresh = (BitSet) starts.clone();
      for (int i = 0; i < min; i++) {
        fresh = body.ends(text, fresh, ignoreCase);
      }
      BitSet ends = (BitSet) fresh.clone();
      if (body instanceof Range range && max == UNBOUNDED) {
        // One pass, or long values would take the oracle quadratic time.
        for (int i = ends.nextSetBit(0); i >= 0 && i < text.length; i = ends.nextSetBit(i + 1)) {
          if (range.accepts(text[i], ignoreCase)) {
            ends.set(i + 1);
          }
        }
        return ends;
      }
      for (int i = min; i < max && !fresh.isEmpty(); i++) {
        fresh = (BitSet) body.ends(text, fresh, ignoreCase).clone();
        fresh.andNot(ends);
        ends.or(fresh);
      }
      return ends;
    }

    @Override
    public String spell(Syntax syntax) {
      boolean atom = body instanceof Range || body instanceof Choice;
      String bounds = "{" + min + (min == max ? "" : max == UNBOUNDED ? "," : "," + max) + "}";
      return (atom ? body.spell(syntax) : "(" + body.spell(syntax) + ")")
          + switch (bounds) {
            case "{0,}" -> "*";
            case "{1,}" -> "+";
            case "{0,1}" -> "?";
            default -> bounds;
          };
    }

    @Override
    public Automaton automaton() {
      List<Automaton> parts = new ArrayList<>(List.of(Automata.makeEmptyString()));
      Automaton once = body.automaton();
      for (int i = 0; i < (max == UNBOUNDED ? min : max); i++) {
        parts.add(i < min ? once : Operations.optional(once));
      }
      if (max == UNBOUNDED) {
        parts.add(Operations.repeat(once));
      }
      return Operations.concatenate(parts);
    }
  }

  /**
   * A place that has word characters on some of its sides. The last two have no spelling in POSIX.
   */
  enum Boundary implements Shape {
    EDGE("\\b", "(?:(?<=W)(?!W)|(?<!W)(?=W))"),
    NO_EDGE("\\B", "(?:(?<=W)(?=W)|(?<!W)(?!W))"),
    WORD_START("\\<", "(?<!W)(?=W)"),
    WORD_END("\\>", "(?<=W)(?!W)"),
    NO_WORD_BEFORE(null, "(?<!W)"),
    NO_WORD_AFTER(null, "(?!W)");

    private static final String WORD_CLASS =
        "[\\p{IsAlphabetic}\\p{IsDigit}\\p{M}_&&[^\\uFE0E\\uFE0F]]";
    private static final BitSet WORD_CHARACTERS = new BitSet();

    static {
      Matcher word = Pattern.compile(WORD_CLASS).matcher("");
      for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
        WORD_CHARACTERS.set(c, word.reset(Character.toString(c)).matches());
      }
    }

    private final String posix;
    private final String java;

    Boundary(String posix, String java) {
      this.posix = posix;
      this.java = java;
    }

    @Override
    public BitSet ends(int[] text, BitSet starts, boolean ignoreCase) {
      BitSet ends = new BitSet();
      starts.stream()
          .filter(at -> holds(isWord(text, at - 1), isWord(text, at)))
          .forEach(ends::set);
      return ends;
    }

    private boolean holds(boolean before, boolean after) {
      return switch (this) {
        case EDGE -> before != after;
        case NO_EDGE -> before == after;
        case WORD_START -> !before && after;
        case WORD_END -> before && !after;
        case NO_WORD_BEFORE -> !before;
        case NO_WORD_AFTER -> !after;
      };
    }

    public static boolean isWord(int[] text, int at) {
      return at >= 0 && at < text.length && WORD_CHARACTERS.get(text[at]);
    }

    @Override
    public String spell(Syntax syntax) {
      return syntax == Syntax.POSIX ? posix : java.replace("W", WORD_CLASS);
    }

    @Override
    public Automaton automaton() {
      throw new AssertionError("an automaton has no boundaries");
    }
  }

  /** An end of the value. */
  enum Anchor implements Shape {
    START,
    END;

    @Override
    public BitSet ends(int[] text, BitSet starts, boolean ignoreCase) {
      int place = this == START ? 0 : text.length;
      BitSet ends = new BitSet();
      ends.set(place, starts.get(place));
      return ends;
    }

    @Override
    public String spell(Syntax syntax) {
      return switch (syntax) {
        case POSIX -> this == START ? "^" : "$";
        case JAVA -> this == START ? "\\A" : "\\z";
        case LUCENE -> throw new AssertionError("Lucene's syntax has no anchors");
      };
    }

    @Override
    public Automaton automaton() {
      throw new AssertionError("an automaton has no anchors");
    }
  }
}
