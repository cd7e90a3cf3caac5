package org.infixsearch.opensearch.queries;

import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.opensearch.OpenSearchException;
import org.opensearch.index.query.ParsedQuery;
import org.opensearch.index.query.QueryShardException;
import org.opensearch.search.internal.SearchContext;

/**
 * Refuses a search that looks for terms in a {@code substring} field. A few of OpenSearch's queries
 * are built without asking the field type, and as the field has no terms they would silently find
 * nothing, or under {@code must_not} everything.
 */
final class TermSearchGuard {
  private TermSearchGuard() {}

  /** Makes a search fail if it would read the terms of one of these fields. */
  static void check(SearchContext search, Set<String> fields) {
    SortedSet<String> found = find(search, fields);
    if (!found.isEmpty()) {

      QueryShardException refusal =
          new QueryShardException(
              search.getQueryShardContext(),
              "substring field [{}] has no terms for this query to read; leave out [analyzer] or"
                  + " [analyze_wildcard], or use [match], [regexp] or a keyword multi-field",
              found.first());
      // What a listener throws is only logged, so substitute a query that throws.
      search.parsedQuery(new ParsedQuery(new RefusedQuery(refusal)));
    }
  }

  static boolean findsTermSearch(SearchContext search, Set<String> fields) {
    return !find(search, fields).isEmpty();
  }

  private static SortedSet<String> find(SearchContext search, Set<String> fields) {
    TermSearches finder = new TermSearches(fields);
    try {
      search.parsedQuery().query().visit(finder);
      if (search.parsedPostFilter() != null) {
        search.parsedPostFilter().query().visit(finder);
      }
    } catch (OpenSearchException e) {
      finder.found.clear(); // from a RefusedQuery, which will fail the search by itself
    }
    return finder.found;
  }

  /** Finds which of some fields a query would read the terms of. */
  private static final class TermSearches extends QueryVisitor {
    private final Set<String> fields;
    private final SortedSet<String> found = new TreeSet<>();

    TermSearches(Set<String> fields) {
      this.fields = fields;
    }

    @Override
    public void consumeTerms(Query query, Term... terms) {
      for (Term term : terms) {
        note(term.field());
      }
    }

    @Override
    public void consumeTermsMatching(Query query, String field, Supplier<ByteRunAutomaton> terms) {
      if (!AnalyzedPrefixFilter.isFiller(query)) {
        note(field);
      }
    }

    private void note(String field) {
      if (acceptField(field)) {
        found.add(field);
      }
    }

    @Override
    public boolean acceptField(String field) {
      return fields.contains(field);
    }

    @Override
    public QueryVisitor getSubVisitor(Occur occur, Query parent) {
      return this; // also for must_not, which is skipped by default
    }
  }
}
