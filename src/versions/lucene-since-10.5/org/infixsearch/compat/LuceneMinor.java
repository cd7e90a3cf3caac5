package org.infixsearch.compat;

import java.io.IOException;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.DataAccessHint;
import org.apache.lucene.store.FileTypeHint;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.SparseLiveDocs;

/**
 * The calls that Lucene has gained in the minor versions of 10. Java links a call when it first
 * runs, so this class also works on the versions that lack one; and the JIT folds the tests away.
 *
 * @lucene.internal
 */
public final class LuceneMinor {
  private static final boolean SINCE_10_2 = LuceneVersion.isAtLeast10(2);
  private static final boolean SINCE_10_3 = LuceneVersion.isAtLeast10(3);
  private static final boolean SINCE_10_4 = LuceneVersion.isAtLeast10(4);
  private static final boolean SINCE_10_5 = LuceneVersion.isAtLeast10(5);

  private LuceneMinor() {}

  /** Sets in {@code target}, from {@code to} on, the bits of a range of {@code source}. */
  public static void orRange(FixedBitSet source, int from, FixedBitSet target, int to, int length) {
    if (SINCE_10_2) {
      FixedBitSet.orRange(source, from, target, to, length);
    } else {
      BitRanges.or(source, from, target, to, length);
    }
  }

  /** Counts the set bits in {@code [from, to)}. */
  public static int cardinality(FixedBitSet bits, int from, int to) {
    return SINCE_10_2 ? bits.cardinality(from, to) : BitRanges.cardinality(bits, from, to);
  }

  /** Returns the first clear bit from {@code from} on, or the length of the set. */
  public static int runEnd(FixedBitSet bits, int from) {
    return SINCE_10_5
        ? Math.min(bits.nextClearBit(from), bits.length())
        : BitRanges.runEnd(bits, from);
  }

  /** Clears the bits of deleted documents, where bit 0 stands for {@code firstDoc}. */
  public static void clearDeleted(FixedBitSet bits, int firstDoc, Bits live) throws IOException {
    if (SINCE_10_4
        && live instanceof SparseLiveDocs sparse
        && (long) sparse.deletedCount() * bits.length()
            < (long) bits.cardinality() * live.length()) {
      // This kind has no quick mask, and would test each hit. It has fewer deletions than that.
      DocIdSetIterator deleted = sparse.deletedDocsIterator();
      for (int doc = deleted.advance(firstDoc);
          doc < firstDoc + bits.length();
          doc = deleted.nextDoc()) {
        bits.clear(doc - firstDoc);
      }
    } else if (SINCE_10_2) {
      live.applyMask(bits, firstDoc);
    } else {
      BitRanges.clearDeleted(bits, firstDoc, live);
    }
  }

  /** Throws if the merge has been aborted. Before 10.5, its next write does that. */
  public static void checkAborted(MergeState merge) throws IOException {
    if (SINCE_10_5) {
      merge.checkAborted();
    }
  }

  /** Returns a context for opening a data file that is read here and there. */
  public static IOContext forRandomAccess(IOContext purpose) {
    return SINCE_10_3 ? purpose.withHints(FileTypeHint.DATA, DataAccessHint.RANDOM) : purpose;
  }

  /**
   * Turns read-ahead on or off for a file opened {@link #forRandomAccess}. Returns false, having
   * done nothing, before 10.3.
   */
  public static boolean trySetReadAhead(IndexInput in, IOContext opened, boolean on)
      throws IOException {
    if (SINCE_10_3) {
      in.updateIOContext(
          on ? opened.withHints(FileTypeHint.DATA, DataAccessHint.SEQUENTIAL) : opened);
    }
    return SINCE_10_3;
  }
}
