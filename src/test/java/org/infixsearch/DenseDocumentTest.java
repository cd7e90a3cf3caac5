package org.infixsearch;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Sort;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.infixsearch.testing.SmallHeap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A document with millions of values or spans is read in a heap that has no object for each. */
class DenseDocumentTest {
  private static final int COUNT = 1_500_000;

  @Test
  void everyWayOfReadingItFitsInAFewTimesItsText(@TempDir Path folder) throws Exception {
    SmallHeap.assertSucceeds(
        Reader.class,
        folder,
        new SubstringField("values", Collections.nCopies(COUNT, "a")),
        new SubstringField("spans", "a".repeat(COUNT)));
  }

  /** Runs in the small heap. */
  static final class Reader {
    public static void main(String[] args) throws IOException {
      try (Directory directory = FSDirectory.open(Path.of(args[0]));
          DirectoryReader reader = DirectoryReader.open(directory)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        LeafReaderContext leaf = reader.leaves().getFirst();
        for (String field : List.of("values", "spans")) {
          SubstringQuery query = SubstringQuery.contains(field, "a");
          assertEquals(COUNT, query.countOccurrences(searcher));
          assertEquals(COUNT, query.ignoreCase().countOccurrences(searcher));
          assertEquals(
              field.equals("values") ? new Span(COUNT - 1, 0, 1) : new Span(0, COUNT - 1, COUNT),
              query.spans(reader, 0).get(COUNT - 1));

          MatchesIterator matches =
              query
                  .createWeight(searcher, ScoreMode.COMPLETE, 1)
                  .matches(leaf, 0)
                  .getMatches(field);
          int count = 0;
          while (matches.next()) {
            count++;
          }
          assertEquals(COUNT, count);

          Sort sort = new Sort(SubstringField.newSortField(field, false));
          assertEquals(1, searcher.search(query.ranked(), 1, sort, true).scoreDocs.length);
        }
        assertEquals(
            1,
            SubstringFacet.after("values", "a")
                .top(searcher, SubstringQuery.contains("values", ""), 9)
                .size());
      }
    }
  }
}
