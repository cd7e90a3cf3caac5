package org.infixsearch.pattern.syntax;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.infixsearch.pattern.expression.CaseFolding;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.Expr.Anchor;
import org.infixsearch.pattern.expression.Expr.Boundary;
import org.infixsearch.pattern.expression.ExprFactory;

/**
 * Reads a regular expression as Perl does. What an automaton cannot do is refused by name. A lazy
 * repetition is read as a greedy one, since the same values match.
 *
 * @lucene.internal
 */
public final class PerlRegexpParser extends ExtendedRegexpParser {
  private static final Pattern OPERATOR =
      Pattern.compile("(?:[*+?]|\\{(?= *+,? *+\\d) *+(\\d*+) *+(, *+(\\d*+) *+)?})([?+])?");
  private static final Pattern CLASS_ESCAPE =
      Pattern.compile("\\\\(?:[wWsSdDhHvV]|[pP](?:\\{[^}]*+}|[^{]))");
  private static final Pattern QUOTE_OR_ESCAPE =
      Pattern.compile("(?s)\\\\Q(.*?)(?:\\\\E|\\z)|\\\\.");
  private static final Pattern COMMENT = Pattern.compile("\\(\\?#[^)]*+\\)");
  private static final Pattern LAYOUT =
      Pattern.compile("[\\s\\x85\\u200E\\u200F\\u2028\\u2029]|#[^\n]*");
  private static final Pattern NAME = Pattern.compile("(?U)P?<[^\\W\\d]\\w*>|'[^\\W\\d]\\w*'");
  private static final String FLAGS = "(\\^?)(?![a-z]*x[a-z]*x)([imnsx]*+)(?:-([imnsx]*+))?";
  private static final Pattern SET_FLAGS = Pattern.compile("\\(\\?" + FLAGS + "\\)");
  private static final Pattern SCOPED_FLAGS = Pattern.compile(FLAGS + ":");
  private static final Pattern HEX = Pattern.compile("(\\p{XDigit}{1,2})|\\{(\\p{XDigit}{1,6})}");
  private static final Pattern OCTAL = Pattern.compile("[0-7]{0,2}");

  private static final CharSet VERTICAL =
      new CharSet.Builder().add('\n', '\r').add(0x85, 0x85).add(0x2028, 0x2029).build();

  /** {@code \R}, which never parts a carriage return from its line feed. */
  private static final Expr ANY_LINE_BREAK =
      ExprFactory.choice(
          List.of(
              new Expr.Text("\r\n"),
              ExprFactory.sequence(new Expr.Text("\r"), Boundary.NO_LINE_BREAK_AFTER),
              ExprFactory.chars(VERTICAL.without(CharSet.range('\r', '\r')))));

  private PerlRegexpParser(String pattern, ParseOptions options, boolean planIgnoresCase) {
    super(pattern, options, planIgnoresCase);
  }

  public static Expr parse(String pattern, ParseOptions options) {
    // As in Perl, \Q...\E becomes escaped text before anything else is read.
    String unquoted =
        QUOTE_OR_ESCAPE
            .matcher(pattern)
            .replaceAll(
                part ->
                    part.group(1) == null
                        ? "$0"
                        : Matcher.quoteReplacement(part.group(1).replaceAll("\\W", "\\\\$0")));
    return new PerlRegexpParser(unquoted, options, ignoresCaseThroughout(pattern, options))
        .choice(0);
  }

  @Override
  Expr item(int depth) {
    if (take(SET_FLAGS)) {
      setFlags();
    } else if (sees(OPERATOR)) {
      throw error("a repetition with nothing before it to repeat");
    } else if (!takeComments()) {
      return repeated(atom(depth));
    }
    return ExprFactory.EMPTY;
  }

  private void setFlags() {
    String set = (seen.group(1).isEmpty() ? flags : "") + seen.group(2);
    String unset = seen.group(3) == null ? "" : seen.group(3);
    flags = "";
    for (String flag : List.of("i", "m", "s", "x")) {
      flags += set.contains(flag) && !unset.contains(flag) ? flag : "";
    }
  }

  /** Takes comments and, under {@code (?x)}, white space, and tells whether there was any. */
  private boolean takeComments() {
    boolean taken = false;
    while (take(COMMENT) || (has('x') && take(LAYOUT))) {
      taken = true;
    }
    return taken;
  }

