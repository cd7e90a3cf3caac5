package org.infixsearch.pattern.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.RegExp;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;
import org.apache.lucene.util.automaton.Transition;
import org.infixsearch.pattern.automata.LuceneAutomata;
import org.infixsearch.pattern.automata.NfaBuilder;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.ExprFactory;
import org.infixsearch.pattern.expression.PatternLimits;

/**
 * Reads the syntax of Lucene's {@code RegexpQuery}: Lucene parses it, and this converts the result.
 * Only intersections, complements and intervals go through Lucene's automata; nothing else is ever
 * determinized in advance.
 *
 * @lucene.internal
 */
public final class LuceneRegexpParser {
  /**
   * Syntax tree levels per pair of parentheses: union, intersection, concatenation, repetition and
   * complement.
   */
  private static final int LEVELS_PER_GROUP = 5;

  private static final int INT_DIGITS = 10;

  private static final Pattern UNKNOWN_ESCAPE =
      Pattern.compile("invalid character class \\\\([0-9]{1,3})");

  /** By name, as no version of Lucene has them all. */
  private static final Set<String> CLASS_KINDS =
      Set.of("REGEXP_CHAR", "REGEXP_CHAR_RANGE", "REGEXP_CHAR_CLASS", "REGEXP_PRE_CLASS");

  /** How deep a node lies in the syntax tree, and whether its match starts and ends the value. */
  private record Place(int depth, boolean startsValue, boolean endsValue) {
    Place below(boolean keepsStart, boolean keepsEnd) {
      return new Place(depth + 1, startsValue && keepsStart, endsValue && keepsEnd);
    }
  }

  private final ParseOptions options;

  /** The size of all automata made so far. */
  private long work;

  private LuceneRegexpParser(ParseOptions options) {
    this.options = options;
  }

  public static Expr parse(String pattern, int flags, ParseOptions options) {
    PatternLimits.checkNesting(groupDepth(pattern));
    RegExp regexp = parseWithLucene(pattern, flags);
    Expr expr = new LuceneRegexpParser(options).convert(regexp, new Place(0, true, true));
    PatternLimits.checkStates(expr.stateCount());
    return expr;
  }

  private static RegExp parseWithLucene(String pattern, int flags) {
    try {
      return new RegExp(pattern, flags);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("bad regular expression: " + reword(e), e);
    } catch (StackOverflowError e) {
      // Lucene's parser also recurses where counting parentheses does not show it, as on "~~~~".
      throw PatternLimits.tooDeep();
    }
  }

  /** Lucene names an unknown escape by its number, as in "\98" for {@code \b}. */
  private static String reword(IllegalArgumentException complaint) {
    String message = String.valueOf(complaint.getMessage());
    Matcher escape = UNKNOWN_ESCAPE.matcher(message);
    return escape.matches()
        ? "Lucene's syntax has no \\" + Character.toString(Integer.parseInt(escape.group(1)))
        : message;
  }

  private static int groupDepth(String pattern) {
    int deepest = 0;
    int depth = 0;
    char closer = 0;
    int at = 0;
    while (at < pattern.length()) {
      char c = pattern.charAt(at++);
      if (c == '\\' && closer != '"') {
        at++;
      } else if (closer != 0) {
        closer = c == closer ? 0 : closer;
      } else if (c == '"' || c == '[') {
        closer = c == '[' ? ']' : c;
      } else if (c == '(') {
        deepest = Math.max(deepest, ++depth);
      } else if (c == ')') {
        depth = Math.max(0, depth - 1);
      }
    }
    return deepest;
  }

  /** Names only the kinds of node that every version of Lucene has. */
  private Expr convert(RegExp regexp, Place place) {
    PatternLimits.checkNesting(place.depth / LEVELS_PER_GROUP);
    Place same = place.below(true, true);
    Place repeated = place.below(false, false);
    return switch (regexp.kind) {
      case REGEXP_UNION ->
          isClassWithRange(regexp)
              ? ParseOptions.chars(members(regexp), false, options.ignoreCase())
              : ExprFactory.choice(operands(regexp, place));
      case REGEXP_CONCATENATION -> ExprFactory.sequence(operands(regexp, place));
      case REGEXP_INTERSECTION ->
          isNegatedClass(regexp)
              ? ParseOptions.chars(members(regexp.exp2.exp1), true, options.ignoreCase())
              : intersection(operands(regexp, place), place);
      case REGEXP_OPTIONAL -> ExprFactory.repeat(convert(regexp.exp1, same), 0, 1);
      case REGEXP_REPEAT -> ExprFactory.repeat(convert(regexp.exp1, repeated), 0, Expr.UNBOUNDED);
      case REGEXP_REPEAT_MIN ->
          ExprFactory.repeat(convert(regexp.exp1, repeated), regexp.min, Expr.UNBOUNDED);
      case REGEXP_REPEAT_MINMAX ->
          ExprFactory.repeat(convert(regexp.exp1, repeated), regexp.min, regexp.max);
      case REGEXP_CHAR -> new Expr.Text(Character.toString(regexp.c));
      case REGEXP_STRING -> new Expr.Text(regexp.s);
      case REGEXP_ANYCHAR -> ExprFactory.ANY_CHAR;
      case REGEXP_ANYSTRING -> ExprFactory.ANYTHING;
      case REGEXP_EMPTY -> ExprFactory.NOTHING;
      case REGEXP_INTERVAL -> interval(regexp);
      case REGEXP_AUTOMATON ->
          throw new IllegalArgumentException(
              "bad regular expression: there is no named automaton <"
                  + regexp.s
                  + ">; write \\< to match the character");
      default ->
          isClass(regexp)
              ? ParseOptions.chars(members(regexp), false, options.ignoreCase())
              : complement(convert(regexp.exp1, same), place);
    };
  }

