package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HighlightIT {
  private static final Node NODE = Cluster.get().first;

  @BeforeAll
  static void index() {
    NODE.create(
        "marks",
        "{analysis: {normalizer: {folding: {filter: ['lowercase', 'asciifolding']}, trimming: {filter: ['trim']}}}}",
        """
        {f: {type: 'substring'}, many: {type: 'substring'}, html: {type: 'substring'},
         folded: {type: 'substring', normalizer: 'folding'},
         trimmed: {type: 'substring', normalizer: 'trimming'},
         text: {type: 'text', fields: {sub: {type: 'substring'}}},
         parts: {type: 'nested', properties: {f: {type: 'substring'}}}}
        """);
    NODE.index(
        "marks",
        0,
        List.of(
            """
            {f: 'connection reset', many: ['one x', 'none', 'two x and x', 'aa x bb cc dd ee ff x gg'],
             html: '<b>a&b</b>', folded: 'Große Straße 😀 Æther', trimmed: '  a b  ', text: 'peer reset',
             parts: [{f: 'left'}, {f: 'right'}]}
            """));
    NODE.create(
        "marks-rules",
        "{}",
        """
        {rule: {type: 'percolator'}, rule_alias: {type: 'alias', path: 'rule'},
         f: {type: 'substring'}, f_alias: {type: 'alias', path: 'f'}}
        """);
    NODE.index("marks-rules", 0, List.of("{rule: {substring: {f_alias: 'x'}}}"));
    NODE.create(
        "written",
        "{analysis: {normalizer: {german: {filter: ['lowercase', 'german_normalization']}}}}",
        """
        {german: {type: 'substring', match_mode: 'contains', normalizer: 'german'},
         f: {type: 'substring', match_mode: 'contains'}, trace: {type: 'substring', match_mode: 'contains'},
         title: {type: 'text', copy_to: ['all', 'german']}, tag: {type: 'keyword', copy_to: 'all'},
         kept: {type: 'text', store: true, copy_to: 'all'}, price: {type: 'long', copy_to: 'all'},
         all: {type: 'substring', match_mode: 'contains'}}
        """);
    String trace =
        "at org.acme.Job.run(Job.java:7)\n".repeat(40)
            + "Caused by: "
            + "a wait, ".repeat(20)
            + "a deadlock";
    NODE.index(
        "written",
        0,
        List.of(
            Map.of(
                "german",
                "Steuerbüro Goethe",
                "f",
                "किताब घर",
                "trace",
                trace,
                "title",
                "Blue kettle for Müller's R&D, in tin",
                "tag",
                List.of("pot", "Kettles"),
                "kept",
                "a stored kettle",
                "price",
                42)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          {match: {german: 'buero'}} -> {fields: {german: {}}} -> {german: ['Steuer<em>büro</em> Goethe']}
          {match: {german: 'goe'}}   -> {fields: {german: {}}} -> {german: ['Steuerbüro <em>Goe</em>the']}
          {term: {german: 'steuerbuero goethe'}} -> {fields: {german: {}}} -> {german: ['<em>Steuerbüro Goethe</em>']}
          {match: {f: 'क'}}          -> {fields: {f: {}}} -> {f: ['<em>कि</em>ताब घर']}
          {match: {all: 'ettle 42'}} -> {fields: {tag: {}, kept: {}, price: {}}, require_field_match: false} -> {tag: ['K<em>ettle</em>s'], kept: ['a stored k<em>ettle</em>']}
          {match: {all: 'ettle'}}    -> {fields: {title: {}, 'ta*': {matched_fields: ['all']}}} -> {tag: ['K<em>ettle</em>s']}
          {match: {all: 'ettle'}}    -> {fields: {'ti*': {}}, require_field_match: false} -> {title: ["Blue k<em>ettle</em> for Müller's R&D, in tin"]}
          {match: {german: 'mueller'}} -> {fields: {title: {}}, require_field_match: false} -> {title: ["Blue kettle for <em>Müller</em>'s R&D, in tin"]}
          {query_string: {query: "all:ettle title:(in müller's)"}} -> {fields: {title: {}}, require_field_match: false, encoder: 'html'} -> {title: ['Blue k<em>ettle</em> for <em>Müller&#x27;s</em> R&amp;D, <em>in</em> tin']}
          """)
  void marksTheTextAsItWasWritten(String query, String highlight, String expected) {
    JsonNode result =
        NODE.search("written", "{query: %s, highlight: %s}".formatted(query, highlight)).ok();
    assertEquals(Json.of(expected), result.at("/hits/hits/0/highlight"));
  }

  @Test
  void aRareWordIsShownBesideAFrequentOne() {
    JsonNode fragments =
        NODE.search(
                "written",
                "{query: {match: {trace: 'acme deadlock'}}, highlight: {fields: {trace: {}}}}")
            .ok()
            .at("/hits/hits/0/highlight/trace");
    assertEquals(5, fragments.size());
    assertTrue(fragments.get(0).asText().contains("<em>acme</em>"), fragments::toString);
    assertTrue(fragments.get(4).asText().endsWith("<em>deadlock</em>"), fragments::toString);
  }

  /** Field-level security takes a field out of the source, as this mapping does. */
  @Test
  void aCopiedFieldThatIsKeptOutOfTheSourceIsNotShown() {
    NODE.put(
        "/copied",
        """
        {mappings: {_source: {excludes: ['hidden']},
                    properties: {hidden: {type: 'text', copy_to: 'all'}, all: {type: 'substring'}}}}
        """);
    NODE.index("copied", 0, List.of("{hidden: 'secret'}"));
    JsonNode result =
        NODE.search(
                "copied",
                """
                {query: {substring: {all: 'e'}},
                 highlight: {fields: {'*': {no_match_size: 9}}, require_field_match: false}}
                """)
            .ok();
    assertEquals(List.of(0), Json.ids(result));
    assertNull(result.findValue("highlight"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          {substring: {f: 'tion re'}}       -> {fields: {f: {}}}  -> {f: ['connec<em>tion re</em>set']}
          {wildcard: {f: '*tion re*'}}      -> {fields: {'*': {}}} -> {f: ['connec<em>tion re</em>set']}
          {regexp: {f: '.*n+e.*'}}          -> {fields: {f: {type: 'plain'}}} -> {f: ['co<em>nne</em>ction reset']}
          {term: {f: 'connection reset'}}   -> {fields: {f: {}}}  -> {f: ['<em>connection reset</em>']}
          {fuzzy: {f: 'conection reset'}}   -> {fields: {f: {}}}  -> {f: ['<em>connection reset</em>']}
          {prefix: {f: 'con'}}              -> {fields: {f: {}}, pre_tags: ['['], post_tags: [']']} -> {f: ['[con]nection reset']}
          {query_string: {query: 'f:*nect* f:*ction* f:*set'}} -> {fields: {f: {}}} -> {f: ['con<em>nection</em> re<em>set</em>']}
          {bool: {filter: {substring: {f: 'set'}}, must_not: {bool: {filter: [{substring: {f: 'con'}}, {term: {f: 'no'}}]}}}} -> {fields: {f: {}}} -> {f: ['connection re<em>set</em>']}
          {function_score: {query: {substring: {f: 'set'}}, weight: 2}} -> {fields: {f: {}}} -> {f: ['connection re<em>set</em>']}
          {match_all: {}}                   -> {fields: {f: {highlight_query: {substring: {f: 'on r'}}}}} -> {f: ['connecti<em>on r</em>eset']}
          {match_all: {}}                   -> {fields: {f: {no_match_size: 12}}} -> {f: ['connection']}
          {substring: {f: 'e'}}             -> {fields: {f: {max_analyzer_offset: 6}}} -> {f: ['conn<em>e</em>ction reset']}
          {substring: {f: 'set'}}           -> {fields: {f: {}, 'text.sub': {}}} -> {f: ['connection re<em>set</em>']}
          {substring: {f: 'set'}}           -> {fields: {'text.sub': {}}, require_field_match: false} -> {'text.sub': ['peer re<em>set</em>']}
          {query_string: {query: 'text:peer text.sub:*ese*'}} -> {fields: {'text*': {}}} -> {text: ['<em>peer</em> reset'], 'text.sub': ['peer r<em>ese</em>t']}
          {substring: {html: 'a&b<'}}       -> {fields: {html: {}}} -> {html: ['<b><em>a&b<</em>/b>']}
          {substring: {html: 'a&b<'}}       -> {fields: {html: {}}, encoder: 'html'} -> {html: ['&lt;b&gt;<em>a&amp;b&lt;</em>&#x2F;b&gt;']}
          {match_all: {}}                   -> {fields: {'ht*': {no_match_size: 3}}, encoder: 'html'} -> {html: ['&lt;b&gt;']}
          {substring: {folded: 'STRASSE'}}  -> {fields: {folded: {}}} -> {folded: ['Große <em>Straße</em> 😀 Æther']}
          {substring: {folded: 'se 😀 a'}}  -> {fields: {folded: {}}} -> {folded: ['Große Stra<em>ße 😀 Æ</em>ther']}
          {substring: {folded: 's'}}        -> {fields: {folded: {}}} -> {folded: ['Gro<em>ß</em>e <em>S</em>tra<em>ß</em>e 😀 Æther']}
          {substring: {folded: 'e'}}        -> {fields: {folded: {max_analyzer_offset: 5}}} -> {folded: ['Groß<em>e</em> Straße 😀 Æther']}
          {substring: {folded: 'e'}}        -> {fields: {folded: {max_analyzer_offset: 11}}} -> {folded: ['Groß<em>e</em> Straße 😀 Æther']}
          {substring: {trimmed: 'b'}}       -> {fields: {trimmed: {}}} -> {trimmed: ['  a <em>b</em>  ']}
          {substring: {many: 'x'}}          -> {fields: {many: {number_of_fragments: 0, fragment_size: 3}}} -> {many: ['one <em>x</em>', 'two <em>x</em> and <em>x</em>', 'aa <em>x</em> bb cc dd ee ff <em>x</em> gg']}
          {substring: {many: 'x'}}          -> {fields: {many: {fragment_size: 11}}} -> {many: ['one <em>x</em>', 'two <em>x</em> and <em>x</em>', 'aa <em>x</em> bb cc', 'ee ff <em>x</em> gg']}
          {substring: {many: 'x'}}          -> {fields: {many: {fragment_size: 11, number_of_fragments: 2, order: 'score'}}} -> {many: ['two <em>x</em> and <em>x</em>', 'one <em>x</em>']}
          """)
  void marksTheMatchedPart(String query, String highlight, String expected) {
    JsonNode result =
        NODE.search("marks", "{query: %s, highlight: %s}".formatted(query, highlight)).ok();
    assertEquals(Json.of(expected), result.at("/hits/hits/0/highlight"));
  }

  @Test
  void innerHitsAndTopHitsAreHighlightedAlsoWhenProfiled() {
    JsonNode result =
        NODE.search(
                "marks",
                """
                {profile: true,
                 query: {bool: {must: [{substring: {f: 'set'}}, {nested: {path: 'parts',
                   query: {substring: {'parts.f': 'igh'}}, inner_hits: {highlight: {fields: {'parts.f': {}}}}}}]}},
                 aggs: {top: {top_hits: {highlight: {fields: {f: {}}}}}}}
                """)
            .ok();
    assertEquals(
        Json.of("{'parts.f': ['r<em>igh</em>t']}"),
        result.findValue("inner_hits").findValue("highlight"));
    assertEquals(
        Json.of("{f: ['connection re<em>set</em>']}"),
        result.get("aggregations").findValue("highlight"));
  }

  @Test
  void aFieldThatIsNotInTheSourceIsHighlightedFromTheIndex() {
    NODE.put(
        "/sourceless",
        "{mappings: {_source: {enabled: false}, properties: {f: {type: 'substring'}}}}");
    NODE.index("sourceless", 0, List.of("{f: 'abc'}"));
    JsonNode result =
        NODE.search("sourceless", "{query: {substring: {f: 'b'}}, highlight: {fields: {f: {}}}}")
            .ok();
    assertEquals(Json.of("{f: ['a<em>b</em>c']}"), result.findValue("highlight"));
  }

  @Test
  void aValueWithMillionsOfMatchesTakesOnlyTheHeapOfItsFragments() {
    NODE.create("dense", "{'index.infix.trees': false}", "{f: {type: 'substring'}}");
    NODE.index("dense", 0, List.of(Map.of("f", "0".repeat(8 << 20))));
    String request =
        """
        {_source: false, highlight: {fields: {'f*': {%s}}},
         query: {bool: {should: [{substring: {f: '0'}}, {substring: {f: {regexp: '[0-9]'}}}]}}}
        """;
    for (String options : List.of("max_analyzer_offset: 1000, ", "")) {
      JsonNode result = NODE.search("dense", request.formatted(options + "fragment_size: 2")).ok();
      assertEquals(
          Json.of(Map.of("f", Collections.nCopies(5, "<em>0</em><em>0</em>"))),
          result.findValue("highlight"));
    }
    Node.Response whole = NODE.search("dense", request.formatted("number_of_fragments: 0"));
    assertEquals(429, whole.status(), whole::toString);
    NODE.delete("/dense");
  }

  /** ONE and TWO stand for named {@code percolate} queries of that many documents. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          {boosting: {positive: TWO, negative: ONE, negative_boost: 0.5}} -> f -> {'0_f': ['a<em>x</em>'], '1_f': ['b<em>x</em>']}
          {boosting: {positive: ONE, negative: TWO, negative_boost: 0.5}} -> f -> {f: ['a<em>x</em>']}
          {function_score: {query: TWO, functions: [{filter: ONE, weight: 2}]}} -> f -> {'0_f': ['a<em>x</em>'], '1_f': ['b<em>x</em>']}
          {bool: {should: [ONE, TWO]}} -> f -> {one_f: ['a<em>x</em>'], two_0_f: ['a<em>x</em>'], two_1_f: ['b<em>x</em>']}
          ONE -> f_alias -> {f_alias: ['a<em>x</em>']}
          {percolate: {field: 'rule_alias', document: {f: 'x'}}} -> f -> {f: ['<em>x</em>']}
          {bool: {should: [ONE, {percolate: {field: 'rule_alias', document: {f: 'x'}}}]}} -> f -> {one_f: ['a<em>x</em>'], rule_f: ['<em>x</em>']}
          """)
  void aPercolatedDocumentIsHighlightedForEachQueryThatReportsIt(
      String query, String field, String expected) {
    String percolate = "{percolate: {field: 'rule', name: '%s', documents: [%s]}}";
    String request =
        "{query: %s, highlight: {fields: {%s: {}}}}"
            .formatted(query, field)
            .replace("ONE", percolate.formatted("one", "{f: 'ax'}"))
            .replace("TWO", percolate.formatted("two", "{f: 'ax'}, {f: 'bx'}"));
    assertEquals(
        Json.of(expected), NODE.search("marks-rules", request).ok().at("/hits/hits/0/highlight"));
  }
}
