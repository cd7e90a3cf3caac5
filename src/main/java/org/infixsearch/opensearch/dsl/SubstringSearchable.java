package org.infixsearch.opensearch.dsl;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.lucene.search.Query;
import org.infixsearch.opensearch.compat.OpenSearchMajor;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.MapperService;
import org.opensearch.index.query.QueryShardContext;

/**
 * The {@code substring} field type, as seen by the packages on which it depends itself.
 *
 * @lucene.internal
 */
public interface SubstringSearchable {
  /** Returns the search for a {@code substring} query. */
  Query containsQuery(SubstringPattern pattern, QueryShardContext context);

  /** Returns the search for {@code text*} in a {@code simple_query_string}. */
  Query simplePrefixQuery(String text, QueryShardContext context);

  /** Tells whether the field has {@code match_mode: contains}. */
  boolean matchesWords();

  /** Returns the names of the {@code substring} fields in a mapping that pass a test. */
  static Set<String> namesIn(MapperService mapping, Predicate<SubstringSearchable> wanted) {
    Set<String> fields = new HashSet<>();
    for (MappedFieldType type : mapping.fieldTypes()) {
      if (OpenSearchMajor.unwrap(type) instanceof SubstringSearchable ours && wanted.test(ours)) {
        fields.add(type.name());
      }
    }
    return fields;
  }
}
