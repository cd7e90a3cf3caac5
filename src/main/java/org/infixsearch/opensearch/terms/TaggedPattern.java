package org.infixsearch.opensearch.terms;

import java.util.UUID;
import java.util.function.Supplier;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.RegExp;
import org.infixsearch.SubstringQuery;
import org.infixsearch.opensearch.compat.OpenSearchMajor;
import org.infixsearch.opensearch.dsl.SubstringSearchable;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.query.QueryShardContext;

/**
 * Carries a pattern from the field's analyzer to its terms, past a parser that does not ask the
 * field type.
 *
 * <p>Such a parser makes Lucene's own query of what the analyzer returns, and the terms would see
 * only its automaton. That cannot be normalized, and a lenient parser drops a malformed one in
 * silence. So the analyzer returns the pattern as literal text behind a tag, and whoever meets that
 * text asks the field type after all.
 *
 * @lucene.internal
 */
public final class TaggedPattern {
  /** Random, so that no value starts with it. */
  private static final String TAG = UUID.randomUUID().toString().substring(24);

  private static final String PREFIX = TAG + "prefix:";
  private static final String REGEXP = TAG + "regexp:";

  private TaggedPattern() {}

  /** Returns the text for a parser to make its prefix query of. */
  public static String ofPrefix(String prefix) {
    // Lucene makes an automaton of it, so keep just enough for the field type to refuse.
    return PREFIX + prefix.substring(0, Math.min(prefix.length(), SubstringQuery.MAX_LENGTH + 1));
  }

  /** Returns the text for a parser to make its regexp query of; it matches one term. */
  public static String ofRegexp(String regexp) {
    return REGEXP + regexp.replaceAll("[^a-zA-Z0-9]", "\\\\$0");
  }

  /** Returns the search that a term or a prefix stands for, or null if it has no tag. */
  public static @Nullable Query toQuery(
      String field, String text, Supplier<QueryShardContext> contexts) {
    if (!text.startsWith(TAG)) {
      return null;
    }
    QueryShardContext context = contexts.get();
    MappedFieldType type = OpenSearchMajor.unwrap(context.fieldMapper(field));
    if (text.startsWith(PREFIX)) {
      return ((SubstringSearchable) type)
          .simplePrefixQuery(text.substring(PREFIX.length()), context);
    }
    return type.regexpQuery(
        text.substring(REGEXP.length()),
        RegExp.ALL,
        0,
        Operations.DEFAULT_DETERMINIZE_WORK_LIMIT,
        MultiTermQuery.CONSTANT_SCORE_REWRITE,
        context);
  }
}
