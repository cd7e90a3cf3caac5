package org.infixsearch.opensearch;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.List;

/** JSON for the tests, which may write it with single quotes and bare names. */
final class Json {
  private static final ObjectMapper MAPPER =
      new ObjectMapper(
          JsonFactory.builder()
              .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES)
              .enable(JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
              .build());

  private Json() {}

  /** Parses a string, and converts anything else. */
  static JsonNode of(Object json) {
    try {
      return json instanceof String text ? MAPPER.readTree(text) : MAPPER.valueToTree(json);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("not JSON: " + json, e);
    }
  }

  /** A value as a JSON literal. */
  static String quote(Object value) {
    return MAPPER.valueToTree(value).toString();
  }

  /** The ids of a response's hits, in its order. */
  static List<Integer> ids(JsonNode response) {
    List<Integer> ids = new ArrayList<>();
    response.at("/hits/hits").forEach(hit -> ids.add(hit.get("_id").asInt()));
    return ids;
  }
}
