package org.infixsearch.compat;

import java.io.IOException;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;

/**
 * The calls that Lucene has gained in the minor versions of 10. This build does without them.
 *
 * @lucene.internal
 */
public final class LuceneMinor {

  private LuceneMinor() {}

  /** Sets in {@code target}, from {@code to} on, the bits of a range of {@code source}. */
  public static void orRange(FixedBitSet source, int from, FixedBitSet target, int to, int length) {
    BitRanges.or(source, from, target, to, length);
  }

  /** Counts the set bits in {@code [from, to)}. */
  public static int cardinality(FixedBitSet bits, int from, int to) {
    return BitRanges.cardinality(bits, from, to);
  }

  /** Returns the first clear bit from {@code from} on, or the length of the set. */
  public static int runEnd(FixedBitSet bits, int from) {
    return BitRanges.runEnd(bits, from);
  }

  /** Clears the bits of deleted documents, where bit 0 stands for {@code firstDoc}. */
  public static void clearDeleted(FixedBitSet bits, int firstDoc, Bits live) throws IOException {
    BitRanges.clearDeleted(bits, firstDoc, live);
  }

  /** Throws if the merge has been aborted. Before 10.5, its next write does that. */
  public static void checkAborted(MergeState merge) throws IOException {}

  /** Returns a context for opening a data file that is read here and there. */
  public static IOContext forRandomAccess(IOContext purpose) {
    return purpose;
  }

  /**
   * Turns read-ahead on or off for a file opened {@link #forRandomAccess}. Returns false, having
   * done nothing, before 10.3.
   */
  public static boolean trySetReadAhead(IndexInput in, IOContext opened, boolean on)
      throws IOException {
    return false;
  }
}
