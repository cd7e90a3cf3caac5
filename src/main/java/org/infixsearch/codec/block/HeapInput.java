package org.infixsearch.codec.block;

import java.io.EOFException;
import java.io.IOException;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.infixsearch.compat.LuceneMajor;
import org.infixsearch.compat.Overrides;

/**
 * Random access to a file on the heap. A damaged tree may point past the end of the file, which
 * every other input reports as an {@link EOFException}; this makes Lucene's heap input do so too.
 */
final class HeapInput implements RandomAccessInput, Overrides.BulkInput {
  private final ByteBuffersIndexInput in;

  HeapInput(ByteBuffersIndexInput in) {
    this.in = in;
  }

  @Override
  public byte readByte(long position) throws IOException {
    try {
      return in.readByte(position);
    } catch (IndexOutOfBoundsException e) {
      throw pastEnd(position, e);
    }
  }

  @Override
  public short readShort(long position) throws IOException {
    try {
      return in.readShort(position);
    } catch (IndexOutOfBoundsException e) {
      throw pastEnd(position, e);
    }
  }

  @Override
  public int readInt(long position) throws IOException {
    try {
      return in.readInt(position);
    } catch (IndexOutOfBoundsException e) {
      throw pastEnd(position, e);
    }
  }

  @Override
  public long readLong(long position) throws IOException {
    try {
      return in.readLong(position);
    } catch (IndexOutOfBoundsException e) {
      throw pastEnd(position, e);
    }
  }

  /** Only text is read in bulk, and its reader checks the bounds. */
  @Override
  public void readBytes(long position, byte[] bytes, int offset, int length) throws IOException {
    LuceneMajor.readBytes(in, position, bytes, offset, length);
  }

  @Override
  public void prefetch(long position, long length) {
    // There is no disk to ask.
  }

  private EOFException pastEnd(long position, IndexOutOfBoundsException cause) {
    EOFException e = new EOFException("read past EOF, at " + position + ": " + this);
    e.initCause(cause);
    return e;
  }

  @Override
  public long length() {
    return in.length();
  }

  @Override
  public String toString() {
    return in.toString();
  }
}
