package org.infixsearch.opensearch;

import java.io.IOException;
import java.io.Reader;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.AnalyzerWrapper;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.opensearch.common.logging.HeaderWarning;
import org.opensearch.index.analysis.AnalyzerScope;
import org.opensearch.index.analysis.NamedAnalyzer;

/**
 * The analyzers that a {@code substring} field shows to OpenSearch, which expects it to have terms.
 */
final class FieldAnalyzers {
  /**
   * Makes no tokens, as the field has no terms. The built-in highlighters run it before ours, and
   * would fail on a token of over 32,766 bytes.
   */
  static final NamedAnalyzer INDEX =
      new NamedAnalyzer("_substring", AnalyzerScope.GLOBAL, new NoTokens());

  private FieldAnalyzers() {}

  /**
   * The normalizer, under its own name so that {@code cross_fields} groups the field with {@code
   * keyword} fields. It is wrapped even if it changes nothing: given the shared keyword analyzer
   * itself, {@code match_bool_prefix} makes a prefix query only for the types that it knows.
   */
  static NamedAnalyzer search(NamedAnalyzer normalizer) {
    return new NamedAnalyzer(
        normalizer.name(), AnalyzerScope.INDEX, new RefusesAnalyzedPrefixes(normalizer));
  }

  private static final class NoTokens extends Analyzer {
    @Override
    protected TokenStreamComponents createComponents(String field) {
      return new TokenStreamComponents(
          new Tokenizer() {
            @Override
            public boolean incrementToken() {
              return false;
            }
          });
    }
  }

  /**
   * With {@code analyze_wildcard}, {@code simple_query_string} turns {@code text*} into a query on
   * terms without asking the field type, and that would silently find nothing. It is the only
   * caller that normalizes text while it holds a token stream open, so here it can be made to fail.
   */
  private static final class RefusesAnalyzedPrefixes extends AnalyzerWrapper {
    private static final ThreadLocal<Boolean> STREAM_IS_OPEN = ThreadLocal.withInitial(() -> false);

    private final Analyzer normalizer;

    RefusesAnalyzedPrefixes(Analyzer normalizer) {
      super(GLOBAL_REUSE_STRATEGY);
      this.normalizer = normalizer;
    }

    @Override
    protected Analyzer getWrappedAnalyzer(String field) {
      return normalizer;
    }

    @Override
    protected TokenStreamComponents wrapComponents(String field, TokenStreamComponents components) {
      TokenStream watched =
          new TokenFilter(components.getTokenStream()) {
            @Override
            public boolean incrementToken() throws IOException {
              STREAM_IS_OPEN.set(true);
              return input.incrementToken();
            }

            @Override
            public void close() throws IOException {
              STREAM_IS_OPEN.remove();
              super.close();
            }
          };
      return new TokenStreamComponents(components.getSource(), watched);
    }

    @Override
    protected Reader wrapReaderForNormalization(String field, Reader reader) {
      if (STREAM_IS_OPEN.get()) {
        String problem =
            "[simple_query_string] cannot search substring field ["
                + field
                + "] for a prefix with [analyze_wildcard]; leave it out, the hits are the same";
        HeaderWarning.addWarning("{}", problem); // a lenient query swallows the exception
        throw new IllegalArgumentException(problem);
      }
      return reader;
    }
  }
}
