package org.infixsearch.pattern;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.RegExp;
import org.infixsearch.pattern.automata.LuceneAutomata;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.Expr.Anchor;
import org.infixsearch.pattern.expression.ExprFactory;
import org.infixsearch.pattern.expression.PatternLimits;
import org.infixsearch.pattern.expression.Utf8;
import org.infixsearch.pattern.plan.Plan;
import org.infixsearch.pattern.syntax.ExtendedRegexpParser;
import org.infixsearch.pattern.syntax.LuceneRegexpParser;
import org.infixsearch.pattern.syntax.ParseOptions;
import org.infixsearch.pattern.syntax.PerlRegexpParser;
import org.infixsearch.pattern.syntax.WildcardParser;
import org.jspecify.annotations.Nullable;

/**
 * A pattern as the user gave it, which can be compiled with any {@link ParseOptions}. There is one
 * factory for each of {@code SubstringQuery}'s, which documents them.
 *
 * @param kind the name of the factory
 * @param arguments what the factory was given
 * @param parser makes the normalized expression
 * @param isWholeWord whether a match may have no word character on either side
 * @param ignoresCase whether the plan ignores case. The flags in a regular expression have a say in
 *     that
 * @lucene.internal
 */
public record PatternSpec(
    String kind,
    List<?> arguments,
    Function<ParseOptions, Expr> parser,
    boolean isWholeWord,
    Predicate<ParseOptions> ignoresCase) {
  private static final int MAX_EDITS = 2;
  private static final int MAX_SHOWN = 10;

  private PatternSpec(String kind, List<?> arguments, Function<ParseOptions, Expr> parser) {
    this(kind, arguments, parser, false, ParseOptions::ignoreCase);
  }

  /** A text anywhere in the value. */
  public static PatternSpec contains(String text) {
    Expr literal = new Expr.Text(check(text));
    return of("contains", List.of(text), literal);
  }

  /** A text at the start of the value. */
  public static PatternSpec prefix(String text) {
    Expr literal = new Expr.Text(check(text));
    return of("prefix", List.of(text), ExprFactory.sequence(Anchor.START, literal));
  }

  /** A text at the end of the value. */
  public static PatternSpec suffix(String text) {
    Expr literal = new Expr.Text(check(text));
    return of("suffix", List.of(text), ExprFactory.sequence(literal, Anchor.END));
  }

  /** A text that is the whole value. */
  public static PatternSpec exact(String text) {
    PatternLimits.checkListLength(Objects.requireNonNull(text, "text").length());
    return of("exact", List.of(text), anchored(new Expr.Text(Utf8.wellFormed(text))));
  }

  /** Any of some texts, anywhere in the value. */
  public static PatternSpec anyOf(Collection<String> texts) {
    List<String> checked = check(texts);
    return of("anyOf", checked, choice(checked));
  }

  /** Any of some texts as the whole value. */
  public static PatternSpec exactAnyOf(Collection<String> texts) {
    List<String> checked = check(texts);
    return of("exactAnyOf", checked, anchored(choice(checked)));
  }

  /** A pattern of Lucene's {@code WildcardQuery}. */
  public static PatternSpec wildcard(String pattern) {
    String checked = check(pattern);
    return new PatternSpec(
        "wildcard", List.of(pattern), options -> whole(WildcardParser.parse(checked), options));
  }

  /** A pattern of Lucene's {@code RegexpQuery}. */
  public static PatternSpec regexp(String pattern, int flags) {
    String checked = check(pattern);
    return new PatternSpec(
        "regexp",
        flags == RegExp.ALL ? List.of(pattern) : List.of(pattern, flags),
        options -> whole(LuceneRegexpParser.parse(checked, flags, options), options));
  }

  /** A POSIX extended regular expression. */
  public static PatternSpec extendedRegexp(String pattern) {
    return unanchoredRegexp("extendedRegexp", pattern, ExtendedRegexpParser::parse);
  }

  /** A regular expression in Perl's syntax. */
  public static PatternSpec perlRegexp(String pattern) {
    return unanchoredRegexp("perlRegexp", pattern, PerlRegexpParser::parse);
  }

  private static PatternSpec unanchoredRegexp(
      String kind, String pattern, BiFunction<String, ParseOptions, Expr> parser) {
    String checked = check(pattern);
    return new PatternSpec(
        kind,
        List.of(pattern),
        options -> limited(options.normalizeAnywhere(limited(parser.apply(checked, options)))),
        false,
        options -> ExtendedRegexpParser.ignoresCaseThroughout(checked, options));
  }

  /** A text within some edits, anywhere in the value. */
  public static PatternSpec fuzzy(String text, int maxEdits, boolean transpositions) {
    String checked = check(text);
    if (maxEdits < 0 || maxEdits > MAX_EDITS) {
      throw new IllegalArgumentException("maxEdits must be 0, 1 or 2, but is " + maxEdits);
    }
    return of(
        "fuzzy",
        transpositions ? List.of(text, maxEdits, true) : List.of(text, maxEdits),
        maxEdits == 0
            ? new Expr.Text(checked)
            : new Expr.Near(checked, maxEdits, transpositions, false));
  }

  /** Whole values between two bounds, in the order of code points. */
  public static PatternSpec range(
      @Nullable String lower, @Nullable String upper, boolean includeLower, boolean includeUpper) {
    String from = lower == null ? null : check(lower);
    String to = upper == null ? null : check(upper);
    return new PatternSpec(
        "range",
        List.of(new Bound(">", from, includeLower), new Bound("<", to, includeUpper)),
        options ->
            anchored(
                LuceneAutomata.of(
                    LuceneAutomata.range(
                        from == null ? null : options.normalize(from),
                        to == null ? null : options.normalize(to),
                        includeLower,
                        includeUpper))));
  }

  /** Whole values that an automaton over code points accepts. */
  public static PatternSpec automaton(Automaton automaton) {
    PatternLimits.checkStates(automaton.getNumStates());
    Expr expr = limited(LuceneAutomata.of(automaton));
    return new PatternSpec(
        "automaton",
        List.of(new AutomatonArgument(expr)),
        options -> {
          if (options.normalizes()) {
            throw new IllegalArgumentException(
                "an automaton cannot be normalized; build it from normalized text");
          }
          return anchored(expr);
        });
  }

  private static String check(String text) {
    PatternLimits.checkLength(Objects.requireNonNull(text, "text").length());
    return Utf8.wellFormed(text);
  }

  /** Sorts the texts too, so that their order makes no difference between queries. */
  private static List<String> check(Collection<String> texts) {
    PatternLimits.checkListLength(texts.stream().mapToLong(String::length).sum());
    return texts.stream().map(Utf8::wellFormed).sorted().distinct().toList();
  }

  /** Makes a pattern that needs no parsing. */
  private static PatternSpec of(String kind, List<?> arguments, Expr pattern) {
    return new PatternSpec(kind, arguments, options -> options.normalizeAnywhere(pattern));
  }

  private static Expr whole(Expr parsed, ParseOptions options) {
    return ExprFactory.whole(limited(options.normalizeAt(parsed, true, true)));
  }

  private static Expr limited(Expr pattern) {
    PatternLimits.checkStates(pattern.stateCount());
    return pattern;
  }

  private static Expr choice(List<String> texts) {
    return ExprFactory.choice(texts.stream().<Expr>map(Expr.Text::new).toList());
  }

  private static Expr anchored(Expr expr) {
    return ExprFactory.sequence(Anchor.START, expr, Anchor.END);
  }

  /** Compiles the pattern, or throws an {@link IllegalArgumentException} that says why not. */
  public Plan compile(ParseOptions options) {
    return new Plan(parser.apply(options), ignoresCase.test(options), options.normalizer());
  }

  /** Returns this pattern with no word character allowed on either side of a match. */
  public PatternSpec wholeWord() {
    return isWholeWord
        ? this
        : new PatternSpec(
            kind, arguments, parser.andThen(ExprFactory::wholeWord), true, ignoresCase);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PatternSpec spec
        && kind.equals(spec.kind)
        && isWholeWord == spec.isWholeWord
        && arguments.equals(spec.arguments);
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, arguments, isWholeWord);
  }

  @Override
  public String toString() {
    List<String> shown = new ArrayList<>();
    for (Object argument : arguments.subList(0, Math.min(arguments.size(), MAX_SHOWN))) {
      shown.add(argument instanceof String text ? Expr.Text.quote(text) : argument.toString());
    }
    if (arguments.size() > MAX_SHOWN) {
      shown.add("and " + (arguments.size() - MAX_SHOWN) + " more");
    }
    return kind + "(" + String.join(", ", shown) + (isWholeWord ? ").wholeWord()" : ")");
  }

  private record Bound(String side, @Nullable String text, boolean included) {
    @Override
    public String toString() {
      return text == null ? "*" : side + (included ? "=" : "") + Expr.Text.quote(text);
    }
  }

  private record AutomatonArgument(Expr expr) {
    @Override
    public String toString() {
      return (expr instanceof Expr.Graph graph ? graph.states().size() : 0) + " states";
    }
  }
}
