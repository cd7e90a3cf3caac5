package org.infixsearch.opensearch.stats;

import java.util.List;
import org.infixsearch.opensearch.compat.ActionRestHandler;
import org.opensearch.action.ActionRequest;
import org.opensearch.action.support.IndicesOptions;
import org.opensearch.core.common.Strings;
import org.opensearch.rest.RestRequest;

/**
 * Takes the requests for the plugin's figures.
 *
 * @lucene.internal
 */
public final class RestStats extends ActionRestHandler {
  /** Makes the handler that OpenSearch registers. */
  public RestStats() {
    super(TransportStats.ACTION);
  }

  @Override
  public String getName() {
    return "infix_stats";
  }

  @Override
  public List<Route> routes() {
    return List.of(
        new Route(RestRequest.Method.GET, "/_plugins/_infix/stats"),
        new Route(RestRequest.Method.GET, "/_plugins/_infix/stats/{index}"));
  }

  @Override
  protected ActionRequest parse(RestRequest rest) {
    StatsRequest request = new StatsRequest(Strings.splitStringByCommaToArray(rest.param("index")));
    return request.indicesOptions(IndicesOptions.fromRequest(rest, request.indicesOptions()));
  }
}
