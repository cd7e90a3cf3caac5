package org.infixsearch.opensearch.mapping;

import java.util.List;
import java.util.function.Supplier;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.opensearch.budget.RequestBudget;
import org.infixsearch.opensearch.budget.RequestBudgetRegistry;
import org.infixsearch.opensearch.engine.EngineHook;
import org.infixsearch.opensearch.queries.CompiledQuery;
import org.infixsearch.opensearch.queries.DetachedContext;
import org.infixsearch.opensearch.queries.RefusedQuery;
import org.infixsearch.opensearch.queries.SubstringFieldQuery;
import org.infixsearch.opensearch.terms.Callers;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.logging.HeaderWarning;
import org.opensearch.core.common.breaker.CircuitBreakingException;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.query.QueryShardException;
import org.opensearch.search.SearchService;

/**
 * Compiles the queries on {@code substring} fields within their request's budget.
 *
 * @lucene.internal
 */
public final class QueryCompiler {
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

  /**
   * A sound pattern that does not suit this field, as a word does not suit a numeric one. A lenient
   * query over several fields may leave the field out.
   */
  public static final class Mismatch extends IllegalArgumentException {
    public Mismatch(IllegalArgumentException cause) {
      super(cause.getMessage(), cause);
    }
  }

  private final EngineHook engineHook;
  private final RequestBudgetRegistry budgets;

  public QueryCompiler(EngineHook engineHook, RequestBudgetRegistry budgets) {
    this.engineHook = engineHook;
    this.budgets = budgets;
  }

  /** Notes that a substring field of this shard is being searched. */
  public void noteSearch(QueryShardContext context) {
    engineHook.onSearch(context.getIndexSettings(), context.getShardId());
  }

  public Query compile(Job job, @Nullable QueryShardContext context) {
    // A percolator holds one rule at a time, and that was within the limit when it was stored.
    RequestBudget budget = budgets.of(isPercolating(context) ? null : context);
    if (context != null && !isPercolating(context)) {
      noteSearch(context);
    }
    try {
      return new SubstringFieldQuery(compileWithin(budget, job, context), budget);
    } catch (CircuitBreakingException e) {
      return new RefusedQuery(e);
    } catch (QueryShardException e) {
      if (e.getCause() instanceof Mismatch) {
        // A lenient query swallows the exception.
        HeaderWarning.addWarning(
            "substring field [{}] is not searched: its normalizer makes the pattern unusable",
            job.field);
        if (isPercolating(context) || context instanceof DetachedContext) {
          // An earlier release stored this rule. It must not keep the others from running.
          return new MatchNoDocsQuery(e.getMessage());
        }
      } else if (job.mayBeLenient) {
        return new RefusedQuery(e);
      }
      throw e;
    }
  }

  /**
   * Compiles a search for any of some whole, normalized values. In a percolator's rule it is a
   * search for terms, which a percolated document has: the percolator then skips the rule for a
   * document that has none of them.
   */
  public Query compileValues(Job job, List<String> values, @Nullable QueryShardContext context) {
    boolean inRule =
        isPercolating(context)
            || (context != null && context.searcher() == null && Callers.storeRule());
    // The percolator indexes each term after the name of its field, so both must fit in a term.
    int room = IndexWriter.MAX_TERM_LENGTH - new BytesRef(job.field).length - 1;
    List<BytesRef> terms = inRule ? values.stream().map(BytesRef::new).toList() : List.of();
    if (terms.isEmpty() || terms.stream().anyMatch(term -> term.length > room)) {
      return compile(job, context);
    }
    return new ConstantScoreQuery(
        terms.size() == 1
            ? new TermQuery(new Term(job.field, terms.getFirst()))
            : new TermInSetQuery(job.field, terms));
  }

  /** The percolator builds a rule with the request's searcher, but hides the shard's reader. */
  private static boolean isPercolating(@Nullable QueryShardContext context) {
    return context != null && context.searcher() != null && context.getIndexReader() == null;
  }

  private static CompiledQuery compileWithin(
      RequestBudget budget, Job job, @Nullable QueryShardContext context) {
    CompiledQuery compiled;
    budget.reserveToCompile(job.workingBytes);
    try {
      compiled = job.compiler.get();
      if (context != null && !compiled.usesTree() && !context.allowExpensiveQueries()) {
        throw new IllegalArgumentException(
            "it has no literal text to look up and may read every value, and ["
                + SearchService.ALLOW_EXPENSIVE_QUERIES.getKey()
                + "] is false");
      }
    } catch (IllegalArgumentException e) {
      String refusal = "[{}] query on [{}] is refused: {}";
      throw context == null
          ? e
          : new QueryShardException(context, refusal, e, job.kind, job.field, e.getMessage());
    } finally {
      budget.release(job.workingBytes);
    }

    budget.reserve(compiled.ramBytesUsed());
    return compiled;
  }
}
