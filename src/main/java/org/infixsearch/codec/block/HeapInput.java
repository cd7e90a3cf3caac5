package org.infixsearch.codec.block;

import static org.infixsearch.codec.block.PagedInput.checked;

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
    return in.readByte(checked(in, position, Byte.BYTES));
  }

  @Override
  public short readShort(long position) throws IOException {
    return in.readShort(checked(in, position, Short.BYTES));
  }

  @Override
  public int readInt(long position) throws IOException {
    return in.readInt(checked(in, position, Integer.BYTES));
  }

  @Override
  public long readLong(long position) throws IOException {
    return in.readLong(checked(in, position, Long.BYTES));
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

  @Override
  public long length() {
    return in.length();
  }

  @Override
  public String toString() {
    return in.toString();
  }
}
