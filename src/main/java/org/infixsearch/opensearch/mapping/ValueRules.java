package org.infixsearch.opensearch.mapping;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.infixsearch.SubstringFacet;
import org.infixsearch.SubstringQuery;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.lucene.BytesRefs;
import org.opensearch.common.lucene.Lucene;
import org.opensearch.index.analysis.NamedAnalyzer;

/**
 * What a mapping does to a field's values and to the text of queries: the same as for {@code
 * keyword}.
 *
 * @param normalizer {@link Lucene#KEYWORD_ANALYZER} if the mapping names none
 * @lucene.internal
 */
public record ValueRules(
    String field, NamedAnalyzer normalizer, @Nullable String nullValue, int ignoreAbove) {

  boolean accepts(String value) {
    return value.length() <= ignoreAbove;
  }

  boolean keepsEveryValueAsGiven() {
    return ignoreAbove == Integer.MAX_VALUE && !normalizes();
  }

  boolean normalizes() {
    return !normalizer.equals(Lucene.KEYWORD_ANALYZER);
  }

  /** A value as it is indexed. */
  public String normalize(String value) {
    if (!normalizes()) {
      return value;
    }
    try (TokenStream tokens = normalizer.tokenStream(field, value)) {
      CharTermAttribute term = tokens.addAttribute(CharTermAttribute.class);
      tokens.reset();
      String normalized = tokens.incrementToken() ? term.toString() : null;
      if (normalized == null || tokens.incrementToken()) {
        throw new IllegalStateException(
            "normalizer [" + normalizer.name() + "] must make exactly one token of a value");
      }
      tokens.end();
      return normalized;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A whole value in a query, which may come as a string, bytes, a number or a boolean. */
  String normalizeQuery(Object value) {
    String text = BytesRefs.toString(value);
    return normalizes() ? normalizer.normalize(field, text).utf8ToString() : text;
  }

  /**
   * Tells whether a text is empty, or becomes so wherever it stands in a value. A normalizer that
   * drops leading zeros leaves nothing of the value {@code 00}, but keeps it in {@code 1007}.
   */
  boolean leavesNothingOf(String text) {
    if (text.isEmpty() || !normalizeQuery(text).isEmpty()) {
      return text.isEmpty();
    }
    try {
      normalize(SubstringQuery.contains(field, text));
      return false;
    } catch (IllegalArgumentException e) {
      return e instanceof QueryCompiler.Mismatch;
    }
  }

  SubstringQuery normalize(SubstringQuery pattern) {
    try {
      return normalizes() ? pattern.normalize(normalizer) : pattern;
    } catch (IllegalArgumentException e) {
      throw new QueryCompiler.Mismatch(e);
    }
  }

  /** A facet with its text as it is indexed. */
  public SubstringFacet normalize(SubstringFacet facet) {
    return normalizes() ? facet.normalize(normalizer) : facet;
  }
}
