package org.infixsearch.opensearch.terms;

import java.lang.StackWalker.StackFrame;

/**
 * Tells which part of OpenSearch is calling, where that decides the right answer and is not passed
 * along. This class, and no other, looks at the stack. {@code TermReadersIT} fails if a caller is
 * renamed.
 *
 * @lucene.internal
 */
public final class Callers {
  /** What an analyzer is being asked for. */
  public enum Analysis {
    /** Text that goes on to the field type. */
    FOR_FIELD_TYPE,
    /** A whole value, to be looked up in the terms. */
    TERM,
    /** {@code text*} in a {@code simple_query_string} with {@code analyze_wildcard}. */
    PREFIX,
    /** {@code /regexp/} in a {@code query_string}, before OpenSearch 3.2. */
    REGEXP
  }

  private static final StackWalker STACK = StackWalker.getInstance();

  /** More frames than the wrappers of an analyzer or of a reader take. */
  private static final int NEARBY = 24;

  private Callers() {}

  /** To be called from an analyzer. */
  public static Analysis analysis() {
    return STACK.walk(
        frames ->
            frames
                .limit(NEARBY)
                .map(Callers::analysisBy)
                .filter(analysis -> analysis != Analysis.FOR_FIELD_TYPE)
                .findFirst()
                .orElse(Analysis.FOR_FIELD_TYPE));
  }

  private static Analysis analysisBy(StackFrame frame) {
    return switch (frame.getClassName()) {
      case "org.opensearch.index.query.CommonTermsQueryBuilder" -> Analysis.TERM;
      case "org.opensearch.index.search.SimpleQueryStringQueryParser" ->
          when(frame, "newPossiblyAnalyzedQuery", Analysis.PREFIX);
      case "org.apache.lucene.queryparser.classic.QueryParserBase" ->
          when(frame, "getRegexpQuery", Analysis.REGEXP);
      default -> Analysis.FOR_FIELD_TYPE;
    };
  }

  private static Analysis when(StackFrame frame, String method, Analysis analysis) {
    return frame.getMethodName().equals(method) ? analysis : Analysis.FOR_FIELD_TYPE;
  }

  /** Tells whether the percolator is building one of its rules. */
  public static boolean includePercolator() {
    return STACK.walk(
        frames -> frames.anyMatch(frame -> isIn(frame, "org.opensearch.percolator.")));
  }

  /** Tells whether terms are asked for because they are similar to a text, as by a suggester. */
  static boolean wantSimilarTerms() {
    return STACK.walk(
        frames ->
            frames
                .limit(NEARBY)
                .anyMatch(frame -> isIn(frame, "org.apache.lucene.search.FuzzyTermsEnum")));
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
