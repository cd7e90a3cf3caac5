package org.infixsearch.cli.unpack;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** Opens compressed data. Each decoder goes on to further streams, as {@code cat} joins them. */
final class Decompressors {
  private static final int BUFFER_BYTES = 1 << 16;

  /** The largest window that {@code zstd --long} writes, as a power of two. */
  private static final int ZSTD_WINDOW_LOG = 31;

  private Decompressors() {}

  static InputStream open(Format format, InputStream packed) throws IOException {
    InputStream buffered = new BufferedInputStream(packed, BUFFER_BYTES);
    return switch (format) {
      case GZIP -> new GZIPInputStream(new NeverDry(buffered), BUFFER_BYTES);
      case BZIP2 -> new BZip2CompressorInputStream(buffered, true);
      case XZ -> new XZInputStream(buffered, halfOfHeapInKiB());
      case LZ4 -> new FramedLZ4CompressorInputStream(buffered, true);
      case ZSTD -> zstd(buffered);
      case ZIP, TAR -> throw new IllegalArgumentException(format + " is an archive");
    };
  }

  private static int halfOfHeapInKiB() {
    return (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 2 / 1024);
  }

  private static InputStream zstd(InputStream packed) throws IOException {
    try {
      return new ZstdInputStreamNoFinalizer(packed).setLongMax(ZSTD_WINDOW_LOG);
    } catch (LinkageError e) {
      throw new ReadFailure(
          "cannot load the zstd library, which needs a temporary folder that allows programs;"
              + " name one with JAVA_OPTS=-DZstdTempFolder=DIR",
          false);
    }
  }

  /** Java 21 reads a further gzip member only if bytes are available, and a pipe may be slow. */
  private static final class NeverDry extends FilterInputStream {
    NeverDry(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }
}
