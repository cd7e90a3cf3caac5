package org.infixsearch.pattern.normalize;

import java.io.Reader;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.ar.ArabicNormalizationFilter;
import org.apache.lucene.analysis.bn.BengaliNormalizationFilter;
import org.apache.lucene.analysis.charfilter.MappingCharFilter;
import org.apache.lucene.analysis.charfilter.NormalizeCharMap;
import org.apache.lucene.analysis.cjk.CJKWidthFilter;
import org.apache.lucene.analysis.ckb.SoraniNormalizationFilter;
import org.apache.lucene.analysis.core.DecimalDigitFilter;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.apache.lucene.analysis.core.LowerCaseFilter;
import org.apache.lucene.analysis.core.UpperCaseFilter;
import org.apache.lucene.analysis.de.GermanNormalizationFilter;
import org.apache.lucene.analysis.el.GreekLowerCaseFilter;
import org.apache.lucene.analysis.fa.PersianNormalizationFilter;
import org.apache.lucene.analysis.fr.FrenchAnalyzer;
import org.apache.lucene.analysis.ga.IrishLowerCaseFilter;
import org.apache.lucene.analysis.hi.HindiNormalizationFilter;
import org.apache.lucene.analysis.in.IndicNormalizationFilter;
import org.apache.lucene.analysis.miscellaneous.ASCIIFoldingFilter;
import org.apache.lucene.analysis.miscellaneous.ScandinavianFoldingFilter;
import org.apache.lucene.analysis.miscellaneous.ScandinavianNormalizationFilter;
import org.apache.lucene.analysis.miscellaneous.TrimFilter;
import org.apache.lucene.analysis.miscellaneous.TruncateTokenFilter;
import org.apache.lucene.analysis.pattern.PatternReplaceCharFilter;
import org.apache.lucene.analysis.sr.SerbianNormalizationFilter;
import org.apache.lucene.analysis.tr.TurkishLowerCaseFilter;
import org.apache.lucene.analysis.util.ElisionFilter;

/** The filters that OpenSearch allows in a normalizer, each with text that its rules are about. */
enum Normalizers {
  LOWERCASE(filter(LowerCaseFilter::new), "a", "A", "İ", "Σ", "𐐀"),
  GREEK(filter(GreekLowerCaseFilter::new), "Σ", "ς", "ά", "Α"),
  IRISH(filter(IrishLowerCaseFilter::new), "n", "A", "t", "b"),
  TURKISH(filter(TurkishLowerCaseFilter::new), "I", "İ", "i", "ı"),
  UPPERCASE(filter(UpperCaseFilter::new), "a", "A", "ß", "é"),
  FOLDING(filter(in -> new ASCIIFoldingFilter(new LowerCaseFilter(in))), "ß", "s", "É", "？", "‼"),
  TRIM(filter(TrimFilter::new), " ", "a", "b", "\t"),
  ELISION(
      filter(in -> new ElisionFilter(in, FrenchAnalyzer.DEFAULT_ARTICLES)), "l'", "a", "l", "qu'"),
  GERMAN(filter(GermanNormalizationFilter::new), "u", "e", "m", "ä", "ß"),
  SCANDINAVIAN(filter(ScandinavianNormalizationFilter::new), "a", "e", "o", "b", "ö"),
  SCANDINAVIAN_FOLDING(filter(ScandinavianFoldingFilter::new), "a", "e", "o", "b", "å"),
  SERBIAN(filter(SerbianNormalizationFilter::new), "ђ", "d", "j", "ш"),
  WIDTH(filter(CJKWidthFilter::new), "ｶ", "ﾞ", "ｱ", "Ａ", "＊"),
  DIGITS(filter(DecimalDigitFilter::new), "٣", "3", "𝟑", "a"),
  ARABIC(filter(ArabicNormalizationFilter::new), "أ", "ـ", "ب", "َ"),
  PERSIAN(filter(PersianNormalizationFilter::new), "ی", "ک", "ٔ", "ب"),
  SORANI(filter(SoraniNormalizationFilter::new), "ر", "ه", "ب", "ي"),
  HINDI(filter(HindiNormalizationFilter::new), "न", "्", "क", "ी"),
  BENGALI(filter(BengaliNormalizationFilter::new), "ক", "ী", "ঁ", "শ", "য"),
  INDIC(filter(IndicNormalizationFilter::new), "अ", "ा", "क", "े"),
  MAPPING(mapping("ph", "f", "&", " and ", "-", ""), "p", "h", "&", "-", "a"),
  STRIP(replace("[^A-Za-z0-9]", ""), "K", "x", "-", "/", "4"),
  DIGITS_ONLY(replace("\\D", ""), "1", "2", "-", "x"),
  HEBREW_ONLY(replace("[^א-ת]", ""), "א", "ב", "-", "x"),
  ZEROS(replace("^0+", ""), "0", "7", "1", "-"),
  SPACES(replace(" +", " "), " ", "a", "b"),
  WORDS(replace("\\b(ab|q)\\b", "c"), "q", " ", "-", "d"),
  NUMBERS(replace("\\b\\d+\\b", "N"), "took ", "ms", " "),
  NUMBERS_IN_WORDS(replace("\\d+", "#"), "a", " ", "-"),
  HASHES(replace("[0-9a-f]{8}", "<hash>"), "x", " ", "-"),
  CUT_TAIL(replace("\\?.*$", ""), "a", "b", "/"),
  CUT_HEAD(replace("^.*/", ""), "a", "b", "."),
  @SuppressWarnings("deprecation") // The constructor that every version has.
  TRUNCATE(filter(in -> new TruncateTokenFilter(in, 4)), "a", "b");

  final Analyzer analyzer;
  final List<String> alphabet;

  Normalizers(Analyzer analyzer, String... alphabet) {
    this.analyzer = analyzer;
    this.alphabet = List.of(alphabet);
  }

  String apply(String value) {
    return value.isEmpty() ? value : analyzer.normalize("f", value).utf8ToString();
  }

  private static Analyzer filter(UnaryOperator<TokenStream> filter) {
    return of(UnaryOperator.identity(), filter);
  }

  private static Analyzer replace(String regex, String replacement) {
    Pattern pattern = Pattern.compile(regex);
    return of(in -> new PatternReplaceCharFilter(pattern, replacement, in), LowerCaseFilter::new);
  }

  private static Analyzer mapping(String... pairs) {
    NormalizeCharMap.Builder builder = new NormalizeCharMap.Builder();
    for (int i = 0; i < pairs.length; i += 2) {
      builder.add(pairs[i], pairs[i + 1]);
    }
    NormalizeCharMap map = builder.build();
    return of(in -> new MappingCharFilter(map, in), UnaryOperator.identity());
  }

  private static Analyzer of(UnaryOperator<Reader> charFilter, UnaryOperator<TokenStream> filter) {
    return new Analyzer() {
      @Override
      protected TokenStreamComponents createComponents(String field) {
        return new TokenStreamComponents(new KeywordTokenizer());
      }

      @Override
      protected Reader initReaderForNormalization(String field, Reader reader) {
        return charFilter.apply(reader);
      }

      @Override
      protected TokenStream normalize(String field, TokenStream in) {
        return filter.apply(in);
      }
    };
  }
}
