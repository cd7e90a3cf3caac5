package org.infixsearch.testing;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexInput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.IORunnable;

/** A directory in memory that notes the bytes read from the files of trees and text. */
public final class CountingDirectory extends FilterDirectory {
  private final AtomicLong bytesRead = new AtomicLong();

  private final BitSet offsetsRead = new BitSet();
  private final BitSet offsetsPrefetched = new BitSet();

  /** The hints of each opening and each change of advice, in order. */
  public final List<String> advice = new CopyOnWriteArrayList<>();

  /** Whether a read of what was not prefetched takes as long as one from a disk. */
  public volatile boolean cold;

  /** The offset from which reads are quick even so. */
  public volatile long warmFrom = Long.MAX_VALUE;

  public CountingDirectory() {
    super(new ByteBuffersDirectory());
  }

  public long bytesReadBy(IORunnable action) throws IOException {
    long before = bytesRead();
    action.run();
    return bytesRead() - before;
  }

  /** Returns the offsets that an action reads or prefetches, in an index of one segment. */
  public BitSet offsetsTouchedBy(IORunnable action) throws IOException {
    BitSet touched = offsetsReadUnannouncedBy(action);
    touched.or(offsetsPrefetched);
    return touched;
  }

  /** Returns the offsets that an action reads without having prefetched them. */
  public BitSet offsetsReadUnannouncedBy(IORunnable action) throws IOException {
    offsetsRead.clear();
    offsetsPrefetched.clear();
    action.run();
    return (BitSet) offsetsRead.clone();
  }

  private synchronized void noteRead(long offset, int length) {
    bytesRead.addAndGet(length);
    boolean slow = cold && offset < warmFrom && !offsetsPrefetched.get((int) offset);
    long until = System.nanoTime() + 100_000;
    while (slow && System.nanoTime() < until) {
      Thread.onSpinWait();
    }
    for (int at = (int) offset; at < offset + length; at++) {
      offsetsRead.set(at, offsetsRead.get(at) || !offsetsPrefetched.get(at));
    }
  }

  private synchronized void notePrefetch(long offset, long length) {
    offsetsPrefetched.set((int) offset, (int) (offset + length));
  }

  /** By name, as the class of hints is not in every Lucene. */
  private void noteAdvice(IOContext context) {
    Stream.of("RANDOM", "SEQUENTIAL").filter(context.toString()::contains).forEach(advice::add);
  }

  public long bytesRead() {
    return bytesRead.get();
  }

  @Override
  public IndexInput openInput(String name, IOContext context) throws IOException {
    IndexInput input = super.openInput(name, context);
    if (!name.endsWith(".ifd")) {
      return input;
    }
    noteAdvice(context);
    return new CountingInput(input);
  }

  private final class CountingInput extends FilterIndexInput {
    CountingInput(IndexInput in) {
      super(in.toString(), in);
    }

    @Override
    public byte readByte() throws IOException {
      noteRead(in.getFilePointer(), 1);
      return in.readByte();
    }

    @Override
    public void readBytes(byte[] bytes, int offset, int length) throws IOException {
      noteRead(in.getFilePointer(), length);
      in.readBytes(bytes, offset, length);
    }

    @Override
    public IndexInput slice(String description, long offset, long length) throws IOException {
      return new CountingInput(in.slice(description, offset, length));
    }

    // This and the next override methods of the later versions of Lucene.
    public void prefetch(long offset, long length) {
      notePrefetch(offset, length);
    }

    public void updateIOContext(IOContext context) {
      noteAdvice(context);
    }

    @Override
    public IndexInput clone() {
      return new CountingInput(in.clone());
    }
  }
}