  /** Converts the operands of a chain of one operator, which Lucene nests to the left. */
  private List<Expr> operands(RegExp regexp, Place place) {
    Deque<RegExp> operands = new ArrayDeque<>();
    RegExp left = regexp;
    while (left.kind == regexp.kind && !isNegatedClass(left)) {
      operands.addFirst(left.exp2);
      left = left.exp1;
    }
    operands.addFirst(left);
    List<Expr> converted = new ArrayList<>();
    boolean inRow = regexp.kind == RegExp.Kind.REGEXP_CONCATENATION;
    for (RegExp operand : operands) {
      boolean first = converted.isEmpty();
      boolean last = converted.size() == operands.size() - 1;
      converted.add(convert(operand, place.below(first || !inRow, last || !inRow)));
    }
    return converted;
  }

  /**
   * Lucene spells {@code [^a]} as any character, intersected with the complement of {@code [a]}.
   */
  private static boolean isNegatedClass(RegExp regexp) {
    return regexp.kind == RegExp.Kind.REGEXP_INTERSECTION
        && regexp.exp1.kind == RegExp.Kind.REGEXP_ANYCHAR
        && regexp.exp2.kind == RegExp.Kind.REGEXP_COMPLEMENT
        && isClass(regexp.exp2.exp1);
  }

  /**
   * Tells whether a node lists characters. Before 10.2, Lucene makes a union of a class's parts.
   */
  private static boolean isClass(RegExp regexp) {
    return classParts(regexp).stream().allMatch(part -> CLASS_KINDS.contains(part.kind.name()));
  }

  /**
   * A normalizer treats a class and a choice of texts differently, but before 10.2 Lucene parses
   * {@code [ab]} and {@code a|b} alike. Only a range tells that a union was written as a class.
   */
  private static boolean isClassWithRange(RegExp union) {
    return isClass(union)
        && classParts(union).stream().anyMatch(part -> part.kind != RegExp.Kind.REGEXP_CHAR);
  }

  private static List<RegExp> classParts(RegExp regexp) {
    List<RegExp> parts = new ArrayList<>();
    RegExp left = regexp;
    for (; left.kind == RegExp.Kind.REGEXP_UNION; left = left.exp1) {
      parts.add(left.exp2);
    }
    parts.add(left);
    return parts;
  }

  /** Reads a class off its automaton, since the fields that hold it differ between versions. */
  private static CharSet members(RegExp charClass) {
    CharSet.Builder members = new CharSet.Builder();
    Transition range = new Transition();
    for (RegExp part : classParts(charClass)) {
      Automaton oneCharacter = part.toAutomaton();
      for (int left = oneCharacter.initTransition(0, range); left > 0; left--) {
        oneCharacter.getNextTransition(range);
        members.add(range.min, range.max);
      }
    }
    return members.build();
  }

  /**
   * Lucene recurses once per digit, so zero padding beyond the width of an int is added here as a
   * literal.
   */
  private Expr interval(RegExp regexp) {
    int digits = Math.min(regexp.digits, INT_DIGITS);
    Automaton number = counted(Automata.makeDecimalInterval(regexp.min, regexp.max, digits));
    return ExprFactory.sequence(
        new Expr.Text("0".repeat(regexp.digits - digits)), LuceneAutomata.of(number));
  }

  private Expr intersection(List<Expr> operands, Place place) {
    Automaton result = automaton(operands.getFirst(), place);
    for (Expr operand : operands.subList(1, operands.size())) {
      Automaton other = automaton(operand, place);
      PatternLimits.checkStates((long) result.getNumTransitions() * other.getNumTransitions());
      result = counted(Operations.intersection(result, other));
    }
    return LuceneAutomata.of(result);
  }

  private Expr complement(Expr expr, Place place) {
    try {
      int limit = Operations.DEFAULT_DETERMINIZE_WORK_LIMIT;
      return LuceneAutomata.of(counted(Operations.complement(automaton(expr, place), limit)));
    } catch (TooComplexToDeterminizeException e) {
      throw new IllegalArgumentException("the pattern is too complex to complement with ~", e);
    }
  }

  /** An automaton has no texts left to normalize, so that is done first. */
  private Automaton automaton(Expr operand, Place place) {
    Expr expr = options.normalizeAt(operand, place.startsValue, place.endsValue);
    work += expr.stateCount();
    PatternLimits.checkStates(work);
    return counted(LuceneAutomata.toAutomaton(NfaBuilder.build(expr, options.ignoreCase())));
  }

  private Automaton counted(Automaton automaton) {
    work += automaton.getNumTransitions();
    PatternLimits.checkStates(work);
    return automaton;
  }
}
