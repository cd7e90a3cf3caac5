package org.infixsearch.opensearch.terms;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.RegExp;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;
import org.opensearch.search.query.QueryPhase.TimeExceededException;

public class ValueTermsTest extends SubstringTestCase {
  public void testATimeoutIsThrownWhereHitsAreCollected() throws IOException {
    IndexSearcher searcher = uncached(indexWithoutCodec(model(Texts.LOGS, 0, 3000)));
    searcher.setTimeout(
        () -> {
          throw new TimeExceededException();
        });
    CompiledAutomaton pattern =
        new CompiledAutomaton(
            Operations.determinize(new RegExp(".*b[a-z]+k.*7").toAutomaton(), 1000));

    TermsEnum terms = new ValueTerms(searcher, FIELD, () -> null).intersect(pattern, null);
    assertNotNull(terms.next());
    PostingsEnum postings = terms.postings(null);
    expectThrows(TimeExceededException.class, postings::nextDoc);
  }
}
