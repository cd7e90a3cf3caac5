package org.infixsearch.opensearch.terms;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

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
 * stream open. OpenSearch passes nothing between that call, the stream and the field type but the
 * thread, so this class, and no other, keeps such state. {@code AnalyzedPrefixIT} fails if the
 * parser changes its order of calls.
 *
 * @lucene.internal
 */
public final class AnalyzedPrefixFilter extends TokenFilter {
  private enum ParserStep {
    TOKEN_READ,
    TOKEN_NORMALIZED,
    FILLER_ADDED
  }

  /** How far the parser has got, and with which text. */
  private record Progress(ParserStep step, String text) {}

  private static final String FILLER = "infix-filler-";
  private static final AtomicLong FILLERS = new AtomicLong();
  private static final ThreadLocal<Progress> PROGRESS = new ThreadLocal<>();

  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);

  public AnalyzedPrefixFilter(TokenStream input) {
    super(input);
  }

  /** To be called whenever the analyzer normalizes a text. */
  public static void noteNormalization() {
    if (isAt(ParserStep.TOKEN_READ)) {
      moveTo(ParserStep.TOKEN_NORMALIZED);
    }
  }

  /** Tells whether the open token stream is known to be that of a prefix. */
  public static boolean isReadingPrefix() {
    return isAt(ParserStep.TOKEN_NORMALIZED) || isAt(ParserStep.FILLER_ADDED);
  }

  /** Returns, once, the prefix that the term query being built stands for; null if it is none. */
  public static @Nullable String takePrefix() {
    if (!isAt(ParserStep.FILLER_ADDED)) {
      return null;
    }
    String prefix = PROGRESS.get().text;
    PROGRESS.remove();
    return prefix;
  }

  private static boolean isAt(ParserStep step) {
    Progress progress = PROGRESS.get();
    return progress != null && progress.step == step;
  }

  private static void moveTo(ParserStep step) {
    PROGRESS.set(new Progress(step, PROGRESS.get().text));
  }

  static boolean isFiller(Query query) {
    return query instanceof PrefixQuery prefix && prefix.getPrefix().text().startsWith(FILLER);
  }

  @Override
  public boolean incrementToken() throws IOException {
    if (input.incrementToken()) {
      PROGRESS.set(new Progress(ParserStep.TOKEN_READ, term.toString()));
      return true;
    }
    if (!isAt(ParserStep.TOKEN_NORMALIZED)) {
      return false;
    }
    moveTo(ParserStep.FILLER_ADDED);
    clearAttributes();
    // Lucene would merge equal fillers, and may then reorder the clauses.
    term.append(FILLER + FILLERS.incrementAndGet());
    return true;
  }

  @Override
  public void close() throws IOException {
    if (!isAt(ParserStep.FILLER_ADDED)) {
      PROGRESS.remove();
    }
    super.close();
  }
}
