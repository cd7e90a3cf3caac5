package org.infixsearch.cli.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of an input, unpacked if they are gzipped. A read error is treated as end of input and
 * saved for the caller to report, so that the lines before it are not lost.
 */
final class DecompressedInput implements Closeable {
  private static final byte[] GZIP_MAGIC = {0x1f, (byte) 0x8b, 8};
  private static final int GZIP_BUFFER_BYTES = 1 << 16;

  private final boolean stream;
  private InputStream in = InputStream.nullInputStream();
  private long storedBytesRead;
  private boolean ended;
  private @Nullable IOException failure;

  DecompressedInput(Input input) {
    stream = input.isStream();
    try {
      PushbackInputStream stored = new PushbackInputStream(input.opener().open(), 3);
      in = stored;
      byte[] magic = stored.readNBytes(GZIP_MAGIC.length);
      stored.unread(magic);
      if (Arrays.equals(magic, GZIP_MAGIC)) {
        in = new GZIPInputStream(new Counted(stored, true), GZIP_BUFFER_BYTES);
      } else {
        in = new Counted(stored, false);
      }
    } catch (IOException e) {
      fail(e);
    }
  }

  /**
   * As {@link InputStream#read(byte[], int, int)}; after end of input it keeps returning -1, even
   * if the file grows.
   */
  int read(byte[] bytes, int offset, int length) {
    try {
      int count = ended ? -1 : in.read(bytes, offset, length);
      ended = count < 0;
      return count;
    } catch (IOException e) {
      fail(e);
      return -1;
    }
  }

  /** Whether reading on would wait for the program at the other end of a pipe. */
  boolean wouldBlock() {
    try {
      return stream && in.available() == 0;
    } catch (IOException e) {
      return false;
    }
  }

  /** The number of bytes read, before decompression. */
  long storedBytesRead() {
    return storedBytesRead;
  }

  @Nullable IOException failure() {
    return failure;
  }

  private void fail(IOException e) {
    failure = e;
    ended = true;
  }

  @Override
  public void close() {
    IOUtils.closeWhileHandlingException(in);
  }

  private final class Counted extends InputStream {
    private final InputStream stored;
    private final boolean gzipped;

    Counted(InputStream stored, boolean gzipped) {
      this.stored = stored;
      this.gzipped = gzipped;
    }

    @Override
    public int read() throws IOException {
      int b = stored.read();
      storedBytesRead += b < 0 ? 0 : 1;
      return b;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = stored.read(bytes, offset, length);
      storedBytesRead += Math.max(0, count);
      return count;
    }

    /**
     * Never 0 for gzip: Java 21 reads a further gzip member only if bytes are available, and a pipe
     * may be slow.
     */
    @Override
    public int available() throws IOException {
      return gzipped ? 1 : stored.available();
    }

    @Override
    public void close() throws IOException {
      stored.close();
    }
  }
}
