package org.infixsearch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.infixsearch.testing.CountingDirectory;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** Document-level security hides documents as deleted ones. Nothing shown may depend on them. */
public class HiddenDocumentsTest extends SubstringTestCase {
  public void testExplanationsAndMatchesAreTheSameWhateverIsHidden() throws IOException {
    SubstringCodec.setMemoryBudget(SMALLEST_BUDGET);
    List<List<String>> secrets =
        List.of(
            List.of("nothing"),
            List.of("a secret!"),
            List.of("secret", "SECRET? secrets"),
            List.of("too long for a tree: " + "secret ".repeat(5000)),
            List.of());
    List<Query> queries =
        List.of(
            SubstringQuery.wildcard(FIELD, "*secret?*"),
            SubstringQuery.wildcard(FIELD, "*sec*ret*"),
            SubstringQuery.contains(FIELD, "secret").ignoreCase(),
            SubstringQuery.regexp(FIELD, ".*[p-s][a-u]{5}.*"),
            SubstringQuery.anyOf(FIELD, "secret", "lic").ranked(),
            SubstringQuery.fuzzy(FIELD, "sekret", 1));
    List<String> expected = null;
    for (List<String> secret : secrets) {
      // The third document is live, but has no value.
      Map<Integer, List<String>> model =
          new TreeMap<>(Map.of(0, List.of("public"), 1, secret, 2, List.of()));
      List<String> shown = shown(hidingSecond(model), queries);
      expected = expected == null ? shown : expected;
      assertEquals(expected, shown);
    }
  }

  public void testExplainingReadsOnlyTheDocument() throws IOException {
    CountingDirectory directory = closing(new CountingDirectory());
    IndexSearcher searcher =
        uncached(index(directory, codec(), model(Texts.FOUR_LETTERS, 0, 5000)));
    Query query = SubstringQuery.regexp(FIELD, ".*[^a].{9}[^acgt].*");
    long whole = directory.bytesReadBy(() -> hits(searcher, query));
    long one = directory.bytesReadBy(() -> searcher.explain(query, 7));
    assertTrue("read " + one + " of " + whole, one < whole / 100);
  }

  private IndexSearcher hidingSecond(Map<Integer, List<String>> model) throws IOException {
    IndexWriter writer =
        closing(
            new IndexWriter(
                closing(newDirectory()), steadyConfig().setMergePolicy(NoMergePolicy.INSTANCE)));
    addSegment(writer, model);
    writer.deleteDocuments(id(1));
    return uncached(closing(DirectoryReader.open(writer)));
  }

  private static List<String> shown(IndexSearcher searcher, List<Query> queries)
      throws IOException {
    List<String> shown = new ArrayList<>();
    for (Query query : queries) {
      Weight weight = searcher.createWeight(query, ScoreMode.COMPLETE, 1);
      shown.add(searcher.count(query) + " hits: " + hits(searcher, query));
      for (int doc = 0; doc < 3; doc++) {
        shown.add(searcher.explain(query, doc).toString());
        shown.add(
            "matches: " + (weight.matches(searcher.getLeafContexts().getFirst(), doc) != null));
      }
    }
    return shown;
  }
}
