package org.infixsearch.bench.engines;

import static org.infixsearch.bench.engines.IndexKind.FIELD;

import org.apache.lucene.search.Query;
import org.infixsearch.SubstringQuery;
import org.infixsearch.bench.corpus.Needle;

/** Infix as it comes: one index for every class, and the default memory budget. */
final class InfixQueries {
  private InfixQueries() {}

  static Query of(Needle needle) {
    return switch (needle.queryClass()) {
      case IGNORE_CASE -> SubstringQuery.contains(FIELD, needle.text()).ignoreCase();
      case WILDCARD -> SubstringQuery.wildcard(FIELD, needle.wildcard());
      case REGEXP -> SubstringQuery.regexp(FIELD, ".*" + needle.regexp() + ".*");
      case FUZZY -> SubstringQuery.fuzzy(FIELD, needle.text(), Needle.FUZZY_EDITS);
      default -> SubstringQuery.contains(FIELD, needle.text());
    };
  }
}
