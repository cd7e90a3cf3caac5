package org.infixsearch.pattern.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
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
 * <p>It also takes Perl's {@code (?:...)}, {@code (?i)} and {@code (?i:...)}, which mean nothing
 * else in POSIX. {@link PerlRegexpParser} overrides the parts in which Perl differs.
 *
 * @lucene.internal
 */
public sealed class ExtendedRegexpParser permits PerlRegexpParser {
  private static final Pattern OPERATOR = Pattern.compile("[*+?]|\\{(\\d*)(,(\\d*))?}");
  private static final Pattern CLASS_ESCAPE = Pattern.compile("\\\\[wWsSdD]");
  private static final Pattern BARE_CLASS = Pattern.compile("\\[:[a-z]+:]");
  private static final Pattern STARTS_CASELESS = Pattern.compile("\\(\\?[a-z]*i[a-z]*+\\)");
  private static final Pattern MAY_HEED_CASE = Pattern.compile("\\(\\?(\\^|[a-z]*+-[a-z]*i)");
  private static final int MAX_COUNT = 32_767;

  /** Each operator in a row, as in {@code a+?}, nests the expression one deeper. */
  private static final int MAX_OPERATORS = 4;

  private final String pattern;
  private int at;

  /** The last match of {@link #sees(Pattern)}. */
  final Matcher seen;

  /** Whether the whole plan ignores case, so that a literal need not list its variants. */
  private final boolean planIgnoresCase;

  /** The letters of the flags that are set. A change lasts until the end of its group. */
  String flags;

  /**
   * Caches character classes by their text, since one as short as {@code \w} takes kilobytes of
   * ranges.
   */
  private final Map<String, Expr> classes = new HashMap<>();

  ExtendedRegexpParser(String pattern, ParseOptions options, boolean planIgnoresCase) {
    this.pattern = pattern;
    seen = OPERATOR.matcher(pattern);
    flags = options.ignoreCase() ? "i" : "";
    this.planIgnoresCase = planIgnoresCase;
  }

  /** Tells whether the parsed pattern must be compiled to a plan that ignores case. */
  public static boolean ignoresCaseThroughout(String pattern, ParseOptions options) {
    return (options.ignoreCase() || STARTS_CASELESS.matcher(pattern).lookingAt())
        && !MAY_HEED_CASE.matcher(pattern).find();
  }

  public static Expr parse(String pattern, ParseOptions options) {
    return new ExtendedRegexpParser(pattern, options, ignoresCaseThroughout(pattern, options))
        .choice(0);
  }

  final Expr choice(int depth) {
    PatternLimits.checkNesting(depth);
    List<Expr> branches = new ArrayList<>();
    do {
      List<Expr> items = new ArrayList<>();
      while (at < pattern.length() && !sees("|") && !(depth > 0 && sees(")"))) {
        items.add(item(depth));
      }
      branches.add(ExprFactory.sequence(items));
    } while (take("|"));
    return ExprFactory.choice(branches);
  }

  /** Reads an atom with its repetitions, or a change of flags. */
  Expr item(int depth) {
    if (take("(?i)")) {
      flags = "i";
      return ExprFactory.EMPTY;
    }
    return repeated(sees(OPERATOR) ? ExprFactory.EMPTY : atom(depth));
  }

  final Expr repeated(Expr atom) {
    Expr expr = atom;
    for (int operators = 1; takeOperator(); operators++) {
      if (operators > MAX_OPERATORS) {
        throw error("nested too deeply: more than " + MAX_OPERATORS + " repetitions in a row");
      }
      expr =
          switch (seen.group().charAt(0)) {
            case '*' -> ExprFactory.repeat(expr, 0, Expr.UNBOUNDED);
            case '+' -> ExprFactory.repeat(expr, 1, Expr.UNBOUNDED);
            case '?' -> ExprFactory.repeat(expr, 0, 1);
            default -> interval(expr);
          };
    }
    return expr;
  }

  /**
   * Takes a repetition, if one is next. Its groups are an interval's minimum, comma and maximum.
   */
  boolean takeOperator() {
    return take(OPERATOR);
  }

  private Expr interval(Expr body) {
    if (seen.group().equals("{}")) {
      throw error("an interval {} without a count");
    }
    int min = count(seen.group(1), 0);
    int max = seen.group(2) == null ? min : count(seen.group(3), Expr.UNBOUNDED);
    if (max != Expr.UNBOUNDED && max < min) {
      throw error("the interval " + seen.group() + " ends before it starts");
    }
    return ExprFactory.repeat(body, min, max);
  }

  private int count(String digits, int ifAbsent) {
    if (!digits.isEmpty() && Double.parseDouble(digits) > MAX_COUNT) {
      throw error("a repetition count above the limit of " + MAX_COUNT);
    }
    return digits.isEmpty() ? ifAbsent : Integer.parseInt(digits);
  }

  Expr atom(int depth) {
    if (sees(BARE_CLASS)) {
      throw error("a class name needs two brackets, as in [[:space:]]");
    }
    if (takeClassEscape(false)) {
      String escape = seen.group();
      return charClass(escape, () -> members(escape), false);
    }
    int c = next();
    return switch (c) {
      case '.' -> ExprFactory.ANY_CHAR;
      case '^' -> Anchor.START;
      case '$' -> Anchor.END;
      case '(' -> group(depth);
      case '[' -> bracket();
      case '\\' -> escape(nextEscaped());
      default -> literal(c);
    };
  }

