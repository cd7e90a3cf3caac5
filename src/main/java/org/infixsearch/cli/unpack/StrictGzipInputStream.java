package org.infixsearch.cli.unpack;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/**
 * Reads gzip, and fails if anything but NULs follows the last member. The JDK takes a damaged
 * header of a later member for the end of the file, and says nothing.
 */
final class StrictGzipInputStream extends GZIPInputStream {
  private static final int TRAILER_BYTES = 8;

  private final Source source;
  private long filledTo;

  StrictGzipInputStream(InputStream packed, int bufferBytes) throws IOException {
    this(new Source(packed), bufferBytes);
  }

  private StrictGzipInputStream(Source source, int bufferBytes) throws IOException {
    super(source, bufferBytes);
    this.source = source;
  }

  @Override
  protected void fill() throws IOException {
    super.fill();
    filledTo = source.position;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = super.read(bytes, offset, length);
    if (count < 0 && source.hasDataFrom(filledTo - inf.getRemaining() + TRAILER_BYTES)) {
      throw ReadFailure.followedByOtherData(Format.GZIP);
    }
    return count;
  }

  /** The compressed bytes. It notes where the last one lay that is no NUL. */
  private static final class Source extends InputStream {
    private final InputStream in;
    private long position;
    private long endOfData;

    Source(InputStream in) {
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = in.read(bytes, offset, length);
      int data = count;
      while (data > 0 && bytes[offset + data - 1] == 0) {
        data--;
      }
      endOfData = data > 0 ? position + data : endOfData;
      position += Math.max(0, count);
      return count;
    }

    /** Java 21 reads a further member only if bytes are available, and a pipe may be slow. */
    @Override
    public int available() {
      return 1;
    }

    boolean hasDataFrom(long start) throws IOException {
      byte[] scratch = new byte[1 << 13];
      while (endOfData <= start && read(scratch, 0, scratch.length) >= 0) {
        // Some archivers pad their output with NULs.
      }
      return endOfData > start;
    }
  }
}
