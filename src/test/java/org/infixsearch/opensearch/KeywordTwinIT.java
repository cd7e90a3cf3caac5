package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A substring field answers random requests exactly as a keyword field with the same values. */
class KeywordTwinIT {
  private static final int ROUNDS = 30 * Integer.getInteger("tests.multiplier", 1);
  private static final int DOCUMENTS = 240;
  private static final Node NODE = Cluster.get().first;
  private static final Twins TWINS = new Twins(Cluster.SEED);

  @BeforeAll
  static void indexSeveralSegmentsWithDeletions() {
    Twins.create(NODE, "twins", "{}");
    for (int id = 0; id < DOCUMENTS; id += DOCUMENTS / 3) {
      List<Map<String, Object>> documents = TWINS.documents(DOCUMENTS / 3);
      // What is deleted is a copy, because keyword counts deleted values towards max_expansions.
      NODE.bulk("twins", DOCUMENTS + id, documents.subList(0, 1)).ok();
      NODE.index("twins", id, documents);
      NODE.delete("/twins/_doc/" + (DOCUMENTS + id) + "?refresh");
    }
  }

  private static JsonNode assertSameAnswer(String request) {
    return Twins.assertSameAnswer(NODE, "/twins/_search", request);
  }

  @ParameterizedTest
  @FieldSource("org.infixsearch.opensearch.Twins#QUERY_KINDS")
  void queriesHaveTheSameHits(String kind) {
    int selective = 0;
    for (int round = 0; round < ROUNDS; round++) {
      int hits = Json.ids(assertSameAnswer(Twins.allHits(TWINS.query(kind)))).size();
      selective += hits > 0 && hits < DOCUMENTS ? 1 : 0;
    }
    assertTrue(selective > 0, "no query told one document from another");
  }

  @ParameterizedTest
  @ValueSource(strings = {"term", "terms", "range", "exists", "match_phrase"})
  void scoresAreTheSame(String kind) {
    assumeTrue(
        Cluster.isAtLeast("3.3") || !List.of("term", "match_phrase").contains(kind),
        "keyword scores a term by BM25");
    for (int round = 0; round < ROUNDS / 6; round++) {
      assertSameAnswer(
          "{query: {bool: {should: [%s, %s], boost: 3}}, size: 50, _source: false}"
              .formatted(TWINS.query(kind), TWINS.query(kind)));
    }
  }

  @Test
  void sortingAndSearchAfterGiveTheSamePages() {
    for (int round = 0; round < ROUNDS; round++) {
      String field = TWINS.pick(List.of(TWINS.field(), TWINS.field(), "TWIN.parts.plain"));
      String sort =
          "[{'%s': {order: '%s', mode: '%s', missing: %s%s}}, 'n']"
              .formatted(
                  field,
                  TWINS.pick(List.of("asc", "desc")),
                  TWINS.pick(List.of("min", "max")),
                  Json.quote(TWINS.pick(List.of("_first", "_last", TWINS.value()))),
                  field.contains("parts") ? ", nested: {path: 'TWIN.parts'}" : "");
      String after = "";
      int seen = 0;
      while (seen < DOCUMENTS) {
        JsonNode hits =
            assertSameAnswer("{sort: %s, size: 70, _source: false%s}".formatted(sort, after))
                .at("/hits/hits");
        assertFalse(hits.isEmpty(), sort + after);
        seen += hits.size();
        after = ", search_after: " + hits.get(hits.size() - 1).get("sort");
      }
      assertEquals(DOCUMENTS, seen);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{terms: {field: FIELD, size: 1000}}",
        "{terms: {field: FIELD, size: 1000, missing: 'none', order: {_key: 'desc'}}}",
        "{terms: {field: FIELD, size: 1000, min_doc_count: 0, include: 'a.*'}}",
        "{terms: {field: FIELD, size: 5, shard_size: 1000}, aggs: {b: {terms: {field: 'TWIN.plain', size: 1000}}}}",
        "{cardinality: {field: FIELD}}",
        "{value_count: {field: FIELD}}",
        "{missing: {field: FIELD}}",
        "{rare_terms: {field: FIELD}}",
        "{multi_terms: {terms: [{field: FIELD}, {field: 'TWIN.capped'}], size: 1000}}",
        "{composite: {size: 20, sources: [{v: {terms: {field: FIELD}}}]}}",
        "{composite: {size: 20, after: {v: 'a'}, sources: [{v: {terms: {field: FIELD, order: 'desc'}}}]}}",
        "{composite: {size: 500, sources: [{v: {terms: {field: FIELD, missing_bucket: true}}}, {w: {terms: {field: 'TWIN.capped'}}}]}, aggs: {b: {max: {field: 'n'}}}}",
        "{nested: {path: 'TWIN.parts'}, aggs: {b: {terms: {field: 'TWIN.parts.plain', size: 1000}}}}",
        "{filter: {wildcard: {FIELD: '*a*'}}}"
      })
  void aggregationsHaveTheSameBuckets(String aggregation) {
    for (int round = 0; round < ROUNDS / 6; round++) {
      JsonNode answer =
          assertSameAnswer(
              "{size: 0, query: %s, aggs: {a: %s}}"
                  .formatted(
                      round % 2 == 0 ? "{match_all: {}}" : TWINS.query("wildcard"),
                      aggregation.replace("FIELD", Json.quote(TWINS.field()))));
      assertTrue(answer.has("aggregations"), aggregation);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fields", "docvalue_fields"})
  void fetchedValuesAreTheSame(String option) {
    String request =
        "{size: 1000, sort: ['n'], _source: false, %s: ['TWIN.plain', 'TWIN.folded', 'TWIN.capped']}";
    assertFalse(assertSameAnswer(request.formatted(option)).findValues("TWIN.folded").isEmpty());
  }
}
