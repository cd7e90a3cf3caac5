package org.infixsearch.opensearch.queries;

import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.lucene.search.Query;
import org.infixsearch.opensearch.engine.EngineHook;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.breaker.CircuitBreakingException;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.query.QueryShardException;
import org.opensearch.search.SearchService;

/**
 * Compiles the queries on {@code substring} fields within their request's memory and time.
 *
 * @lucene.internal
 */
public final class QueryCompiler {
  /**
   * OpenSearch builds queries before it starts a request's timeout, and cannot cancel that. So
   * after this much compiling, the other patterns are left until the search runs.
   */
  private static final long EAGER_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  /**
   * A query to compile.
   *
   * @param kind its name in the query DSL
   * @param workingBytes about the most heap that compiling it takes
   * @param mayBeLenient whether the caller may treat an exception as "no hits"
   * @param compiler throws an {@link IllegalArgumentException} for a bad pattern
   */
  public record Job(
      String kind,
      String field,
      long workingBytes,
      boolean mayBeLenient,
      Supplier<CompiledQuery> compiler) {}

  private final EngineHook engineHook;
  private final RequestBudgetRegistry budgets;
  private final AnalyzedPrefixResolver prefixes;

  public QueryCompiler(
      EngineHook engineHook, RequestBudgetRegistry budgets, AnalyzedPrefixResolver prefixes) {
    this.prefixes = prefixes;
    this.engineHook = engineHook;
    this.budgets = budgets;
  }

  public AnalyzedPrefixResolver analyzedPrefixes() {
    return prefixes;
  }

  public Query compile(Job job, @Nullable QueryShardContext context) {
    RequestBudget budget = budgets.of(context);
    if (context != null) {
      engineHook.warnOnSearch(context.getIndexSettings());
      if (context.searcher() != null && budget.compileNanos() > EAGER_NANOS) {
        String description = job.field + ":" + job.kind + "(not yet compiled)";
        return SubstringFieldQuery.deferred(
            job.field, description, () -> compileNow(job, context, budget), budget);
      }
    }
    try {
      return SubstringFieldQuery.of(compileNow(job, context, budget), budget);
    } catch (CircuitBreakingException e) {
      return new RefusedQuery(e);
    } catch (QueryShardException e) {
      if (job.mayBeLenient) {
        return new RefusedQuery(e);
      }
      throw e;
    }
  }

  private static CompiledQuery compileNow(
      Job job, @Nullable QueryShardContext context, RequestBudget budget) {
    CompiledQuery compiled;
    long start = System.nanoTime();
    budget.reserve(job.workingBytes);
    try {
      compiled = job.compiler.get();
    } catch (IllegalArgumentException e) {
      throw context == null ? e : refusal(job, context, e.getMessage());
    } finally {
      budget.release(job.workingBytes);
      budget.addCompileNanos(System.nanoTime() - start);
    }
    if (context != null && !compiled.usesTree() && !context.allowExpensiveQueries()) {
      throw refusal(
          job,
          context,
          "it has no literal text to look up and may read every value, and ["
              + SearchService.ALLOW_EXPENSIVE_QUERIES.getKey()
              + "] is false");
    }
    budget.reserve(compiled.ramBytesUsed());
    return compiled;
  }

  private static QueryShardException refusal(
      Job job, QueryShardContext context, @Nullable String reason) {
    return new QueryShardException(
        context, "[{}] query on [{}] is refused: {}", job.kind, job.field, reason);
  }
}
