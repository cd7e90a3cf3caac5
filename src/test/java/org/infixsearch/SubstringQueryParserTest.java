package org.infixsearch;

import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.index.Term;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.infixsearch.testing.SubstringTestCase;

/** Clauses on substring fields become substring queries, and all others stay as they were. */
public class SubstringQueryParserTest extends SubstringTestCase {
  public void testEachKindOfClause() throws ParseException {
    assertParses(SubstringQuery.wildcard(FIELD, "*reset*"), "message:*reset*");
    assertParses(SubstringQuery.wildcard(FIELD, "?a\\*b*"), "?a\\*b*");
    assertParses(SubstringQuery.wildcard(FIELD, "*"), "message:*");
    assertParses(SubstringQuery.regexp(FIELD, "blk_\\D+"), "message:/blk_\\D+/");
    assertParses(SubstringQuery.prefix(FIELD, "a:b"), "a\\:b*");
    assertParses(SubstringQuery.contains(FIELD, "Reset"), "Reset");
    assertParses(SubstringQuery.contains(FIELD, "Reset  by"), "\"Reset  by\"");
    assertParses(SubstringQuery.fuzzy(FIELD, "Reset", 1), "Reset~1");
    assertParses(SubstringQuery.fuzzy(FIELD, "Reset", 2), "Reset~");
  }

  public void testEverySpaceSplitsUnlessItIsQuotedOrEscaped() throws ParseException {
    BooleanQuery.Builder both = new BooleanQuery.Builder();
    both.add(SubstringQuery.contains(FIELD, "blue"), Occur.MUST);
    both.add(SubstringQuery.prefix(FIELD, "ket"), Occur.MUST);
    for (char space : "\u0085\u00A0\u2007\u202F\u3000".toCharArray()) {
      assertParses(both.build(), "blue_AND_ket*_".replace('_', space));
      String text = "a" + space + "b";
      assertParses(SubstringQuery.contains(FIELD, text), '"' + text + '"');
      assertParses(SubstringQuery.contains(FIELD, text), "a\\" + space + "b");
      assertParses(SubstringQuery.regexp(FIELD, text), '/' + text + '/');
    }
    String quotes = "$1\"".repeat(20_000);
    assertParses(SubstringQuery.contains(FIELD, quotes), '"' + quotes.replace("\"", "\\\"") + '"');
  }

  public void testEscapedSlashesAndSpacesAreText() throws Exception {
    assertFinds(parse("/.*\\/v2\\/.*/"), List.of("GET /v2/servers"), List.of("v2"));
    assertFinds(parse("*reset\\ by*"), List.of("a reset by b"), List.of("reset", "by"));
  }

  public void testRanges() throws Exception {
    assertFinds(parse("[B TO d}"), List.of("B", "a", "czz"), List.of("A", "d"));
    assertFinds(parse("{b TO *]"), List.of("ba", "😀"), List.of("", "b"));
  }

  public void testWordsAreSeparateClauses() throws ParseException {
    assertParses(
        new BooleanQuery.Builder()
            .add(SubstringQuery.contains(FIELD, "reset"), Occur.SHOULD)
            .add(SubstringQuery.contains(FIELD, "peer"), Occur.SHOULD)
            .build(),
        "reset peer");
  }

  public void testSubstringClausesCombineWithOthers() throws ParseException {
    assertParses(
        new BooleanQuery.Builder()
            .add(new BoostQuery(SubstringQuery.wildcard(FIELD, "*Reset*"), 2), Occur.MUST)
            .add(new TermQuery(new Term("level", "error")), Occur.MUST)
            .build(),
        "*Reset*^2 AND level:ERROR");
  }

  public void testOtherFieldsParseAsInLucene() throws ParseException {
    QueryParser stock = new QueryParser(FIELD, closing(new StandardAnalyzer()));
    for (String clause : List.of("A", "\"A b\"~2", "A*", "A?b", "/A+/", "Abc~1", "[A TO b]")) {
      assertParses(stock.parse("title:" + clause), "title:" + clause);
    }
    assertParses(new MatchAllDocsQuery(), "*:*");
    expectThrows(ParseException.class, () -> parser().parse("title:*a"));
  }

  public void testAnAdjustmentAppliesToEverySubstringClause() throws ParseException {
    QueryParser parser =
        new SubstringQueryParser(
            FIELD, closing(new StandardAnalyzer()), Set.of(FIELD), SubstringQuery::ignoreCase);
    for (String clause : List.of("a", "\"a b\"", "a*", "*a", "/a/", "abc~1")) {
      assertEquals(parse(clause).ignoreCase(), parser.parse(clause));
    }
  }

  public void testARefusedPatternIsAParseException() {
    ParseException e = expectThrows(ParseException.class, () -> parse("/a(/"));
    assertTrue(e.getCause().getCause() instanceof IllegalArgumentException);
  }

  public void testSlopIsRefusedUnlessItIsTheDefaultForPhrases() throws ParseException {
    ParseException e = expectThrows(ParseException.class, () -> parse("\"reset peer\"~2"));
    assertTrue(e.getMessage(), e.getMessage().contains("slop"));
    QueryParser sloppy = parser();
    sloppy.setPhraseSlop(2);
    assertEquals(SubstringQuery.contains(FIELD, "a b"), sloppy.parse("\"a b\""));
  }

  public void testALongQueryIsRefusedBeforeItsClausesAreMade() throws ParseException {
    AtomicInteger made = new AtomicInteger();
    QueryParser parser =
        new SubstringQueryParser(
            FIELD,
            closing(new StandardAnalyzer()),
            Set.of(FIELD),
            query -> {
              made.incrementAndGet();
              return query;
            });
    ParseException e = expectThrows(ParseException.class, () -> parser.parse("a ".repeat(50_001)));
    assertEquals("the query is 100,002 characters long; the limit is 100,000", e.getMessage());
    assertEquals(0, made.get());

    int limit = IndexSearcher.getMaxClauseCount();
    e = expectThrows(ParseException.class, () -> parser.parse("(a b) ".repeat(10_000)));
    assertEquals(
        "too many clauses on substring fields; the limit is " + limit, e.getCause().getMessage());
    assertEquals(limit, made.get());
    assertEquals(limit, ((BooleanQuery) parser.parse("a ".repeat(limit))).clauses().size());
  }

  private QueryParser parser() {
    return new SubstringQueryParser(FIELD, closing(new StandardAnalyzer()), Set.of(FIELD));
  }

  private SubstringQuery parse(String text) throws ParseException {
    return (SubstringQuery) parser().parse(text);
  }

  private void assertParses(Query expected, String text) throws ParseException {
    assertEquals(expected, parser().parse(text));
  }

  public void testGroupsNestedTooDeeplyAreRefused() throws ParseException {
    SubstringQueryParser nested =
        new SubstringQueryParser(FIELD, closing(new StandardAnalyzer()), Set.of(FIELD));
    String query = "(".repeat(49_000) + "a" + ")".repeat(49_000);
    String message = expectThrows(ParseException.class, () -> nested.parse(query)).getMessage();
    assertTrue(message, message.contains("nested too deeply"));
    assertEquals(SubstringQuery.contains(FIELD, "a"), nested.parse("((a))"));
  }
}
