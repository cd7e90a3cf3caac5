package org.infixsearch.compat;

import java.io.IOException;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.CheckedIntConsumer;
import org.apache.lucene.util.FixedBitSet;

/**
 * Methods that Lucene's classes have in some versions only. A subclass that also implements one of
 * these interfaces compiles with every version, and overrides the methods wherever they exist.
 *
 * @lucene.internal
 */
public final class Overrides {
  private Overrides() {}

  /** Of {@code RandomAccessInput}, since 10.0. */
  public interface BulkInput {
    void readBytes(long position, byte[] bytes, int offset, int length) throws IOException;

    void prefetch(long position, long length) throws IOException;
  }

  /** Of {@code DocIdSetIterator} since 10.2, and of {@code TwoPhaseIterator} since 10.5. */
  public interface BulkIterator {
    int docIDRunEnd();

    void intoBitSet(int upTo, FixedBitSet bitSet, int offset) throws IOException;
  }

  /** Of {@code DocIdStream} since 10.2, and {@code intoArray} since 10.4. */
  public interface PartialStream {
    void forEach(int upTo, CheckedIntConsumer<IOException> consumer) throws IOException;

    int count(int upTo) throws IOException;

    int intoArray(int upTo, int[] array);

    boolean mayHaveRemaining();
  }

  /** Of {@code LeafCollector}, since 10.3. */
  public interface RangeCollector {
    void collectRange(int min, int max);
  }

  /** Of {@code ScorerSupplier}, since 10.0. On Lucene 9, {@link SupplierWeight} calls it. */
  public interface BulkSupplier {
    BulkScorer bulkScorer() throws IOException;
  }

  /** Of {@code Scorable}, before 10.0. */
  public interface PositionedScorable {
    int docID();
  }
}
