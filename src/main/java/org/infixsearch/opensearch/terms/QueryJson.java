package org.infixsearch.opensearch.terms;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.xcontent.XContentHelper;
import org.opensearch.common.xcontent.json.JsonXContent;
import org.opensearch.core.xcontent.ToXContent;

/**
 * Looks for queries in a request's JSON. That is the one form in which all of them can be reached:
 * a join, for one, shows its inner query to no visitor of Lucene's.
 *
 * @lucene.internal
 */
public final class QueryJson {
  /** A JSON object and the name under which it stands; for a query, that is its kind. */
  public record Member(String name, Map<?, ?> body) {}

  private QueryJson() {}

  /** Returns the objects at any depth in a part of a request, but none below the names skipped. */
  public static List<Member> members(@Nullable ToXContent part, Set<String> skipped) {
    List<Member> members = new ArrayList<>();
    if (part != null) {
      collect(
          XContentHelper.convertToMap(JsonXContent.jsonXContent, part.toString(), false),
          skipped,
          members);
    }
    return members;
  }

  private static void collect(@Nullable Object json, Set<String> skipped, List<Member> members) {
    if (json instanceof List<?> list) {
      list.forEach(element -> collect(element, skipped, members));
    } else if (json instanceof Map<?, ?> object) {
      object.forEach(
          (name, value) -> {
            if (value instanceof Map<?, ?> body) {
              members.add(new Member(String.valueOf(name), body));
            }
            if (!skipped.contains(name) && !isData(object, name)) {
              collect(value, skipped, members);
            }
          });
    }
  }

  /** Percolated documents and a script's parameters may look like anything. */
  private static boolean isData(Map<?, ?> parent, Object name) {
    boolean script = parent.get("source") instanceof String || parent.get("id") instanceof String;
    return name.equals("documents")
        ? parent.get("field") instanceof String
        : script && name.equals("params");
  }
}
