package org.infixsearch.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BytesRef;

/**
 * A growing buffer of unsigned numbers of any width, lowest bit first. Unlike in Lucene's packed
 * arrays the width may change from one number to the next and is never rounded up.
 *
 * <p>It grows by small pages, so it never copies itself or makes an array that the garbage
 * collector treats as huge.
 *
 * @lucene.internal
 */
public final class BitStream {
  /** The widest number: one that starts on the last bit of a byte must still lie in one word. */
  private static final int MAX_WIDTH = Long.SIZE - Byte.SIZE;

  private static final int MAX_PAGE = 64 << 10;

  private final List<BytesRef> fullPages = new ArrayList<>();
  private int fullPagesLength;
  private byte[] page = new byte[256];
  private int used;
  private long pending;
  private int pendingBits;

  /** Returns how many bits the value needs; 0 needs none. */
  public static int width(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }

  /** Reads the number {@code bit} bits after {@code base}. The input must go on for 8 bytes. */
  public static long read(RandomAccessInput in, long base, long bit, int width) throws IOException {
    return (in.readLong(base + (bit >>> 3)) >>> (bit & 7)) & ((1L << width) - 1);
  }

  /** Appends a number that fits in {@code width} bits. */
  public void write(long value, int width) {
    assert width <= MAX_WIDTH && value >>> width == 0 : value + " in " + width + " bits";
    if (!Words.fits(page, used)) {
      nextPage();
    }
    pending |= value << pendingBits;
    pendingBits += width;
    Words.set(page, used, pending);
    used += pendingBits >>> 3;
    pending >>>= pendingBits & ~7;
    pendingBits &= 7;
  }

  /** Appends a number in the layout of {@link DataOutput#writeVInt}. */
  public void writeVInt(int value) {
    int rest = value;
    for (; rest > 0x7F; rest >>>= 7) {
      write((rest & 0x7F) | 0x80, Byte.SIZE);
    }
    write(rest, Byte.SIZE);
  }

  /** Appends bytes to a stream that is {@link #align aligned}. */
  public void writeBytes(byte[] bytes, int offset, int length) {
    assert pendingBits == 0;
    for (int done = 0; done < length; ) {
      if (used == page.length) {
        nextPage();
      }
      int count = Math.min(length - done, page.length - used);
      System.arraycopy(bytes, offset + done, page, used, count);
      used += count;
      done += count;
    }
  }

  private void nextPage() {
    fullPages.add(new BytesRef(page, 0, used));
    fullPagesLength = Math.addExact(fullPagesLength, used);
    page = new byte[Math.min(2 * page.length, MAX_PAGE)];
    used = 0;
  }

  /** Fills the last byte with zeros. */
  public void align() {
    write(0, -pendingBits & 7);
  }

  /** Returns the number of whole bytes written. */
  public int length() {
    return fullPagesLength + used;
  }

  /** Writes out the whole bytes. */
  public void writeTo(DataOutput out) throws IOException {
    for (BytesRef full : fullPages) {
      out.writeBytes(full.bytes, full.length);
    }
    out.writeBytes(page, used);
  }
}