  final Expr literal(int c) {
    return has('i') && !planIgnoresCase
        ? ParseOptions.chars(CharSet.range(c, c), false, true)
        : new Expr.Text(Character.toString(c));
  }

  private Expr group(int depth) {
    if (sees("?=") || sees("?!") || sees("?<=") || sees("?<!")) {
      throw error(
          "look-around is not supported; to exclude a text, search for it in a must_not clause");
    }
    if (sees("?>")) {
      throw error("atomic groups are not supported");
    }
    String outside = flags;
    if (take("?") && !take(":")) {
      openGroup();
    }
    Expr expr = choice(depth + 1);
    flags = outside;
    if (!take(")")) {
      throw error("a ( is never closed");
    }
    return expr;
  }

  /** Reads the rest of a group's opening, after its {@code (?}. */
  void openGroup() {
    if (sees("<") || sees("P")) {
      throw error("named groups are not supported; use a plain (");
    }
    if (!take("i:")) {
      throw error(
          "of the groups and flags that start with (?, only (?:, (?i) and (?i: are supported");
    }
    flags = "i";
  }

  /** Returns what a backslash and {@code c} stand for outside brackets. */
  Expr escape(int c) {
    return switch (c) {
      case 'b' -> Expr.Boundary.EDGE;
      case 'B' -> Expr.Boundary.NO_EDGE;
      case '`' -> Anchor.START;
      case '\'' -> Anchor.END;
      case '<' -> Expr.Boundary.WORD_START;
      case '>' -> Expr.Boundary.WORD_END;
      default -> literal(escaped(c));
    };
  }

  /** Returns the one character that a backslash and {@code c} stand for. */
  int escaped(int c) {
    String escape = "\\" + Character.toString(c);
    if (c >= '1' && c <= '9') {
      throw error("the back-reference " + escape + " is not supported");
    }
    if (c < 0x80 && Character.isLetterOrDigit(c)) {
      throw error("the escape " + escape + " is not supported");
    }
    return c;
  }

  /** Takes an escape such as {@code \d}, if one is next. Between brackets a backslash is itself. */
  boolean takeClassEscape(boolean inBrackets) {
    return !inBrackets && take(CLASS_ESCAPE);
  }

  /** Returns the characters that such an escape matches. */
  CharSet members(String escape) {
    char letter = escape.charAt(1);
    PosixClass named =
        switch (Character.toLowerCase(letter)) {
          case 'w' -> PosixClass.WORD;
          case 's' -> PosixClass.SPACE;
          default -> PosixClass.DIGIT;
        };
    return Character.isUpperCase(letter) ? named.members().complement() : named.members();
  }

  private Expr bracket() {
    int start = at - 1;
    boolean negated = take("^");
    CharSet.Builder members = new CharSet.Builder();
    Set<String> escapes = new HashSet<>();
    do {
      if (takeClassEscape(true)) {
        members.add(escapes.add(seen.group()) ? members(seen.group()) : CharSet.NONE);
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
      if (seesRange() && !(this instanceof PerlRegexpParser)) {
        throw error("a range that starts with a range or a class");
      }
    } while (!take("]"));
    return charClass(pattern.substring(start, at), members::build, negated);
  }

  private Expr charClass(String spelling, Supplier<CharSet> members, boolean negated) {
    return classes.computeIfAbsent(
        (has('i') ? "i" : "") + spelling,
        unseen -> ParseOptions.chars(members.get(), negated, has('i')));
  }

  private boolean seesRange() {
    return sees("-") && !sees("-]") && at + 1 < pattern.length();
  }

  CharSet namedClass(String name) {
    PosixClass named = PosixClass.named(name);
    if (named == null) {
      throw error("there is no character class [:" + name + ":]");
    }
    boolean cased = named == PosixClass.UPPER || named == PosixClass.LOWER;
    return (cased && has('i') ? PosixClass.ALPHA : named).members();
  }

  private int bracketChar() {
    if (at == pattern.length()) {
      throw error("a [ is never closed");
    }
    if (sees("[:")) {
      throw error("a range that ends with a class");
    }
    return member();
  }

  /** Reads one character between brackets. */
  int member() {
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

  final boolean has(char flag) {
    return flags.indexOf(flag) >= 0;
  }

  final boolean sees(String text) {
    return pattern.startsWith(text, at);
  }

  final boolean sees(Pattern syntax) {
    return seen.usePattern(syntax).region(at, pattern.length()).lookingAt();
  }

  final boolean take(String text) {
    boolean found = sees(text);
    at += found ? text.length() : 0;
    return found;
  }

  final boolean take(Pattern syntax) {
    boolean found = sees(syntax);
    at = found ? seen.end() : at;
    return found;
  }

  final int next() {
    int c = pattern.codePointAt(at);
    at += Character.charCount(c);
    return c;
  }

  /** Reads the character after a backslash. */
  final int nextEscaped() {
    if (at == pattern.length()) {
      throw error("a trailing backslash");
    }
    return next();
  }

  final IllegalArgumentException error(String cause) {
    return new IllegalArgumentException(
        "bad regular expression: " + cause + " (near character " + Math.max(at, 1) + ")");
  }
}
