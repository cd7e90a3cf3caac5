package org.infixsearch.opensearch.mapping;

import java.io.Reader;
import java.util.function.UnaryOperator;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.infixsearch.opensearch.terms.AnalyzedPrefixFilter;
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
  static NamedAnalyzer wholeText(ValueRules rules) {
    return new NamedAnalyzer(
        rules.normalizer().name(), AnalyzerScope.INDEX, new QueryText(UnaryOperator.identity()));
  }

  /**
   * The analyzer for queries under {@code match_mode: contains}. Its name keeps {@code
   * cross_fields} from giving its tokens to any other kind of field.
   *
   * @param splits false for phrases
   */
  static NamedAnalyzer words(ValueRules rules, boolean splits) {
    return new NamedAnalyzer(
        "_substring_words_" + rules.normalizer().name(),
        AnalyzerScope.INDEX,
        new QueryText(text -> new WordFilter(text, rules, splits)));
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
   * Makes one token of a text, and passes that to a filter. Normalizing is left to the field type,
   * which alone knows whether the text is a whole value, the start of one, or a pattern.
   */
  private static final class QueryText extends Analyzer {
    private final UnaryOperator<TokenStream> filter;

    QueryText(UnaryOperator<TokenStream> filter) {
      this.filter = filter;
    }

    @Override
    protected TokenStreamComponents createComponents(String field) {
      Tokenizer source =
          new KeywordTokenizer(WordFilter.ATTRIBUTES, KeywordTokenizer.DEFAULT_BUFFER_SIZE);
      return new TokenStreamComponents(source, filter.apply(new AnalyzedPrefixFilter(source)));
    }

    @Override
    protected Reader initReaderForNormalization(String field, Reader reader) {
      AnalyzedPrefixFilter.noteNormalization();
      return reader;
    }
  }
}
