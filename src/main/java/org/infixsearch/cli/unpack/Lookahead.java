package org.infixsearch.cli.unpack;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of an archive, which can be looked at before they are read. Positions count from the
 * start of the archive. A failure of the layer is held back until the bytes before it are used up.
 */
final class Lookahead {
  private static final int CHUNK_BYTES = 1 << 16;

  private final Layer layer;
  private final Format format;
  private byte[] buffer = new byte[1 << 12];
  private long bufferStart;
  private long bufferEnd;
  private long position;
  private boolean ended;
  private @Nullable ReadFailure failure;

  Lookahead(Layer layer, Format format) {
    this.layer = layer;
    this.format = format;
  }

  /** The position of the next byte to be read. */
  long position() {
    return position;
  }

  /**
   * Whether the archive goes on as far as {@code end}. All bytes up to there are then in memory.
   */
  boolean reaches(long end) {
    while (bufferEnd < end && !ended) {
      if (index(bufferEnd) == buffer.length) {
        makeRoom();
      }
      try {
        int free = Math.min(CHUNK_BYTES, buffer.length - index(bufferEnd));
        int count = layer.read(buffer, index(bufferEnd), free);
        ended = count < 0;
        bufferEnd += Math.max(0, count);
      } catch (ReadFailure e) {
        failure = e;
        ended = true;
      }
    }
    return bufferEnd >= end;
  }

  private void makeRoom() {
    int kept = (int) (bufferEnd - position);
    boolean grow = kept > buffer.length / 3 * 2 || buffer.length < CHUNK_BYTES;
    byte[] target = grow ? new byte[buffer.length / 2 * 3] : buffer;
    System.arraycopy(buffer, index(position), target, 0, kept);
    buffer = target;
    bufferStart = position;
  }

  private int index(long at) {
    return (int) (at - bufferStart);
  }

  /** Whether all has been read. Throws if the layer ended in a failure. */
  boolean atEnd() throws ReadFailure {
    boolean more = reaches(position + 1);
    if (!more && failure != null) {
      throw failure;
    }
    return !more;
  }

  /** Why there are too few bytes. It is the same object each time, and so is reported once. */
  ReadFailure cutShort() {
    failure = Objects.requireNonNullElseGet(failure, () -> ReadFailure.cutShort(format));
    return failure;
  }

  /** The unsigned little-endian number of {@code width} bytes, or -1 if the archive ends first. */
  long numberAt(long at, int width) {
    if (!reaches(at + width)) {
      return -1;
    }
    long number = 0;
    for (int i = width - 1; i >= 0; i--) {
      number = (number << 8) | (buffer[index(at) + i] & 0xFF);
    }
    return number;
  }

  byte[] bytesAt(long at, int length) throws ReadFailure {
    if (!reaches(at + length)) {
      throw cutShort();
    }
    return Arrays.copyOfRange(buffer, index(at), index(at) + length);
  }

  /** A view of bytes that have been reached. It is valid until the next call of another method. */
  ByteBuffer view(long from, long to) {
    return ByteBuffer.wrap(buffer, index(from), (int) (to - from));
  }

  /** The first position of a byte from {@code from} up to {@code to}, or else where it stopped. */
  long find(char wanted, long from, long to) {
    long at = from;
    while (at < to && reaches(at + 1)) {
      int end = index(Math.min(to, bufferEnd));
      for (int i = index(at); i < end; i++) {
        if (buffer[i] == wanted) {
          return bufferStart + i;
        }
      }
      at = bufferStart + end;
    }
    return at;
  }

  /** How many of the next {@code wanted} bytes can be had at once. It is at least one. */
  int ready(long wanted) throws ReadFailure {
    if (!reaches(position + 1)) {
      throw cutShort();
    }
    return (int) Math.min(wanted, bufferEnd - position);
  }

  /** Reads one byte, which must be there. */
  int read() throws ReadFailure {
    ready(1);
    return buffer[index(position++)] & 0xFF;
  }

  /** Reads from one to {@code length} bytes, and returns their number. */
  int read(byte[] bytes, int offset, int length) throws ReadFailure {
    int count = ready(length);
    System.arraycopy(buffer, index(position), bytes, offset, count);
    position += count;
    return count;
  }

  byte[] readFully(int length) throws ReadFailure {
    byte[] bytes = bytesAt(position, length);
    position += length;
    return bytes;
  }

  void skipTo(long target) throws ReadFailure {
    while (position < target) {
      int count = ready(target - position);
      position += count;
    }
  }
}
