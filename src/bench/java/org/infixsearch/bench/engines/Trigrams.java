package org.infixsearch.bench.engines;

import static org.infixsearch.bench.engines.IndexKind.FIELD;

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
import org.infixsearch.bench.corpus.Needle;
import org.infixsearch.bench.corpus.PeerCaseFolding;
import org.infixsearch.bench.results.Engine;

/**
 * The two trigram peers. Both index without norms, do not score, and look up only covering grams:
 * every third one, and the last.
 *
 * <p>A line is padded with two line feeds, so that every character starts a gram. A pattern of one
 * or two characters is then a {@code PrefixQuery} and one of three a {@code TermQuery}, and neither
 * needs a check.
 */
public final class Trigrams {
  private static final int GRAM = 3;
  public static final String PADDING = "\n\n";
  private static final FieldType POSITIONS = type(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS);
  private static final FieldType DOCS = type(IndexOptions.DOCS);

  private Trigrams() {}

  static Analyzer analyzer() {
    return new Analyzer() {
      @Override
      protected TokenStreamComponents createComponents(String field) {
        return new TokenStreamComponents(new NGramTokenizer(GRAM, GRAM));
      }
    };
  }

  static Field withPositions(String line) {
    return new Field(FIELD, line + PADDING, POSITIONS);
  }

  static Field withoutPositions(String line) {
    return new Field(FIELD, line + PADDING, DOCS);
  }

  private static FieldType type(IndexOptions options) {
    FieldType type = new FieldType();
    type.setIndexOptions(options);
    type.setOmitNorms(true);
    type.freeze();
    return type;
  }

  private static boolean hasGram(String text) {
    return length(text) >= GRAM;
  }

  /**
   * Answers a literal with a {@code PhraseQuery} and nothing else, and ignore-case likewise on
   * {@link IndexKind#FOLDED}. Wildcard, regexp and fuzzy need the text, so they use that index too:
   * a phrase for each literal (for fuzzy, for either half), and then a check of the line.
   */
  static Query positional(Needle needle) {
    if (!IndexKind.borrowsFolded(Engine.POSITIONAL, needle.queryClass()) || needle.folds()) {
      return new ConstantScoreQuery(phrase(needle.required().getFirst().getFirst()));
    }
    Query candidates =
        candidates(needle, (all, text) -> all.add(phrase(PeerCaseFolding.of(text)), Occur.FILTER));
    return new CheckedQuery(candidates, IndexKind.TEXT, needle);
  }

  /**
   * Answers as Elasticsearch's wildcard field does: intersects the grams of every literal (for
   * fuzzy, of either half), and checks each candidate against binary doc values. It is given two
   * advantages over the original: grams that keep their case, with ignore-case answered on {@link
   * IndexKind#FOLDED}, and a check by {@code String.indexOf} in place of an automaton.
   */
  static Query checked(Needle needle) {
    if (needle.literals().size() == 1 && length(needle.text()) <= GRAM) {
      return positional(needle);
    }
    Query candidates =
        candidates(
            needle,
            (all, text) -> cover(text, (gram, at) -> all.add(new TermQuery(gram), Occur.FILTER)));
    return new CheckedQuery(
        candidates, needle.folds() ? IndexKind.FOLDED_TEXT : IndexKind.TEXT, needle);
  }

  private static Query candidates(Needle needle, BiConsumer<BooleanQuery.Builder, String> require) {
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    for (List<String> texts : needle.required()) {
      BooleanQuery.Builder all = new BooleanQuery.Builder();
      texts.stream().filter(Trigrams::hasGram).forEach(text -> require.accept(all, text));
      any.add(all.build(), Occur.SHOULD);
    }
    return any.build();
  }

  /**
   * Returns the query for a text, which scores if the field has norms and the text a whole gram.
   */
  public static Query phrase(String text) {
    if (!hasGram(text)) {
      return new PrefixQuery(new Term(FIELD, text));
    }
    PhraseQuery.Builder phrase = new PhraseQuery.Builder();
    cover(text, phrase::add);
    return phrase.build();
  }

  private static void cover(String text, ObjIntConsumer<Term> gramAndPosition) {
    int[] codePoints = text.codePoints().toArray();
    for (int next = 0; next < codePoints.length; next += GRAM) {
      int at = Math.min(next, codePoints.length - GRAM);
      gramAndPosition.accept(new Term(FIELD, new String(codePoints, at, GRAM)), at);
    }
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }
}
