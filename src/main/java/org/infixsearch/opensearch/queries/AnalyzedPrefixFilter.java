package org.infixsearch.opensearch.queries;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;

/**
 * Gets {@code simple_query_string} with {@code analyze_wildcard} to ask the field type about {@code
 * text*}.
 *
 * <p>That parser analyzes the text. It asks the field type for a term query on each token but the
 * last, and makes Lucene's own prefix query of the last, which finds nothing in a field without
 * terms. So this filter adds a dummy last token, the <em>filler</em>, and records in a thread-local
 * that the next term query stands for a prefix. {@link AnalyzedPrefixResolver} goes on from there.
 *
 * <p>That parser is recognized as the only caller that normalizes text while it holds a token
 * stream open.
 *
 * @lucene.internal
 */
public final class AnalyzedPrefixFilter extends TokenFilter {
  private enum ParserStep {
    TOKEN_READ,
    TOKEN_NORMALIZED,
    FILLER_ADDED
  }

  private static final String FILLER = "infix-filler-";
  private static final AtomicLong FILLERS = new AtomicLong();
  private static final ThreadLocal<ParserStep> STEP = new ThreadLocal<>();

  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);

  public AnalyzedPrefixFilter(TokenStream input) {
    super(input);
  }

  /** To be called whenever the analyzer normalizes a text. */
  public static void noteNormalization() {
    if (STEP.get() == ParserStep.TOKEN_READ) {
      STEP.set(ParserStep.TOKEN_NORMALIZED);
    }
  }

  /** Tells whether the term query being built stands for a prefix, and clears that flag. */
  public static boolean takePrefix() {
    boolean prefix = STEP.get() == ParserStep.FILLER_ADDED;
    if (prefix) {
      STEP.remove();
    }
    return prefix;
  }

  static boolean isFiller(Query query) {
    return query instanceof PrefixQuery prefix && prefix.getPrefix().text().startsWith(FILLER);
  }

  @Override
  public boolean incrementToken() throws IOException {
    if (input.incrementToken()) {
      STEP.set(ParserStep.TOKEN_READ);
      return true;
    }
    if (STEP.get() != ParserStep.TOKEN_NORMALIZED) {
      return false;
    }
    STEP.set(ParserStep.FILLER_ADDED);
    clearAttributes();
    // Lucene would merge equal fillers, and may then reorder the clauses.
    term.append(FILLER + FILLERS.incrementAndGet());
    return true;
  }

  @Override
  public void close() throws IOException {
    if (STEP.get() != ParserStep.FILLER_ADDED) {
      STEP.remove();
    }
    super.close();
  }
}
