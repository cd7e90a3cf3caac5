package org.infixsearch.codec.block;

import java.io.Closeable;
import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.compat.LuceneMajor;
import org.infixsearch.compat.LuceneMinor;

/**
 * An open data file, and how each kind of reading gets at it.
 *
 * <p>A search reads a few bytes here and there, so the file is opened for random access: a
 * directory that heeds the hint does not read ahead. Whatever reads much of the file in order must
 * therefore ask for it first, or it would wait for the disk at every page.
 *
 * @lucene.internal
 */
public final class DataFile implements Closeable {
  /** Linux cuts a request to read ahead down to a limit of the disk's, which may be this low. */
  private static final int PREFETCH_STEP = 128 << 10;

  private final IndexInput data;
  private final IOContext context;
  private final boolean mapped;

  /** Opens the file, and checks that it has this length and a footer. */
  public DataFile(Directory directory, String name, IOContext purpose, long length)
      throws IOException {
    context = LuceneMinor.forRandomAccess(purpose);
    data = directory.openInput(name, context);
    try {
      CodecUtil.retrieveChecksum(data, length);

      int footer = CodecUtil.footerLength();
      mapped = LuceneMajor.isMapped(data.slice("footer", length - footer, footer));
    } catch (Throwable e) {
      IOUtils.closeWhileHandlingException(data);
      throw e;
    }
  }

  /** Returns an input for one thread to read in order, from wherever it seeks. */
  public IndexInput newSequentialInput() {
    return data.clone();
  }

  /** Returns an input for one thread's searching. */
  RandomAccessInput newInput() throws IOException {
    if (!(data instanceof RandomAccessInput)) {
      return data.randomAccessSlice(0, data.length());
    }
    // Not slice(), which builds a description string in the time of a whole search for a literal.
    IndexInput clone = data.clone();
    if (clone instanceof ByteBuffersIndexInput onHeap) {
      return new HeapInput(onHeap);
    }
    return mapped && clone instanceof RandomAccessInput direct ? direct : new PagedInput(clone);
  }

  /** Asks the disk for a long run of bytes that is about to be read. */
  static void prefetch(RandomAccessInput in, long start, long length) throws IOException {
    for (long done = 0; done < length; done += PREFETCH_STEP) {
      LuceneMajor.prefetch(in, start + done, Math.min(PREFETCH_STEP, length - done));
    }
  }

  void copy(long start, long length, DataOutput out) throws IOException {
    prefetch(newInput(), start, length);
    IndexInput in = data.clone();
    in.seek(start);
    out.copyBytes(in, length);
  }

  /** Verifies the checksum, with read-ahead turned on for as long as that takes. */
  public void verifyChecksum() throws IOException {
    IndexInput in = data.clone();
    if (!LuceneMinor.trySetReadAhead(in, context, true)) {
      prefetch(newInput(), 0, in.length());
    }
    try {
      CodecUtil.checksumEntireFile(in);
    } finally {
      LuceneMinor.trySetReadAhead(in, context, false);
    }
  }

  @Override
  public void close() throws IOException {
    data.close();
  }

  @Override
  public String toString() {
    return data.toString();
  }
}
