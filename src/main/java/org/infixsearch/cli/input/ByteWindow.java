package org.infixsearch.cli.input;

import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.infixsearch.cli.unpack.Layer;

/**
 * A growable lookahead buffer over a file's content. It checksums the bytes that have been consumed
 * with {@link #pass}.
 */
final class ByteWindow {
  private static final int FIRST_BYTES = 1 << 13;
  private static final int USUAL_BYTES = 1 << 17;

  private final Layer content;
  // Two polynomials give 64 bits, and processors compute both at the speed of memory.
  private final CRC32 crc32 = new CRC32();
  private final CRC32C crc32c = new CRC32C();
  private byte[] bytes = new byte[FIRST_BYTES];
  private int start;
  private int end;
  private long position;

  ByteWindow(Layer content) {
    this.content = content;
  }

  int length() {
    return end - start;
  }

  /** Reads until the window has {@code length} bytes or more; false if the content ends first. */
  boolean extendTo(int length) {
    while (length() < length) {
      if (end == bytes.length) {
        makeRoom();
      }
      int count = content.take(bytes, end, bytes.length - end);
      if (count == 0) {
        return false;
      }
      end += count;
    }
    return true;
  }

  private void makeRoom() {
    System.arraycopy(bytes, start, bytes, 0, length());
    end -= start;
    start = 0;
    if (bytes.length < USUAL_BYTES || end > bytes.length - FIRST_BYTES) {
      bytes = Arrays.copyOf(bytes, bytes.length + Math.max(USUAL_BYTES, bytes.length / 4));
    }
  }

  /** Moves the start on by {@code count} bytes, reading as needed; false if there are fewer. */
  boolean pass(long count) {
    long left = count;
    while (left > 0 && extendTo(1)) {
      int step = (int) Math.min(left, length());
      crc32.update(bytes, start, step);
      crc32c.update(bytes, start, step);
      start += step;
      position += step;
      left -= step;
    }
    return left == 0;
  }

  /** Passes the NULs at the start, in whole units of {@code width} bytes, up to about a limit. */
  void passNuls(int width, long limit) {
    long stop = position + limit;
    int nuls = width;
    while (nuls >= width && position < stop && extendTo(width)) {
      nuls = 0;
      while (nuls < length() && bytes[start + nuls] == 0) {
        nuls++;
      }
      pass(nuls - nuls % width);
    }
  }

  /** Whether the content has these bytes at an offset from the start, reading as needed. */
  boolean has(int offset, byte[] wanted) {
    for (int i = 0; i < wanted.length; i++) {
      if (!extendTo(offset + i + 1) || bytes[start + offset + i] != wanted[i]) {
        return false;
      }
    }
    return true;
  }

  /** The offset of the first of either code unit, or else of the content's end or the limit. */
  int find(byte[] unit, byte[] otherUnit, int limit) {
    int offset = 0;
    for (; offset < limit && extendTo(offset + unit.length); offset += unit.length) {
      byte first = bytes[start + offset];
      if ((first == unit[0] && has(offset, unit))
          || (first == otherUnit[0] && has(offset, otherUnit))) {
        break;
      }
    }
    return offset;
  }

  /** A copy of the first bytes. */
  byte[] copy(int length) {
    return Arrays.copyOfRange(bytes, start, start + length);
  }

  /** The number of bytes passed. */
  long position() {
    return position;
  }

  /** The checksum of the bytes passed. */
  long checksum() {
    return (crc32.getValue() << 32) | crc32c.getValue();
  }
}
