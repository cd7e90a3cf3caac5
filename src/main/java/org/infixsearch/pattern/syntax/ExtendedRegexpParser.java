package org.infixsearch.pattern.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.Expr.Anchor;
import org.infixsearch.pattern.expression.ExprFactory;
import org.infixsearch.pattern.expression.PatternLimits;
import org.jspecify.annotations.Nullable;

/**
 * Reads a POSIX extended regular expression as GNU {@code grep -E} does, including where POSIX
 * leaves it open: a <code>{</code> that starts no interval and a {@code )} that closes no group are
 * ordinary, and an operator with nothing before it is ignored.
 *
 * <p>It also takes Perl's {@code (?:...)}, {@code (?i)} and {@code (?i:...)}, which mean nothing
 * else in POSIX. Where the two syntaxes clash, the {@link Dialect} decides.
 *
 * @lucene.internal
 */
public final class ExtendedRegexpParser {
  /** How to read what POSIX and Perl both allow, but with different meanings. */
  public enum Dialect {
    /**
     * A backslash between brackets is itself, {@code a+?} is {@code (a+)?}, and {@code \<} starts a
     * word.
     */
    POSIX,

    /**
     * A backslash escapes any punctuation, between brackets too, and {@code a+?} matches what
     * {@code a+} does.
     */
    PERL
  }

  private static final String IGNORE_CASE = "(?i)";
  private static final Pattern HEX = Pattern.compile("([0-9a-fA-F]{2})|\\{([0-9a-fA-F]{1,6})}");
  private static final Pattern INTERVAL = Pattern.compile("\\{([0-9]*)(,([0-9]*))?}");
  private static final Pattern BARE_CLASS = Pattern.compile("\\[:[a-z]+:]");
  private static final int MAX_COUNT = 32_767;

  /** Each operator in a row, as in {@code a+?}, nests the expression one deeper. */
  private static final int MAX_OPERATORS = 4;

  private final String pattern;
  private final boolean perl;

  /** Changes at a {@code (?i)}, until the end of the group that has it. */
  private ParseOptions options;

  /** Whether the whole plan ignores case, so that a literal need not list its variants. */
  private final boolean planIgnoresCase;

  private int at;

  /**
   * Caches character classes by their text, since one as short as {@code \w} takes kilobytes of
   * ranges.
   */
  private final Map<String, Expr> classes = new HashMap<>();

  private ExtendedRegexpParser(String pattern, Dialect dialect, ParseOptions options) {
    this.pattern = pattern;
    this.options = options;
    perl = dialect == Dialect.PERL;
    planIgnoresCase = options.ignoreCase();
  }

  /** Tells whether a pattern ignores case throughout, and is best compiled with that option. */
  public static boolean ignoresCase(String pattern) {
    return pattern.startsWith(IGNORE_CASE);
  }

  public static Expr parse(String pattern, Dialect dialect, ParseOptions options) {
    Expr expr = new ExtendedRegexpParser(pattern, dialect, options).choice(0);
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
      if (take(IGNORE_CASE)) {
        options = options.ignoringCase();
      } else if (perl && seesOperator()) {
        throw error("a repetition with nothing before it to repeat");
      } else {
        items.add(repeated(seesOperator() ? ExprFactory.EMPTY : atom(depth)));
      }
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
      if (perl && sees("+")) {
        throw error("possessive repetition is not supported");
      }
      if (perl) {
        take("?"); // Laziness does not change which values match.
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
      default -> literal(c);
    };
  }

  private Expr literal(int c) {
    return options.ignoreCase() && !planIgnoresCase
        ? options.chars(CharSet.range(c, c), false)
        : new Expr.Text(Character.toString(c));
  }

