package org.infixsearch.bench.engines;

import static org.infixsearch.bench.engines.IndexKind.FIELD;

import java.util.List;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.AutomatonQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.RegexpQuery;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.LevenshteinAutomata;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.RegExp;
import org.infixsearch.bench.corpus.Needle;
import org.infixsearch.bench.corpus.PeerCaseFolding;

/**
 * A {@code StringField}, searched by running an automaton over its terms: {@code WildcardQuery} for
 * literals and wildcards, {@code RegexpQuery} for regexps, and an {@code AutomatonQuery} for
 * ignore-case and fuzzy. The limit on determinizing is lifted, so that no pattern is refused. It
 * cannot index a corpus that has a line over 32,766 bytes.
 */
final class KeywordQueries {
  private static final int NO_WORK_LIMIT = Integer.MAX_VALUE;

  private KeywordQueries() {}

  static Query of(Needle needle) {
    return switch (needle.queryClass()) {
      case IGNORE_CASE -> containing(anyCase(needle.text()));
      case FUZZY ->
          containing(new LevenshteinAutomata(needle.text(), false).toAutomaton(Needle.FUZZY_EDITS));
      case REGEXP ->
          new RegexpQuery(
              new Term(FIELD, ".*" + needle.regexp() + ".*"), RegExp.NONE, NO_WORK_LIMIT);
      default -> new WildcardQuery(new Term(FIELD, needle.wildcard()), NO_WORK_LIMIT);
    };
  }

  private static Automaton anyCase(String text) {
    return Operations.concatenate(
        text.codePoints()
            .mapToObj(c -> Automata.makeCharSet(PeerCaseFolding.variants(c)))
            .toList());
  }

  private static Query containing(Automaton part) {
    Automaton whole =
        Operations.concatenate(List.of(Automata.makeAnyString(), part, Automata.makeAnyString()));
    return new AutomatonQuery(new Term(FIELD), Operations.determinize(whole, NO_WORK_LIMIT));
  }
}