  @Override
  boolean takeOperator() {
    takeComments();
    boolean taken = take(OPERATOR);
    if (taken && "+".equals(seen.group(4))) {
      throw error("possessive repetition is not supported");
    }
    return taken;
  }

  @Override
  Expr atom(int depth) {
    if (take(".")) {
      return has('s') ? ExprFactory.ANY_CHAR : ExprFactory.ANY_IN_LINE;
    } else if (take("^")) {
      return has('m') ? Boundary.LINE_START : Anchor.START;
    } else if (take("$")) {
      return has('m') ? Boundary.LINE_END : Boundary.LAST_LINE_END;
    }
    return super.atom(depth);
  }

  @Override
  void openGroup() {
    if (take(SCOPED_FLAGS)) {
      setFlags();
    } else if (sees("P=")) {
      throw error("the back-reference (?P= is not supported");
    } else if (!take(NAME)) {
      throw error(
          "after (? only a name, a comment and the flags i, m, n, s and x are supported;"
              + " recursion and conditions are not");
    }
  }

  @Override
  Expr escape(int c) {
    if ("bBN".indexOf(c) >= 0 && sees("{") && !sees(OPERATOR)) {
      throw error("the escape \\" + (char) c + "{ is not supported");
    }
    return switch (c) {
      case 'b', 'B' -> super.escape(c);
      case 'A' -> Anchor.START;
      case 'z' -> Anchor.END;
      case 'Z' -> Boundary.LAST_LINE_END;
      case 'N' -> ExprFactory.ANY_IN_LINE;
      case 'R' -> ANY_LINE_BREAK;
      default -> literal(escaped(c));
    };
  }

  @Override
  int escaped(int c) {
    int control = "abefnrt".indexOf(c);
    if (control >= 0) {
      return "\007\b\033\f\n\r\t".charAt(control);
    } else if (c == 'g' || c == 'k') {
      throw error("the back-reference \\" + (char) c + " is not supported");
    } else if (c == '0' && take(OCTAL)) {
      return Integer.parseInt("0" + seen.group(), 8);
    } else if (c != 'x') {
      return super.escaped(c);
    }
    int code = take(HEX) ? Integer.parseInt(seen.group(seen.group(1) != null ? 1 : 2), 16) : -1;
    if (!Character.isValidCodePoint(code) || Character.getType(code) == Character.SURROGATE) {
      throw error("\\x needs a code point, as in \\x1b or \\x{20ac}");
    }
    return code;
  }

  @Override
  boolean takeClassEscape(boolean inBrackets) {
    return take(CLASS_ESCAPE);
  }

  @Override
  CharSet members(String escape) {
    char letter = escape.charAt(1);
    CharSet members =
        switch (Character.toLowerCase(letter)) {
          case 'p' -> property(escape.substring(2).replaceAll("[{^}]", ""));
          case 'v' -> VERTICAL;
          case 'h' -> new CharSet.Builder().add('\t', '\t').add(property("Zs")).build();
          case 's' -> new CharSet.Builder().add(members("\\h")).add(VERTICAL).build();
          default -> super.members("\\" + Character.toLowerCase(letter));
        };
    boolean negated = Character.isUpperCase(letter) != escape.startsWith("{^", 2);
    return negated ? members.complement() : members;
  }

  private CharSet property(String name) {
    String posix = name.toLowerCase(Locale.ROOT);
    CharSet members =
        PosixClass.named(posix) != null
            ? namedClass(posix)
            : UnicodeProperties.named(name, has('i'));
    if (members == null) {
      throw error("\\p{" + name + "} is not supported; name a general category or a script");
    }
    return has('i') ? CaseFolding.withVariants(members) : members;
  }

  @Override
  CharSet namedClass(String name) {
    String plain = name.startsWith("^") ? name.substring(1) : name;
    CharSet members =
        switch (plain) {
          case "word" -> members("\\w");
          case "space" -> members("\\s");
          case "blank" -> members("\\h");
          case "ascii" -> property(plain);
          default -> super.namedClass(plain);
        };
    return name.startsWith("^") ? members.complement() : members;
  }

  @Override
  int member() {
    if (sees("&&")) {
      throw error("the intersection of classes is not supported; for a plain &, write \\&");
    }
    return take("\\") ? escaped(nextEscaped()) : next();
  }
}
