package org.infixsearch.bench.lucene;

import static org.infixsearch.bench.lucene.IndexKind.MESSAGE;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.ngram.NGramTokenizer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.infixsearch.bench.search.CaseFolding;
import org.infixsearch.bench.search.Search;

/**
 * The two trigram peers. Both look up only covering grams: every third one, and the last.
 *
 * <p>A line is padded with two line feeds, so that every character starts a gram. A text of one or
 * two characters is then a {@code PrefixQuery} and one of three a {@code TermQuery}, and neither
 * needs a check.
 */
final class Trigrams {
  private static final int GRAM = 3;
  private static final String PADDING = "\n\n";
  private static final FieldType DOCS = type(IndexOptions.DOCS, false);
  private static final FieldType POSITIONS = type(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS, false);
  private static final FieldType NORMS = type(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS, true);

  private Trigrams() {}

  static Analyzer analyzer() {
    return new Analyzer() {
      @Override
      protected TokenStreamComponents createComponents(String field) {
        return new TokenStreamComponents(new NGramTokenizer(GRAM, GRAM));
      }
    };
  }

  static Field withoutPositions(String line) {
    return new Field(MESSAGE, line + PADDING, DOCS);
  }

  static Field withPositions(String line) {
    return new Field(MESSAGE, line + PADDING, POSITIONS);
  }

  /** Returns a field with positions, and the norms that BM25 needs. */
  static Field forRanking(String line) {
    return new Field(MESSAGE, line + PADDING, NORMS);
  }

  private static FieldType type(IndexOptions options, boolean norms) {
    FieldType type = new FieldType();
    type.setIndexOptions(options);
    type.setOmitNorms(!norms);
    type.freeze();
    return type;
  }

  /**
   * Answers a literal with a phrase and nothing else. Any other search is a phrase for each of its
   * texts in the folded index, and then a check of the line.
   */
  static Query positional(Search search, boolean ranked) {
    if (search instanceof Search.Literal literal) {
      Query phrase = phrase(literal.sought());
      return ranked ? phrase : new ConstantScoreQuery(phrase);
    }
    return check(search, (all, text) -> all.add(phrase(CaseFolding.of(text)), Occur.FILTER));
  }

  /**
   * Answers as Elasticsearch's wildcard field does: intersects the grams of every text, and checks
   * each candidate against binary doc values. It is given two advantages over the original: grams
   * that keep their case, and a check by {@code String.indexOf} in place of an automaton.
   */
  static Query checked(Search search) {
    if (search instanceof Search.Literal literal && length(literal.text()) <= GRAM) {
      return new ConstantScoreQuery(phrase(literal.sought()));
    }
    return check(
        search,
        (all, text) -> cover(text, (gram, at) -> all.add(new TermQuery(gram), Occur.FILTER)));
  }

  private static Query check(Search search, BiConsumer<BooleanQuery.Builder, String> require) {
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    for (List<String> texts : search.required()) {
      BooleanQuery.Builder all = new BooleanQuery.Builder();
      texts.stream().filter(text -> length(text) >= GRAM).forEach(t -> require.accept(all, t));
      any.add(all.build(), Occur.SHOULD);
    }
    String field = search.ignoreCase() ? IndexKind.FOLDED_TEXT : IndexKind.TEXT;
    return new CheckedQuery(any.build(), field, search);
  }

  private static Query phrase(String text) {
    if (length(text) < GRAM) {
      return new PrefixQuery(new Term(MESSAGE, text));
    }
    PhraseQuery.Builder phrase = new PhraseQuery.Builder();
    cover(text, phrase::add);
    return phrase.build();
  }

  private static void cover(String text, ObjIntConsumer<Term> gramAndPosition) {
    int[] codePoints = text.codePoints().toArray();
    for (int next = 0; next < codePoints.length; next += GRAM) {
      int at = Math.min(next, codePoints.length - GRAM);
      gramAndPosition.accept(new Term(MESSAGE, new String(codePoints, at, GRAM)), at);
    }
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }
}
