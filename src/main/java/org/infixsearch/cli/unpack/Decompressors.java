package org.infixsearch.cli.unpack;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/** Opens compressed data. Each decoder goes on to further streams, as {@code cat} joins them. */
final class Decompressors {
  private static final int BUFFER_BYTES = 1 << 16;

  /** The largest window that {@code zstd --long} writes, as a power of two. */
  private static final int ZSTD_WINDOW_LOG = 31;

  private Decompressors() {}

  static InputStream open(Format format, InputStream packed, DictionaryMemory memory)
      throws IOException {
    InputStream buffered = new BufferedInputStream(packed, BUFFER_BYTES);
    return switch (format) {
      case GZIP -> new StrictGzipInputStream(buffered, BUFFER_BYTES);
      case BZIP2 -> new FailingLate(new BZip2CompressorInputStream(buffered, true));
      case XZ -> new XZInputStream(buffered, memory);
      case LZ4 -> new FramedLZ4CompressorInputStream(buffered, true);
      case ZSTD -> zstd(buffered);
      case ZIP, TAR -> throw new IllegalArgumentException(format + " is an archive");
    };
  }

  private static InputStream zstd(InputStream packed) throws IOException {
    try {
      return new ZstdInputStreamNoFinalizer(new LastByteApart(packed)).setLongMax(ZSTD_WINDOW_LOG);
    } catch (LinkageError e) {
      throw new ReadFailure(
          "cannot load the zstd library, which needs a temporary folder that allows programs;"
              + " name one with JAVA_OPTS=-DZstdTempFolder=DIR",
          false);
    }
  }

  /**
   * Gives the bytes that were decoded before a failure, and fails at the next read. The decoder of
   * bzip2 would drop them.
   */
  private static final class FailingLate extends FilterInputStream {
    private @Nullable IOException failure;

    FailingLate(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      if (failure != null) {
        throw failure;
      }
      int count = 0;
      try {
        int next;
        while (count < length && (next = in.read()) >= 0) {
          bytes[offset + count++] = (byte) next;
        }
        return count == 0 && length > 0 ? -1 : count;
      } catch (IOException e) {
        failure = e;
        return count > 0 ? count : read(bytes, offset, length);
      }
    }
  }

  /**
   * Gives the last byte of each read in a read of its own. zstd-jni takes a file for whole if any
   * frame ended within its last read, though another frame may have begun there and been cut short.
   */
  private static final class LastByteApart extends FilterInputStream {
    private int held = -1;

    LastByteApart(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      if (held >= 0 && length > 0) {
        bytes[offset] = (byte) held;
        held = -1;
        return 1;
      }
      int count = in.read(bytes, offset, length);
      if (count > 1) {
        held = bytes[offset + --count] & 0xFF;
      }
      return count;
    }
  }
}
