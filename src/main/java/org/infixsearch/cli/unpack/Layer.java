package org.infixsearch.cli.unpack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * One step from stored bytes to text: the file itself, the output of a decompressor, or a member of
 * an archive. It counts what it gives, lets its first bytes be looked at, and turns every failure
 * into a {@link ReadFailure}, which it then throws at each read.
 */
final class Layer extends InputStream {
  /** Is told of the bytes that a layer gives, and may refuse them. */
  interface Meter {
    void count(int bytes) throws ReadFailure;
  }

  private final Unpacker.Opener opener;
  private final @Nullable Layer below;
  private final @Nullable Format format;
  private final Meter meter;
  private @Nullable InputStream in;
  private ByteBuffer head = ByteBuffer.allocate(0);
  private @Nullable ReadFailure failure;
  private boolean ended;
  private boolean readPastEnd;

  /** The stored bytes. */
  Layer(Unpacker.Opener opener, Meter meter) {
    this(opener, null, null, meter);
  }

  /** What {@code opener} makes of the layer below, which is in {@code format}. */
  Layer(Unpacker.Opener opener, @Nullable Layer below, @Nullable Format format, Meter meter) {
    this.opener = opener;
    this.below = below;
    this.format = format;
    this.meter = meter;
  }

  /** The number of layers below this one. */
  int depth() {
    return below == null ? 0 : below.depth() + 1;
  }

  /**
   * Looks at the first bytes, which later reads still give. A failure waits for those reads.
   *
   * @param live do not wait for more than a line, as the writer of a pipe may be in no hurry
   */
  @Nullable Format sniff(boolean live) {
    byte[] bytes = new byte[Format.HEAD_BYTES];
    int length = 0;
    try {
      int count;
      while (length < bytes.length && (count = fetch(bytes, length, bytes.length - length)) >= 0) {
        length += count;
        if (live && wouldBlock() && new String(bytes, 0, length, ISO_8859_1).contains("\n")) {
          break;
        }
      }
    } catch (ReadFailure e) {
      failure = e;
    }
    head = ByteBuffer.wrap(bytes, 0, length);
    return Format.of(Arrays.copyOf(bytes, length));
  }

  @Override
  public int read() throws ReadFailure {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  /** After the end it keeps returning -1, even if the file grows. */
  @Override
  public int read(byte[] bytes, int offset, int length) throws ReadFailure {
    if (head.hasRemaining() || length == 0) {
      int count = Math.min(length, head.remaining());
      head.get(bytes, offset, count);
      return count;
    }
    int count = fetch(bytes, offset, length);
    readPastEnd |= count < 0;
    return count;
  }

  private int fetch(byte[] bytes, int offset, int length) throws ReadFailure {
    if (failure != null) {
      throw failure;
    }
    try {
      if (in == null) {
        in = opener.open();
      }
      int count = 0;
      while (count == 0) {
        count = ended ? -1 : in.read(bytes, offset, length);
      }
      ended = count < 0;
      meter.count(Math.max(0, count));
      return count;
    } catch (IOException e) {
      throw fail(e);
    } catch (RuntimeException e) {
      if (format == null) {
        throw e;
      }
      // Decoders do not all keep to IOException when their input is damaged.
      throw fail(e);
    }
  }

  private ReadFailure fail(Exception thrown) {
    failure =
        below != null && format != null
            ? below.explain(thrown, format)
            : ReadFailure.of(thrown, null);
    return failure;
  }

  /** Words the failure of a decoder that was reading this layer as {@code readAs}. */
  private ReadFailure explain(Exception thrown, Format readAs) {
    boolean worded = thrown instanceof ReadFailure || thrown.getCause() instanceof ReadFailure;
    return readPastEnd && !worded ? ReadFailure.cutShort(readAs) : ReadFailure.of(thrown, readAs);
  }

  /**
   * Reads to the end, and returns any failure. A layer that could not be opened has nothing to
   * read.
   */
  @Nullable ReadFailure drain() {
    byte[] scratch = new byte[1 << 13];
    try {
      while (in != null && read(scratch, 0, scratch.length) >= 0) {
        // The meter counts them.
      }
      return null;
    } catch (ReadFailure e) {
      return e;
    }
  }

  /** Whether the next read may have to wait for the writer of a pipe. */
  boolean wouldBlock() {
    try {
      return !head.hasRemaining() && in != null && in.available() == 0;
    } catch (IOException e) {
      return false;
    }
  }

  /** Does nothing, so that a decoder cannot close what it reads. See {@link #release}. */
  @Override
  public void close() {}

  /** Closes the file or the decoder of this layer alone. */
  void release() {
    IOUtils.closeWhileHandlingException(in);
  }
}
