package org.infixsearch.opensearch.terms;

import java.lang.StackWalker.StackFrame;

/**
 * Tells which part of OpenSearch is calling, where that decides the right answer and is not passed
 * along. This class, and no other, looks at the stack. {@code TermReadersIT} or {@code SearchBarIT}
 * fails if a caller is renamed.
 *
 * @lucene.internal
 */
public final class Callers {
  /** A parser that needs another answer than the others get from the same method. */
  public enum Parser {
    /** The {@code common} query, which looks up each token in the terms. */
    COMMON,
    /** {@code query_string}. */
    QUERY_STRING,
    /** {@code /regexp/} in a {@code query_string}, before OpenSearch 3.2. It reads the terms. */
    REGEXP,
    /** {@code simple_query_string}. */
    SIMPLE,
    /** {@code text*} there, with {@code analyze_wildcard}. It reads the terms. */
    ANALYZED_PREFIX,
    OTHER
  }

  private static final StackWalker STACK = StackWalker.getInstance();

  /** More frames than lie between a parser and the field, or than a reader's wrappers take. */
  private static final int NEARBY = 24;

  private Callers() {}

  /** Returns the parser that is calling an analyzer or a field type. */
  public static Parser parser() {
    return STACK.walk(
        frames ->
            frames
                .limit(NEARBY)
                .map(Callers::parserIn)
                .filter(parser -> parser != Parser.OTHER)
                .findFirst()
                .orElse(Parser.OTHER));
  }

  private static Parser parserIn(StackFrame frame) {
    return switch (frame.getClassName()) {
      case "org.opensearch.index.query.CommonTermsQueryBuilder" -> Parser.COMMON;
      case "org.opensearch.index.search.QueryStringQueryParser" -> Parser.QUERY_STRING;
      case "org.opensearch.index.search.SimpleQueryStringQueryParser" ->
          frame.getMethodName().equals("newPossiblyAnalyzedQuery")
              ? Parser.ANALYZED_PREFIX
              : Parser.SIMPLE;
      case "org.apache.lucene.queryparser.classic.QueryParserBase" ->
          frame.getMethodName().equals("getRegexpQuery") ? Parser.REGEXP : Parser.OTHER;
      default -> Parser.OTHER;
    };
  }

  /** Tells whether the percolator is building one of its rules. */
  public static boolean includePercolator() {
    return include("org.opensearch.percolator.", Integer.MAX_VALUE);
  }

  /** Tells whether the percolator is storing a rule, which it looks at and does not run. */
  public static boolean storeRule() {
    return include("org.opensearch.percolator.PercolatorFieldMapper", Integer.MAX_VALUE);
  }

  /** Tells whether terms are asked for because they are similar to a text, as by a suggester. */
  static boolean wantSimilarTerms() {
    return include("org.apache.lucene.search.FuzzyTermsEnum", NEARBY);
  }

  private static boolean include(String prefix, int depth) {
    return STACK.walk(frames -> frames.limit(depth).anyMatch(frame -> isIn(frame, prefix)));
  }

  /** To be called from {@code terms}: tells whether an aggregator itself asks, and not a query. */
  static boolean isAggregator() {
    return STACK.walk(
        frames ->
            frames
                .skip(1)
                .dropWhile(frame -> frame.getMethodName().equals("terms"))
                .limit(1)
                .anyMatch(frame -> isIn(frame, "org.opensearch.search.aggregations.")));
  }

  private static boolean isIn(StackFrame frame, String prefix) {
    return frame.getClassName().startsWith(prefix);
  }
}