  private Expr group(int depth) {
    if (sees("?=") || sees("?!") || sees("?<=") || sees("?<!")) {
      throw error("look-around is not supported");
    }
    if (sees("?>")) {
      throw error("atomic groups are not supported");
    }
    if (sees("?<") || sees("?P")) {
      throw error("named groups are not supported; use a plain (");
    }
    ParseOptions outside = options;
    if (take("?i:")) {
      options = options.ignoringCase();
    } else if (!take("?:") && sees("?")) {
      throw error(
          "of the groups and flags that start with (?, only (?:, (?i) and (?i: are supported");
    }
    Expr expr = choice(depth + 1);
    options = outside;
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
      case 'b' -> Expr.Boundary.EDGE;
      case 'B' -> Expr.Boundary.NO_EDGE;
      default -> perl ? perlEscape(c) : gnuEscape(c);
    };
  }

  private Expr perlEscape(int c) {
    return switch (c) {
      case 'A' -> Anchor.START;
      case 'z' -> Anchor.END;
      default -> literal(escaped(c));
    };
  }

  private Expr gnuEscape(int c) {
    return switch (c) {
      case '`' -> Anchor.START;
      case '\'' -> Anchor.END;
      case '<' -> Expr.Boundary.WORD_START;
      case '>' -> Expr.Boundary.WORD_END;
      default -> literal(escaped(c));
    };
  }

  /** Returns the one character that a backslash and {@code c} stand for. */
  private int escaped(int c) {
    int control = perl ? "tnrf".indexOf(c) : -1;
    if (control >= 0) {
      return "\t\n\r\f".charAt(control);
    }
    if (perl && c == 'x') {
      return hexadecimal();
    }
    String escape = "\\" + Character.toString(c);
    if (c >= '1' && c <= '9') {
      throw error("the back-reference " + escape + " is not supported");
    }
    if (c < 0x80 && Character.isLetterOrDigit(c)) {
      throw error("the escape " + escape + " is not supported");
    }
    return c;
  }

  private int hexadecimal() {
    Matcher hex = here(HEX);
    int c = hex.lookingAt() ? Integer.parseInt(hex.group(hex.group(1) != null ? 1 : 2), 16) : -1;
    if (!Character.isValidCodePoint(c) || Character.getType(c) == Character.SURROGATE) {
      throw error("\\x needs a code point, as in \\x1b or \\x{20ac}");
    }
    at = hex.end();
    return c;
  }

  /** Takes a {@code \d} or the like between brackets, if there is one, and returns its members. */
  private @Nullable CharSet takeEscapedClass() {
    int kind = perl && sees("\\") && at + 1 < pattern.length() ? pattern.charAt(at + 1) : 0;
    PosixClass named =
        switch (kind) {
          case 'w', 'W' -> PosixClass.WORD;
          case 's', 'S' -> PosixClass.SPACE;
          case 'd', 'D' -> PosixClass.DIGIT;
          default -> null;
        };
    if (named == null) {
      return null;
    }
    at += 2;
    return Character.isUpperCase(kind) ? named.members().complement() : named.members();
  }

  private Expr bracket() {
    int start = at - 1;
    boolean negated = take("^");
    CharSet.Builder members = new CharSet.Builder();
    Set<CharSet> escapedClasses = new HashSet<>();
    do {
      CharSet escapedClass = takeEscapedClass();
      if (escapedClass != null) {
        if (escapedClasses.add(escapedClass)) {
          members.add(escapedClass);
        }
      } else if (take("[:")) {
        members.add(namedClass(upTo(":]")));
      } else {
        int first = bracketChar();
        int last = seesRange() && take("-") ? bracketChar() : first;
        if (last < first) {
          throw error("a range that ends before it starts");
        }
        members.add(first, last);
      }
      // In Perl, the dash in [\w-.] is itself.
      if (!perl && seesRange()) {
        throw error("a range that starts with a range or a class");
      }
    } while (!take("]"));
    return charClass(pattern.substring(start, at), members.build(), negated);
  }

  private Expr charClass(String spelling, CharSet members, boolean negated) {
    return classes.computeIfAbsent(
        (options.ignoreCase() ? IGNORE_CASE : "") + spelling,
        unseen -> options.chars(members, negated));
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
    if (perl && sees("&&")) {
      throw error("the intersection of classes is not supported; for a plain &, write \\&");
    }
    if (perl && take("\\")) {
      if (at == pattern.length()) {
        throw error("a trailing backslash");
      }
      return escaped(next());
    }
    if (perl || (!take("[.") && !take("[="))) {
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
