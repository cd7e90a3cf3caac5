package org.infixsearch.text;

import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.ArrayUtil;

/**
 * A growing buffer of unsigned numbers of any width, lowest bit first. Unlike in Lucene's packed
 * arrays the width may change from one number to the next and is never rounded up.
 *
 * @lucene.internal
 */
public final class BitStream {
  /** The widest number: one that starts on the last bit of a byte must still lie in one word. */
  private static final int MAX_WIDTH = Long.SIZE - Byte.SIZE;

  private byte[] bytes = new byte[2 * Long.BYTES];
  private int length;
  private long pending;
  private int pendingBits;

  /** Returns how many bits the value needs; 0 needs none. */
  public static int width(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }

  /**
   * Reads the number {@code bit} bits after {@code base}. The input must have 8 readable bytes from
   * there.
   */
  public static long read(RandomAccessInput in, long base, long bit, int width) throws IOException {
    return (in.readLong(base + (bit >>> 3)) >>> (bit & 7)) & ((1L << width) - 1);
  }

  /** Appends a number that fits in {@code width} bits. */
  public void write(long value, int width) {
    assert width <= MAX_WIDTH && value >>> width == 0 : value + " in " + width + " bits";
    if (!Words.fits(bytes, length)) {
      bytes = ArrayUtil.grow(bytes, length + (length >>> 2) + Long.BYTES);
    }
    pending |= value << pendingBits;
    pendingBits += width;
    Words.set(bytes, length, pending);
    length += pendingBits >>> 3;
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

  /** Fills the last byte with zeros. */
  public void align() {
    write(0, -pendingBits & 7);
  }

  /** Returns the number of whole bytes written. */
  public int length() {
    return length;
  }

  /** Writes out the whole bytes. */
  public void writeTo(DataOutput out) throws IOException {
    out.writeBytes(bytes, length);
  }
}
