package org.infixsearch.opensearch.mapping;

import java.io.IOException;
import java.util.function.UnaryOperator;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.AnalyzerWrapper;
import org.apache.lucene.analysis.DelegatingAnalyzerWrapper;
import org.apache.lucene.analysis.FilteringTokenFilter;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.UnicodeUtil;
import org.infixsearch.opensearch.terms.Callers;
import org.infixsearch.opensearch.terms.TaggedPattern;
import org.opensearch.common.logging.HeaderWarning;
import org.opensearch.index.analysis.AnalyzerScope;
import org.opensearch.index.analysis.NamedAnalyzer;

/**
 * The analyzers that a {@code substring} field shows to OpenSearch, which expects it to have terms.
 */
final class FieldAnalyzers {
  private FieldAnalyzers() {}

  /**
   * Makes the terms that a {@code keyword} field would have, for {@code significant_text} and the
   * built-in highlighters. Those run before ours, and would fail on a value too long for a term.
   */
  static NamedAnalyzer index(ValueRules rules) {
    Analyzer terms =
        new AnalyzerWrapper(Analyzer.GLOBAL_REUSE_STRATEGY) {
          @Override
          protected Analyzer getWrappedAnalyzer(String field) {
            return rules.normalizer();
          }

          @Override
          protected TokenStreamComponents wrapComponents(String field, TokenStreamComponents in) {
            return new TokenStreamComponents(in.getSource(), fitsInTerm(in.getTokenStream()));
          }
        };
    return new NamedAnalyzer("_substring", AnalyzerScope.INDEX, terms);
  }

  /**
   * The analyzer for queries, under the normalizer's name so that {@code cross_fields} groups the
   * field with {@code keyword} fields. Even without a normalizer it is not the shared keyword
   * analyzer: given that, {@code match_bool_prefix} makes a prefix query only for the types that it
   * knows.
   */
  static NamedAnalyzer wholeText(ValueRules rules) {
    return forQueries(rules.normalizer().name(), rules, UnaryOperator.identity());
  }

  /**
   * The analyzer for queries under {@code match_mode: contains}. Its name keeps {@code
   * cross_fields} from giving its tokens to any other kind of field.
   *
   * @param splits false for phrases
   */
  static NamedAnalyzer words(ValueRules rules, boolean splits) {
    String name = "_substring_words_" + rules.normalizer().name();
    return forQueries(name, rules, text -> new WordFilter(text, rules, splits));
  }

  /**
   * Leaves normalizing to the field type, which alone knows whether a text is a whole value, the
   * start of one, or a pattern. A parser that will not ask the field type gets a {@link
   * TaggedPattern} or a normalized term. A percolated document has real terms, which know no tags.
   */
  private static NamedAnalyzer forQueries(
      String name, ValueRules rules, UnaryOperator<TokenStream> filter) {
    Analyzer forFieldType = new QueryText(filter, UnaryOperator.identity());
    Analyzer prefix = new QueryText(UnaryOperator.identity(), text -> tagPrefix(text, rules));
    Analyzer regexp = new QueryText(UnaryOperator.identity(), TaggedPattern::ofRegexp);
    Analyzer byCaller =
        new DelegatingAnalyzerWrapper(Analyzer.PER_FIELD_REUSE_STRATEGY) {
          @Override
          protected Analyzer getWrappedAnalyzer(String field) {
            return switch (Callers.parser()) {
              case COMMON -> rules.normalizer();
              case ANALYZED_PREFIX -> Callers.includePercolator() ? rules.normalizer() : prefix;
              case REGEXP -> Callers.includePercolator() ? rules.normalizer() : regexp;
              default -> forFieldType;
            };
          }
        };
    return new NamedAnalyzer(name, AnalyzerScope.INDEX, byCaller);
  }

  /** Refuses now what the field type would refuse later, so that a lenient query can go on. */
  private static String tagPrefix(String prefix, ValueRules rules) {
    if (rules.leavesNothingOf(prefix)) {
      String problem =
          "substring field [%s] is not searched: its normalizer makes the pattern unusable"
              .formatted(rules.field());
      HeaderWarning.addWarning("{}", problem);
      throw new IllegalArgumentException(problem);
    }
    return TaggedPattern.ofPrefix(prefix);
  }

  private static TokenStream fitsInTerm(TokenStream tokens) {
    CharTermAttribute term = tokens.addAttribute(CharTermAttribute.class);
    return new FilteringTokenFilter(tokens) {
      @Override
      protected boolean accept() {
        return UnicodeUtil.calcUTF16toUTF8Length(term, 0, term.length())
            <= IndexWriter.MAX_TERM_LENGTH;
      }
    };
  }

  /** Makes one token of a text, and passes that to a filter. It normalizes by a given function. */
  private static final class QueryText extends Analyzer {
    private final UnaryOperator<TokenStream> filter;
    private final UnaryOperator<String> normalizer;

    QueryText(UnaryOperator<TokenStream> filter, UnaryOperator<String> normalizer) {
      this.filter = filter;
      this.normalizer = normalizer;
    }

    @Override
    protected TokenStreamComponents createComponents(String field) {
      Tokenizer source =
          new KeywordTokenizer(WordFilter.ATTRIBUTES, KeywordTokenizer.DEFAULT_BUFFER_SIZE);
      return new TokenStreamComponents(source, filter.apply(source));
    }

    @Override
    protected TokenStream normalize(String field, TokenStream text) {
      CharTermAttribute term = text.addAttribute(CharTermAttribute.class);
      return new TokenFilter(text) {
        @Override
        public boolean incrementToken() throws IOException {
          if (!input.incrementToken()) {
            return false;
          }
          String normalized = normalizer.apply(term.toString());
          term.setEmpty().append(normalized);
          return true;
        }
      };
    }
  }
}
