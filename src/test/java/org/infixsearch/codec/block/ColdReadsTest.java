package org.infixsearch.codec.block;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringQuery;
import org.infixsearch.SubstringStats;
import org.infixsearch.testing.CountingDirectory;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/**
 * The directory is told how the data is read, so that a cold disk reads no more, and no slower,
 * than it must.
 */
public class ColdReadsTest extends SubstringTestCase {
  private final CountingDirectory directory = closing(new CountingDirectory());

  private DirectoryReader index() throws IOException {
    SubstringCodec.setMemoryBudget(8 * SMALLEST_BUDGET);
    Map<Integer, List<String>> model = new TreeMap<>();
    while (model.size() < 20_000) {
      model.put(model.size(), List.of(Texts.LOGS.value(random())));
    }
    return index(directory, codec(), model);
  }

  public void testAccessIsRandomExceptForAChecksum() throws IOException {
    assumeLucene(10, 5);
    LeafReader reader = getOnlyLeafReader(index());
    assertEquals(List.of("RANDOM"), directory.advice);
    reader.checkIntegrity();
    assertEquals(List.of("RANDOM", "SEQUENTIAL", "RANDOM"), directory.advice);
  }

  public void testAScanAsksForItsTextInAdvance() throws IOException {
    assumeLucene(10, 0);
    IndexSearcher searcher = uncached(index());
    BinaryDocValues values = getOnlyLeafReader(searcher.getIndexReader()).getBinaryDocValues(FIELD);
    BitSet waitedFor =
        directory.offsetsReadUnannouncedBy(
            () -> {
              while (values.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
                values.binaryValue();
              }
            });
    long stored = SubstringStats.of(searcher.getIndexReader(), FIELD).storedTextBytes();
    assertTrue(waitedFor.cardinality() + " of " + stored, waitedFor.cardinality() < stored / 50);
  }

  public void testACountAsksForTheFiltersOfLaterBlocksInAdvance() throws IOException {
    assumeLucene(10, 0);
    IndexSearcher searcher = uncached(index());
    List<Block> blocks = blocks(searcher.getIndexReader());
    assertTrue(blocks.size() > 2 && blocks.size() < 32);
    directory.cold = true;
    // A pattern of four bytes is one test of a filter; a descent for it ends at the root.
    Query query = SubstringQuery.contains(FIELD, "\u0001\u0002\u0003\u0004");
    BitSet waitedFor =
        directory.offsetsReadUnannouncedBy(() -> assertEquals(0, searcher.count(query)));
    for (int i = 1; i + 1 < blocks.size(); i++) {
      int end = (int) blocks.get(i + 1).start() - Long.BYTES;
      // Reading the root, which lies before the filter, may run a word into it.
      int start = end - blocks.get(i).body().tree().filterLength() + Long.BYTES;
      assertTrue("block " + i, waitedFor.get(start, end).isEmpty());
    }
  }
}
