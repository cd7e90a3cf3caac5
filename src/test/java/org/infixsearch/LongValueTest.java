package org.infixsearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.infixsearch.testing.SmallHeap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A search's heap does not grow as its clauses times the length of a value. */
class LongValueTest {
  private static final int CLAUSES = 60;
  private static final int WORDS = 60_000;

  @Test
  void manyClausesShareTheRoomForOneValue(@TempDir Path folder) throws Exception {
    String value =
        IntStream.range(0, WORDS)
            .mapToObj(i -> "Word" + i + " of it")
            .collect(Collectors.joining(" "));
    SmallHeap.assertSucceeds(Search.class, folder, new SubstringField("f", value));
  }

  /** Runs in the small heap. */
  static final class Search extends IndexSearcher implements MemoryLimit {
    private long valueBytes;

    Search(IndexReader reader) {
      super(reader);
    }

    @Override
    public boolean tryReserve(long bytes) {
      return true;
    }

    @Override
    public void holdForValue(long bytes) {
      valueBytes = Math.max(valueBytes, bytes);
    }

    public static void main(String[] args) throws IOException {
      try (Directory directory = FSDirectory.open(Path.of(args[0]));
          DirectoryReader reader = DirectoryReader.open(directory)) {
        Search searcher = new Search(reader);
        List<IntFunction<Query>> kinds =
            List.of(
                i -> SubstringQuery.contains("f", "Word" + (WORDS - 1 - i)),
                i -> SubstringQuery.wildcard("f", "*word" + i + "*IT*").ignoreCase(),
                i -> SubstringQuery.regexp("f", ".*d" + i + " [a-z]+.*it"),
                i -> SubstringQuery.contains("f", "word" + i).ignoreCase().ranked());
        for (IntFunction<Query> kind : kinds) {
          BooleanQuery.Builder all = new BooleanQuery.Builder();
          IntStream.range(0, CLAUSES).forEach(i -> all.add(kind.apply(i), Occur.MUST));
          assertEquals(1, searcher.search(all.build(), 1).scoreDocs.length);
        }
        long text = SubstringStats.of(reader, "f").textBytes();
        assertTrue(searcher.valueBytes >= 2 * text && searcher.valueBytes < 3 * text);
      }
    }
  }
}
