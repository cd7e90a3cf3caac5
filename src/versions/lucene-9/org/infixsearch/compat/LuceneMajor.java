package org.infixsearch.compat;

import java.io.IOException;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BitUtil;

/**
 * The calls that differ between Lucene 9 and 10, as Lucene 9 has them.
 *
 * @lucene.internal
 */
public final class LuceneMajor {
  static final int NUMBER = 9;

  private LuceneMajor() {}

  /** Tells the disk that these bytes will be read soon, where Lucene can. */
  public static void prefetch(RandomAccessInput in, long position, long length)
      throws IOException {}

  public static void readBytes(
      RandomAccessInput in, long position, byte[] bytes, int offset, int length)
      throws IOException {
    int done = 0;
    for (; done + Long.BYTES <= length; done += Long.BYTES) {
      BitUtil.VH_LE_LONG.set(bytes, offset + done, in.readLong(position + done));
    }
    for (; done < length; done++) {
      bytes[offset + done] = in.readByte(position + done);
    }
  }

  /** Tells whether a file is mapped into memory, given a few bytes of it that were just read. */
  public static boolean isMapped(IndexInput justRead) {
    // The class is not public, and no method tells.
    return justRead.getClass().getName().contains("MemorySegmentIndexInput");
  }

  /** Tells whether what is being written is the result of a force-merge. */
  public static boolean isForcedMerge(IOContext context) {
    return context.mergeInfo != null && context.mergeInfo.mergeMaxNumSegments > 0;
  }

  /** Returns the estimated size of the merge that is writing, or 0 for a flush. */
  public static long mergeBytes(IOContext context) {
    return context.mergeInfo == null ? 0 : context.mergeInfo.estimatedMergeBytes;
  }
}
