package org.infixsearch.opensearch;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.infixsearch.SubstringCodec;
import org.infixsearch.opensearch.aggregations.SubstringTermsBuilder;
import org.infixsearch.opensearch.budget.RequestBudgetRegistry;
import org.infixsearch.opensearch.dsl.SubstringQueryBuilder;
import org.infixsearch.opensearch.engine.EngineHook;
import org.infixsearch.opensearch.highlight.SubstringHighlightPhase;
import org.infixsearch.opensearch.mapping.QueryCompiler;
import org.infixsearch.opensearch.mapping.SubstringFieldMapper;
import org.infixsearch.opensearch.mapping.SubstringFieldType;
import org.infixsearch.opensearch.percolator.PercolatedTerms;
import org.infixsearch.opensearch.percolator.Percolation;
import org.infixsearch.opensearch.stats.RestStats;
import org.infixsearch.opensearch.stats.TransportStats;
import org.infixsearch.opensearch.terms.SearchListener;
import org.opensearch.cluster.metadata.IndexNameExpressionResolver;
import org.opensearch.cluster.node.DiscoveryNodes;
import org.opensearch.common.inject.Inject;
import org.opensearch.common.inject.Module;
import org.opensearch.common.settings.ClusterSettings;
import org.opensearch.common.settings.IndexScopedSettings;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Setting.Property;
import org.opensearch.common.settings.Settings;
import org.opensearch.common.settings.SettingsFilter;
import org.opensearch.common.unit.MemorySizeValue;
import org.opensearch.common.unit.TimeValue;
import org.opensearch.core.common.breaker.CircuitBreaker;
import org.opensearch.core.common.unit.ByteSizeValue;
import org.opensearch.core.indices.breaker.CircuitBreakerService;
import org.opensearch.core.indices.breaker.NoneCircuitBreakerService;
import org.opensearch.index.IndexModule;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.engine.EngineFactory;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.indices.breaker.BreakerSettings;
import org.opensearch.plugins.ActionPlugin;
import org.opensearch.plugins.CircuitBreakerPlugin;
import org.opensearch.plugins.EnginePlugin;
import org.opensearch.plugins.MapperPlugin;
import org.opensearch.plugins.Plugin;
import org.opensearch.plugins.PluginsService;
import org.opensearch.plugins.SearchPlugin;
import org.opensearch.plugins.SearchPlugin.AggregationSpec;
import org.opensearch.rest.RestController;
import org.opensearch.rest.RestHandler;
import org.opensearch.search.fetch.FetchSubPhase;
import org.opensearch.threadpool.ThreadPool;

/**
 * The class that OpenSearch loads; it registers the field type, the query, the aggregations, the
 * statistics and the settings.
 *
 * @lucene.internal
 */
