package org.infixsearch;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.memory.MemoryIndex;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.uhighlight.DefaultPassageFormatter;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.search.uhighlight.WholeBreakIterator;
import org.infixsearch.testing.Snapshot;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** Substring queries in Lucene's highlighter, and in the memory index that percolators search. */
public class LuceneModulesTest extends SubstringTestCase {
  public void testTheUnifiedHighlighterMarksMatchesInEveryValue() throws IOException {
    assertEquals("xx <b>needle</b>", highlight("needle", "aaaaaaaa", "xx needle"));
    assertEquals("<b>ee</b>|n<b>ee</b>d|s<b>ee</b>", highlight("ee", "ee", "𝄞 é", "need", "see"));
    assertEquals("<b>b</b>", highlight("b", "a", "", "b"));
  }

  public void testTheUnifiedHighlighterMarksEveryWordOfAQuery() throws IOException {
    for (String typed : List.of("marta lind k", "k lind marta", "lind k marta")) {
      assertEquals("<b>Marta</b> <b>K</b>. <b>Lind</b>", highlight(typed, "Marta K. Lind"));
    }
  }

  private String highlight(String text, String... values) throws IOException {
    Document document = document(0, List.of(values));
    Arrays.stream(values).forEach(value -> document.add(new StoredField(FIELD, value)));
    IndexWriter writer = closing(new IndexWriter(closing(newDirectory()), steadyConfig()));
    writer.addDocument(document);
    IndexSearcher searcher = uncached(closing(DirectoryReader.open(writer)));
    Query query = TypedText.of(FIELD, text).query();
    UnifiedHighlighter highlighter =
        UnifiedHighlighter.builder(searcher, closing(new StandardAnalyzer()))
            .withBreakIterator(WholeBreakIterator::new)
            .withFormatter(new DefaultPassageFormatter("<b>", "</b>", "|", false))
            .build();
    return highlighter.highlight(FIELD, query, searcher.search(query, 1), 10)[0].replace('\0', '|');
  }

  public void testAMemoryIndexMatchesAsAnIndexDoes() throws IOException {
    Analyzer analyzer = closing(new StandardAnalyzer());
    for (List<String> values : model(Texts.any(random()), 0, 30).values()) {
      MemoryIndex memory = MemoryIndex.fromDocument(document(1, values), analyzer);
      new Snapshot(forkRandom(), memory.createSearcher(), FIELD, Map.of(1, values)).assertSound(3);
    }
  }
}
