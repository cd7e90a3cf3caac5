package org.infixsearch.compat;

import java.io.IOException;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.MergeInfo;
import org.apache.lucene.store.RandomAccessInput;
import org.jspecify.annotations.Nullable;

/**
 * The calls that differ between Lucene 9 and 10, as Lucene 10 has them.
 *
 * @lucene.internal
 */
public final class LuceneMajor {
  static final int NUMBER = 10;

  private LuceneMajor() {}

  /** Tells the disk that these bytes will be read soon, where Lucene can. */
  public static void prefetch(RandomAccessInput in, long position, long length) throws IOException {
    in.prefetch(position, length);
  }

  public static void readBytes(
      RandomAccessInput in, long position, byte[] bytes, int offset, int length)
      throws IOException {
    in.readBytes(position, bytes, offset, length);
  }

  /** Tells whether a file is mapped into memory, given a few bytes of it that were just read. */
  public static boolean isMapped(IndexInput justRead) {
    // Only a mapped input answers isLoaded(). Windows answers only for pages just read.
    return justRead.isLoaded().isPresent();
  }

  /** Tells whether what is being written is the result of a force-merge. */
  public static boolean isForcedMerge(IOContext context) {
    MergeInfo merge = mergeInfo(context);
    return merge != null && merge.mergeMaxNumSegments() > 0;
  }

  /** Returns the estimated size of the merge that is writing, or 0 for a flush. */
  public static long mergeBytes(IOContext context) {
    MergeInfo merge = mergeInfo(context);
    return merge == null ? 0 : merge.estimatedMergeBytes();
  }

  private static @Nullable MergeInfo mergeInfo(IOContext context) {
    // IOContext is a class in early minors and an interface in later ones. A compiled call links to
    // only one of the two.
    try {
      return (MergeInfo) IOContext.class.getMethod("mergeInfo").invoke(context);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot call IOContext.mergeInfo()", e);
    }
  }
}
