package org.infixsearch.pattern.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.Expr.Anchor;
import org.infixsearch.pattern.expression.ExprFactory;
import org.infixsearch.pattern.expression.PatternLimits;

/**
 * Reads a POSIX extended regular expression as GNU {@code grep -E} does, including where POSIX
 * leaves it open: a <code>{</code> that starts no interval and a {@code )} that closes no group are
 * ordinary, and an operator with nothing before it is ignored.
 *
 * @lucene.internal
 */
public final class ExtendedRegexpParser {
  private static final Pattern INTERVAL = Pattern.compile("\\{([0-9]*)(,([0-9]*))?}");
  private static final Pattern BARE_CLASS = Pattern.compile("\\[:[a-z]+:]");
  private static final int MAX_COUNT = 32_767;

  /** Each operator in a row, as in {@code a+?}, nests the expression one deeper. */
  private static final int MAX_OPERATORS = 4;

  private final String pattern;
  private final ParseOptions options;
  private int at;

  /**
   * Caches character classes by their text, since one as short as {@code \w} takes kilobytes of
   * ranges.
   */
  private final Map<String, Expr> classes = new HashMap<>();

  private ExtendedRegexpParser(String pattern, ParseOptions options) {
    this.pattern = pattern;
    this.options = options;
  }

  public static Expr parse(String pattern, ParseOptions options) {
    Expr expr = new ExtendedRegexpParser(pattern, options).choice(0);
    PatternLimits.checkStates(expr.stateCount());
    return expr;
  }

  private Expr choice(int depth) {
    PatternLimits.checkNesting(depth);
    List<Expr> branches = new ArrayList<>();
    do {
      branches.add(sequence(depth));
    } while (take("|"));
    return ExprFactory.choice(branches);
  }

  private Expr sequence(int depth) {
    List<Expr> items = new ArrayList<>();
    while (at < pattern.length() && !sees("|") && !(depth > 0 && sees(")"))) {
      items.add(repeated(seesOperator() ? ExprFactory.EMPTY : atom(depth)));
    }
    return ExprFactory.sequence(items);
  }

  private boolean seesOperator() {
    return sees("*") || sees("+") || sees("?") || (sees("{") && here(INTERVAL).lookingAt());
  }

  private Expr repeated(Expr atom) {
    Expr expr = atom;
    for (int operators = 1; seesOperator(); operators++) {
      if (operators > MAX_OPERATORS) {
        throw error("nested too deeply: more than " + MAX_OPERATORS + " repetitions in a row");
      }
      if (take("*")) {
        expr = ExprFactory.repeat(expr, 0, Expr.UNBOUNDED);
      } else if (take("+")) {
        expr = ExprFactory.repeat(expr, 1, Expr.UNBOUNDED);
      } else if (take("?")) {
        expr = ExprFactory.repeat(expr, 0, 1);
      } else {
        expr = interval(expr);
      }
    }
    return expr;
  }

  private Expr interval(Expr body) {
    Matcher interval = here(INTERVAL);
    if (!interval.lookingAt() || interval.group().equals("{}")) {
      throw error("an interval {} without a count");
    }
    int min = count(interval.group(1), 0);
    int max = interval.group(2) == null ? min : count(interval.group(3), Expr.UNBOUNDED);
    if (max != Expr.UNBOUNDED && max < min) {
      throw error("the interval " + interval.group() + " ends before it starts");
    }
    at = interval.end();
    return ExprFactory.repeat(body, min, max);
  }

  private int count(String digits, int ifAbsent) {
    int count = 0;
    for (int i = 0; i < digits.length(); i++) {
      count = 10 * count + digits.charAt(i) - '0';
      if (count > MAX_COUNT) {
        throw error("a repetition count above the limit of " + MAX_COUNT);
      }
    }
    return digits.isEmpty() ? ifAbsent : count;
  }

  private Expr atom(int depth) {
    if (sees("[") && here(BARE_CLASS).lookingAt()) {
      throw error("a class name needs two brackets, as in [[:space:]]");
    }
    int c = next();
    return switch (c) {
      case '.' -> ExprFactory.ANY_CHAR;
      case '^' -> Anchor.START;
      case '$' -> Anchor.END;
      case '(' -> group(depth);
      case '[' -> bracket();
      case '\\' -> escape();
      default -> new Expr.Text(Character.toString(c));
    };
  }

