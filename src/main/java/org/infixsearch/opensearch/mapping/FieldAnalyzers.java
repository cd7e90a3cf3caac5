package org.infixsearch.opensearch.mapping;

import java.io.IOException;
import java.io.Reader;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.infixsearch.opensearch.queries.AnalyzedPrefixFilter;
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
   * The analyzer for queries, under the normalizer's name so that {@code cross_fields} groups the
   * field with {@code keyword} fields. Even without a normalizer it is not the shared keyword
   * analyzer: given that, {@code match_bool_prefix} makes a prefix query only for the types that it
   * knows.
   */
  static NamedAnalyzer search(ValueRules rules) {
    return new NamedAnalyzer(rules.normalizer().name(), AnalyzerScope.INDEX, new WholeText(rules));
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
   * Makes one normalized token of a text. Its {@link Analyzer#normalize} changes nothing: query
   * parsers call that on whole patterns, operators included, and the field type normalizes anyway.
   */
  private static final class WholeText extends Analyzer {
    private final ValueRules rules;

    WholeText(ValueRules rules) {
      this.rules = rules;
    }

    @Override
    protected TokenStreamComponents createComponents(String field) {
      Tokenizer source = new KeywordTokenizer();
      TokenStream normalized =
          new TokenFilter(source) {
            private final CharTermAttribute term = addAttribute(CharTermAttribute.class);

            @Override
            public boolean incrementToken() throws IOException {
              if (!input.incrementToken()) {
                return false;
              }
              String text = rules.normalize(term.toString());
              term.setEmpty().append(text);
              return true;
            }
          };
      return new TokenStreamComponents(source, new AnalyzedPrefixFilter(normalized));
    }

    @Override
    protected Reader initReaderForNormalization(String field, Reader reader) {
      AnalyzedPrefixFilter.noteNormalization();
      return reader;
    }
  }
}