public final class InfixPlugin extends Plugin
    implements ActionPlugin, MapperPlugin, SearchPlugin, EnginePlugin, CircuitBreakerPlugin {
  private static final String MEMORY_BUDGET_KEY = "infix.memory_budget";

  /** Longer than the time between refreshes, so that steady indexing keeps its heap. */
  private static final Duration BUILDER_IDLE_TIME = Duration.ofSeconds(15);

  private static final long MIN_MEMORY_BUDGET = 1 << 20;
  private static final TimeValue SWEEP_INTERVAL = TimeValue.timeValueMillis(500);

  /** The heap that all tree builders on a node share: a size, or a percentage of the heap. */
  private static final Setting<ByteSizeValue> MEMORY_BUDGET =
      new Setting<>(
          MEMORY_BUDGET_KEY,
          SubstringCodec.getMemoryBudget() + "b",
          InfixPlugin::parseMemoryBudget,
          Property.NodeScope,
          Property.Dynamic);

  private List<EnginePlugin> enginePlugins = List.of();
  private CircuitBreakerService breakers = new NoneCircuitBreakerService();
  private final EngineHook engineHook =
      new EngineHook(SubstringFieldType.NAME, this::anotherPluginOwnsEngine);
  private final RequestBudgetRegistry budgets =
      new RequestBudgetRegistry(() -> breakers.getBreaker(CircuitBreaker.REQUEST));

  /** Called by OpenSearch. */
  public InfixPlugin() {}

  private static ByteSizeValue parseMemoryBudget(String text) {
    ByteSizeValue budget = MemorySizeValue.parseBytesSizeValueOrHeapRatio(text, MEMORY_BUDGET_KEY);
    if (budget.getBytes() < MIN_MEMORY_BUDGET) {
      throw new IllegalArgumentException(
          "[" + MEMORY_BUDGET_KEY + "] must be at least 1mb, but is [" + text + "]");
    }
    return budget;
  }

  @Override
  public List<Setting<?>> getSettings() {
    return List.of(
        MEMORY_BUDGET, RequestBudgetRegistry.LIMIT, EngineHook.TREES, EngineHook.MIN_TREE_SIZE);
  }

  /** Called by OpenSearch once, before the node opens any index. */
  @Inject
  public void start(
      Settings node,
      ClusterSettings settings,
      ThreadPool threadPool,
      PluginsService plugins,
      CircuitBreakerService nodeBreakers) {
    enginePlugins = plugins.filterPlugins(EnginePlugin.class);
    breakers = nodeBreakers;
    SubstringCodec.setMemoryBudget(MEMORY_BUDGET.get(node).getBytes());
    budgets.setLimit(RequestBudgetRegistry.LIMIT.get(node));
    settings.addSettingsUpdateConsumer(
        MEMORY_BUDGET, budget -> SubstringCodec.setMemoryBudget(budget.getBytes()));
    settings.addSettingsUpdateConsumer(RequestBudgetRegistry.LIMIT, budgets::setLimit);
    Runnable sweep =
        () -> {
          budgets.sweep();
          SubstringCodec.releaseIdleMemory(BUILDER_IDLE_TIME);
          engineHook.scheduler().poll(threadPool.generic());
        };
    threadPool.scheduleWithFixedDelay(sweep, SWEEP_INTERVAL, ThreadPool.Names.GENERIC);
  }

  /** Binds nothing: the injector is a plugin's one way to the other plugins and the breakers. */
  @Override
  public Collection<Module> createGuiceModules() {
    return List.of(binder -> binder.requestInjection(this));
  }

  private boolean anotherPluginOwnsEngine(IndexSettings index) {
    return enginePlugins.stream()
        .filter(plugin -> !(plugin instanceof InfixPlugin))
        .anyMatch(plugin -> plugin.getEngineFactory(index).isPresent());
  }

  /**
   * Counts the builders' heap towards the parent breaker. It never trips: the budget is its limit.
   */
  @Override
  public BreakerSettings getCircuitBreaker(Settings settings) {
    return new BreakerSettings(
        "infix_build",
        Long.MAX_VALUE,
        1,
        CircuitBreaker.Type.MEMORY,
        CircuitBreaker.Durability.TRANSIENT);
  }

  @Override
  public void setCircuitBreaker(CircuitBreaker breaker) {
    SubstringCodec.setMemoryListener(breaker::addWithoutBreaking);
  }

  @Override
  public void close() {
    SubstringCodec.setMemoryListener(null);
  }

  @Override
  public Optional<EngineFactory> getEngineFactory(IndexSettings index) {
    return engineHook.engineFactory(index);
  }

  @Override
  public void onIndexModule(IndexModule module) {
    module.addSearchOperationListener(new SearchListener(budgets));
    module.addSearchOperationListener(new Percolation.Listener());
    module.addIndexOperationListener(new PercolatedTerms());
    module.addIndexEventListener(engineHook);
    module.addIndexEventListener(engineHook.scheduler());
    module.addIndexOperationListener(engineHook.scheduler());
  }

  @Override
  public Map<String, Mapper.TypeParser> getMappers() {
    return Map.of(
        SubstringFieldType.NAME,
        SubstringFieldMapper.parser(engineHook, new QueryCompiler(engineHook, budgets)));
  }

  @Override
  public List<QuerySpec<?>> getQueries() {
    return List.of(
        new QuerySpec<>(
            SubstringQueryBuilder.NAME,
            SubstringQueryBuilder::new,
            SubstringQueryBuilder::fromXContent));
  }

  @Override
  public List<AggregationSpec> getAggregations() {
    return SubstringTermsBuilder.specs();
  }

  @Override
  public List<ActionHandler<?, ?>> getActions() {
    return List.of(TransportStats.handler());
  }

  @Override
  public List<RestHandler> getRestHandlers(
      Settings settings,
      RestController controller,
      ClusterSettings clusterSettings,
      IndexScopedSettings indexSettings,
      SettingsFilter filter,
      IndexNameExpressionResolver names,
      Supplier<DiscoveryNodes> nodes) {
    return List.of(new RestStats());
  }

  @Override
  public List<FetchSubPhase> getFetchSubPhases(FetchPhaseConstructionContext context) {
    return List.of(new SubstringHighlightPhase());
  }
}