  private Expr group(int depth) {
    if (sees("?=") || sees("?!") || sees("?<=") || sees("?<!")) {
      throw error("look-around is not supported");
    }
    if (sees("?")) {
      throw error("groups and flags that start with (? are not supported; use a plain (");
    }
    Expr expr = choice(depth + 1);
    if (!take(")")) {
      throw error("a ( is never closed");
    }
    return expr;
  }

  private Expr escape() {
    if (at == pattern.length()) {
      throw error("a trailing backslash");
    }
    int c = next();
    String escape = "\\" + Character.toString(c);
    return switch (c) {
      case 'w', 'W' -> charClass(escape, PosixClass.WORD.members(), c == 'W');
      case 's', 'S' -> charClass(escape, PosixClass.SPACE.members(), c == 'S');
      case 'd', 'D' -> charClass(escape, PosixClass.DIGIT.members(), c == 'D');
      case '`' -> Anchor.START;
      case '\'' -> Anchor.END;
      case 'b' -> Expr.Boundary.EDGE;
      case 'B' -> Expr.Boundary.NO_EDGE;
      case '<' -> Expr.Boundary.WORD_START;
      case '>' -> Expr.Boundary.WORD_END;
      default -> {
        if (c >= '1' && c <= '9') {
          throw error("the back-reference " + escape + " is not supported");
        }
        if (c < 0x80 && Character.isLetterOrDigit(c)) {
          throw error("the escape " + escape + " is not supported");
        }
        yield new Expr.Text(Character.toString(c));
      }
    };
  }

  private Expr bracket() {
    int start = at - 1;
    boolean negated = take("^");
    CharSet.Builder members = new CharSet.Builder();
    do {
      if (take("[:")) {
        members.add(namedClass(upTo(":]")));
      } else {
        int first = bracketChar();
        int last = seesRange() && take("-") ? bracketChar() : first;
        if (last < first) {
          throw error("a range that ends before it starts");
        }
        members.add(first, last);
      }
      if (seesRange()) {
        throw error("a range that starts with a range or a class");
      }
    } while (!take("]"));
    return charClass(pattern.substring(start, at), members.build(), negated);
  }

  private Expr charClass(String spelling, CharSet members, boolean negated) {
    return classes.computeIfAbsent(spelling, unseen -> options.chars(members, negated));
  }

  private boolean seesRange() {
    return sees("-") && !sees("-]") && at + 1 < pattern.length();
  }

  private CharSet namedClass(String name) {
    PosixClass named = PosixClass.named(name);
    if (named == null) {
      throw error("there is no character class [:" + name + ":]");
    }
    boolean cased = named == PosixClass.UPPER || named == PosixClass.LOWER;
    return (cased && options.ignoreCase() ? PosixClass.ALPHA : named).members();
  }

  private int bracketChar() {
    if (at == pattern.length()) {
      throw error("a [ is never closed");
    }
    if (sees("[:")) {
      throw error("a range that ends with a class");
    }
    if (!take("[.") && !take("[=")) {
      return next();
    }
    String element = upTo(pattern.charAt(at - 1) + "]");
    if (element.codePointCount(0, element.length()) != 1) {
      throw error("the collating element \"" + element + "\" is not a single character");
    }
    return element.codePointAt(0);
  }

  private String upTo(String closer) {
    int end = pattern.indexOf(closer, at);
    if (end < 0) {
      throw error("a [ is never closed");
    }
    String text = pattern.substring(at, end);
    at = end + closer.length();
    return text;
  }

  private Matcher here(Pattern syntax) {
    return syntax.matcher(pattern).region(at, pattern.length());
  }

  private boolean sees(String text) {
    return pattern.startsWith(text, at);
  }

  private boolean take(String text) {
    boolean seen = sees(text);
    at += seen ? text.length() : 0;
    return seen;
  }

  private int next() {
    int c = pattern.codePointAt(at);
    at += Character.charCount(c);
    return c;
  }

  private IllegalArgumentException error(String cause) {
    return new IllegalArgumentException(
        "bad regular expression: " + cause + " (near character " + Math.max(at, 1) + ")");
  }
}
