package org.infixsearch.cli.unpack;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.XZInputStream;

/** The kinds of compression and archive that are read. They are known by content, never by name. */
enum Format {
  GZIP("1f8b08"),
  /** "BZh", then the magic number of a block or of an empty stream, after the block size. */
  BZIP2("425a683.(314159265359|177245385090)"),
  XZ("fd377a585a00"),
  /** The second is a skippable frame, with which {@code pzstd} begins. */
  ZSTD("28b52ffd|5.2a4d18"),
  LZ4("04224d18"),
  /** The second is an empty archive. The last two have a mark that {@code zip -s} writes. */
  ZIP("504b(0304|0506|0708504b0304|3030504b0304)"),
  /** "ustar" and a version. Only a tar whose first header is damaged is known by this. */
  TAR(".{514}7573746172(003030|202000)");

  /** The largest window that {@code zstd --long} writes, as a power of two. */
  private static final int ZSTD_WINDOW_LOG = 31;

  /** Matches the first bytes, in hexadecimal. */
  private final Pattern magic;

  Format(String magic) {
    this.magic = Pattern.compile(magic);
  }

  /** The format that begins with these bytes, or null. A tar begins with a name, so with any. */
  static @Nullable Format of(byte[] head) {
    if (TarArchive.isHeader(head)) {
      return TAR;
    }
    String hex = HexFormat.of().formatHex(head);
    for (Format format : values()) {
      if (format.magic.matcher(hex).lookingAt()) {
        return format;
      }
    }
    return null;
  }

  boolean isArchive() {
    return this == ZIP || this == TAR;
  }

  /** Opens compressed data. Each decoder goes on to further streams, as {@code cat} joins them. */
  InputStream decompress(InputStream packed) throws IOException {
    InputStream in = new BufferedInputStream(packed, 1 << 16);
    return switch (this) {
      case GZIP ->
          GzipCompressorInputStream.builder()
              .setInputStream(in)
              .setDecompressConcatenated(true)
              .setOnMemberEnd(member -> skipPadding(in))
              .get();
      case BZIP2 -> new BZip2CompressorInputStream(in, true);
      case XZ -> new XZInputStream(in, BasicArrayCache.getInstance());
      case LZ4 -> new FramedLZ4CompressorInputStream(in, true);
      case ZSTD -> new ZstdInputStreamNoFinalizer(lastByteApart(in)).setLongMax(ZSTD_WINDOW_LOG);
      case ZIP, TAR -> throw new IllegalStateException(this + " is an archive");
    };
  }

  /** Some archivers pad their output with NULs. */
  private static void skipPadding(InputStream in) throws IOException {
    do {
      in.mark(1);
    } while (in.read() == 0);
    in.reset();
  }

  /**
   * Gives the last byte of each read in a read of its own. zstd-jni takes a file for whole if any
   * frame ended within its last read, though another frame may have begun there and been cut short.
   */
  private static InputStream lastByteApart(InputStream packed) {
    return new PushbackInputStream(packed) {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = super.read(bytes, offset, length);
        if (count > 1) {
          unread(bytes[offset + --count]);
        }
        return count;
      }
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
