package org.infixsearch.codec.block;

import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.infixsearch.compat.LuceneMajor;
import org.infixsearch.compat.Overrides;
import org.infixsearch.text.Words;

/**
 * Random access to a file that is not mapped, through a small cache of pages. For use by one
 * thread.
 *
 * <p>Decoding an entry goes to and fro between its phrases and the text that they copy. Lucene's
 * inputs have a single buffer, which each such step would fill again, or else read a byte at a
 * time.
 */
final class PagedInput implements RandomAccessInput, Overrides.BulkInput {
  private static final int PAGE_BITS = 11;
  private static final int PAGE_SIZE = 1 << PAGE_BITS;

  /** A page has one possible slot, by its number. Slots get their memory when first used. */
  private static final int SLOTS = 32;

  private final IndexInput in;
  private final long[] numbers = new long[SLOTS];
  private final byte[][] pages = new byte[SLOTS][];

  PagedInput(IndexInput in) {
    this.in = in;
    Arrays.fill(numbers, -1);
  }

  /**
   * Returns the page that holds {@code needed} bytes at {@code position}. Pages overlap by 8 bytes,
   * so that no number is split.
   */
  private byte[] page(long position, int needed) throws IOException {
    long number = checked(in, position, needed) >>> PAGE_BITS;
    int slot = (int) number & (SLOTS - 1);
    if (numbers[slot] != number) {
      if (pages[slot] == null) {
        pages[slot] = new byte[PAGE_SIZE + Long.BYTES];
      }
      numbers[slot] = -1;
      long start = number << PAGE_BITS;
      in.seek(start);
      in.readBytes(pages[slot], 0, (int) Math.min(pages[slot].length, in.length() - start), false);
      numbers[slot] = number;
    }
    return pages[slot];
  }

  /** Returns the position, if the file has {@code needed} bytes there. */
  static long checked(IndexInput in, long position, int needed) throws EOFException {
    if (position < 0 || position > in.length() - needed) {
      throw new EOFException("read past EOF, at " + position + ": " + in);
    }
    return position;
  }

  private static int inPage(long position) {
    return (int) position & (PAGE_SIZE - 1);
  }

  @Override
  public byte readByte(long position) throws IOException {
    return page(position, Byte.BYTES)[inPage(position)];
  }

  @Override
  public short readShort(long position) throws IOException {
    return (short) Words.get(page(position, Short.BYTES), inPage(position));
  }

  @Override
  public int readInt(long position) throws IOException {
    return (int) Words.get(page(position, Integer.BYTES), inPage(position));
  }

  @Override
  public long readLong(long position) throws IOException {
    return Words.get(page(position, Long.BYTES), inPage(position));
  }

  @Override
  public void readBytes(long position, byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int from = inPage(position + done);
      int count = Math.min(length - done, PAGE_SIZE - from);
      System.arraycopy(page(position + done, count), from, bytes, offset + done, count);
      done += count;
    }
  }

  @Override
  public void prefetch(long position, long length) throws IOException {
    if (in instanceof RandomAccessInput random) {
      LuceneMajor.prefetch(random, position, length);
    }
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
