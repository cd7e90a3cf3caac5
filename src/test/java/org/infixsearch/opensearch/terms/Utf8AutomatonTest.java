package org.infixsearch.opensearch.terms;

import java.util.List;
import java.util.function.Supplier;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.tests.util.automaton.AutomatonTestUtil;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.apache.lucene.util.automaton.Operations;

public class Utf8AutomatonTest extends LuceneTestCase {
  private static void assertSameLanguage(Automaton expected, Automaton actual) {
    assertTrue(Operations.isEmpty(Operations.minus(expected, actual, Integer.MAX_VALUE)));
    assertTrue(Operations.isEmpty(Operations.minus(actual, expected, Integer.MAX_VALUE)));
  }

  public void testDecodingUndoesLucenesEncoding() {
    for (int round = atLeast(100); round > 0; round--) {
      Automaton original =
          Operations.determinize(AutomatonTestUtil.randomAutomaton(random()), Integer.MAX_VALUE);
      if (original.getNumStates() > 0) {
        assertSameLanguage(original, Utf8Automaton.decode(new ByteRunAutomaton(original)));
      }
    }
  }

  /** Lucene's automaton for a prefix goes on with any bytes, also those that are not UTF-8. */
  public void testAPrefixOfBytesIsAPrefixOfCodePoints() {
    String prefix = "a" + TestUtil.randomUnicodeString(random());
    Automaton[] decoded = new Automaton[1];
    new PrefixQuery(new Term("f", prefix))
        .visit(
            new QueryVisitor() {
              @Override
              public void consumeTermsMatching(
                  Query query, String field, Supplier<ByteRunAutomaton> bytes) {
                decoded[0] = Utf8Automaton.decode(bytes.get());
              }
            });
    assertEquals(prefix, Operations.getCommonPrefix(decoded[0]));
    assertSameLanguage(
        Operations.concatenate(List.of(Automata.makeString(prefix), Automata.makeAnyString())),
        decoded[0]);
  }
}
