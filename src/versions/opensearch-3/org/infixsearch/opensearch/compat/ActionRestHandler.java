package org.infixsearch.opensearch.compat;

import org.opensearch.action.ActionRequest;
import org.opensearch.action.ActionType;
import org.opensearch.action.support.broadcast.BroadcastResponse;
import org.opensearch.rest.BaseRestHandler;
import org.opensearch.rest.RestRequest;
import org.opensearch.rest.action.RestToXContentListener;
import org.opensearch.transport.client.node.NodeClient;

/**
 * A handler that runs one action. The package of {@link NodeClient} differs by version.
 *
 * @lucene.internal
 */
public abstract class ActionRestHandler extends BaseRestHandler {
  private final ActionType<? extends BroadcastResponse> action;

  protected ActionRestHandler(ActionType<? extends BroadcastResponse> action) {
    this.action = action;
  }

  /** Returns the action's request. */
  protected abstract ActionRequest parse(RestRequest rest);

  @Override
  protected final RestChannelConsumer prepareRequest(RestRequest rest, NodeClient client) {
    ActionRequest request = parse(rest);
    return channel -> client.execute(action, request, new RestToXContentListener<>(channel));
  }
}
