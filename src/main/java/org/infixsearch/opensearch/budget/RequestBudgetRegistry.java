package org.infixsearch.opensearch.budget;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Setting.Property;
import org.opensearch.common.settings.Settings;
import org.opensearch.core.common.breaker.CircuitBreaker;
import org.opensearch.core.common.unit.ByteSizeValue;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.internal.ContextIndexSearcher;
import org.opensearch.search.internal.SearchContext;

/**
 * Keeps a {@link RequestBudget} for each shard request on a node, and closes it at the end.
 *
 * <p>A field type is not told which request it works for, only that request's searcher, so budgets
 * are found by that. Only searches announce their end; an explain, a validation or a request that
 * fails while it is parsed does not. Their budgets are closed by {@link #sweep}.
 *
 * @lucene.internal
 */
public final class RequestBudgetRegistry {
  /** The heap that the patterns of one request may need on one shard. */
  public static final Setting<ByteSizeValue> LIMIT =
      Setting.memorySizeSetting(
          "infix.max_request_memory", "25%", Property.NodeScope, Property.Dynamic);

  private final Supplier<CircuitBreaker> breaker;
  private final Map<Object, RequestBudget> byRequest =
      Collections.synchronizedMap(new WeakHashMap<>());
  private final Set<RequestBudget> charged = ConcurrentHashMap.newKeySet();
  private volatile long limit = LIMIT.getDefault(Settings.EMPTY).getBytes();

  public RequestBudgetRegistry(Supplier<CircuitBreaker> breaker) {
    this.breaker = breaker;
  }

  public void setLimit(ByteSizeValue bytes) {
    limit = bytes.getBytes();
  }

  /** Returns the budget of the request whose query is being built; without one, a new budget. */
  public RequestBudget of(@Nullable QueryShardContext context) {
    sweep();
    if (context == null) {
      return new RequestBudget(breaker.get(), charged, limit, null);
    }
    return budgetOf(Objects.requireNonNullElse(context.searcher(), context));
  }

  private RequestBudget budgetOf(Object request) {
    return byRequest.computeIfAbsent(
        request, key -> new RequestBudget(breaker.get(), charged, limit, watchEndOf(key)));
  }

  /** Closes the budget of a search along with its context. */
  public void closeWith(SearchContext search) {
    RequestBudget budget = budgetOf(search.searcher());
    search.addReleasable(budget::close);
    int threads = search.shouldUseConcurrentSearch() ? search.getTargetMaxSliceCount() : 1;
    budget.prepare(Math.max(1, threads), search.getProfilers() != null);
  }

  /**
   * Closing a searcher removes its cancellation checks, so this adds a no-op check to detect
   * whether it is open. Without a searcher, as when an alias's filter is checked, there is nothing
   * to watch.
   */
  private static @Nullable BooleanSupplier watchEndOf(Object request) {
    if (!(request instanceof ContextIndexSearcher searcher)) {
      return null;
    }
    searcher.addQueryCancellation(() -> {});
    Reference<ContextIndexSearcher> reference = new WeakReference<>(searcher);
    return () -> {
      ContextIndexSearcher current = reference.get();
      return current == null || !current.hasCancellations();
    };
  }

  /** Closes the budgets of requests that have ended without a callback. */
  public void sweep() {
    for (RequestBudget budget : charged) {
      if (budget.isOver()) {
        budget.close();
      }
    }
  }
}
