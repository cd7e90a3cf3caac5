package org.infixsearch.cli.input;

import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.infixsearch.cli.unpack.Content;

/**
 * A growable lookahead buffer over {@link Content}. It checksums the bytes that have been consumed
 * with {@link #pass}.
 */
final class ByteWindow {
  private static final int FIRST_BYTES = 1 << 13;
  private static final int USUAL_BYTES = 1 << 17;

  private final Content content;
  // Two polynomials give 64 bits, and processors compute both at the speed of memory.
  private final CRC32 crc32 = new CRC32();
  private final CRC32C crc32c = new CRC32C();
  private byte[] bytes = new byte[FIRST_BYTES];
  private int start;
  private int end;
  private long position;

  ByteWindow(Content content) {
    this.content = content;
  }

  /** Holds the window from {@link #start}; valid until the next {@link #extendTo}. */
  byte[] array() {
    return bytes;
  }

  int start() {
    return start;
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
      int count = content.read(bytes, end, bytes.length - end);
      if (count < 0) {
        return false;
      }
      end += count;
    }
    return true;
  }

  /** Moves the window to the front of {@link #array}. */
  void compact() {
    System.arraycopy(bytes, start, bytes, 0, length());
    end -= start;
    start = 0;
  }

  private void makeRoom() {
    compact();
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

  /** As {@link #pass}, but also false if the bytes have a NUL. */
  boolean passWithoutNul(long count) {
    long stop = position + count;
    while (position < stop && extendTo(1)) {
      int step = (int) Math.min(stop - position, length());
      if (indexOf(0, 0, step) < step) {
        return false;
      }
      pass(step);
    }
    return position == stop;
  }

  /** The byte at an offset from the start, reading as needed; -1 if the content ends first. */
  int peek(int offset) {
    return offset < length() || extendTo(offset + 1) ? bytes[start + offset] & 0xFF : -1;
  }

  /** The first offset in a range of the window that has this byte, or else the range's end. */
  int indexOf(int value, int from, int to) {
    int at = start + from;
    while (at < start + to && bytes[at] != value) {
      at++;
    }
    return at - start;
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
