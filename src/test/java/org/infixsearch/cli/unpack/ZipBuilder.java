package org.infixsearch.cli.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.infixsearch.cli.Packer;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAOutputStream;

/** Writes a zip field by field, in the styles that real writers have. */
final class ZipBuilder {
  /** Where a member has its sizes, and how wide they are. */
  enum Style {
    HEADER,
    HEADER_64,
    DESCRIPTOR,
    DESCRIPTOR_64,
    BARE_DESCRIPTOR,
    BARE_DESCRIPTOR_64
  }

  /** Where each member begins, and last where the directory does. */
  final List<Integer> starts = new ArrayList<>();

  private final Style style;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream directory = new ByteArrayOutputStream();

  ZipBuilder(Style style) {
    this.style = style;
  }

  ZipBuilder add(String name, int method, String content) throws IOException {
    return add(name, method, method == 14 ? 2 : 0, pack(method, Unpacked.bytes(content)), content);
  }

  ZipBuilder add(String name, int method, int flags, byte[] packed, String content) {
    boolean wide = style.name().endsWith("64");
    boolean streamed = style.name().contains("DESCRIPTOR");
    CRC32 crc = new CRC32();
    crc.update(Unpacked.bytes(content));
    byte[] rawName = name.getBytes(UTF_8);
    long packedSize = streamed ? 0 : packed.length;
    long size = streamed ? 0 : content.length();
    starts.add(out.size());

    put(directory, 4, 0x02014b50);
    put(directory, 2, 20, 20, flags | (streamed ? 8 : 0), method, 0, 0);
    put(directory, 4, crc.getValue(), packed.length, content.length());
    put(directory, 2, rawName.length, 0, 0, 0, 0);
    put(directory, 4, 0, out.size());
    directory.writeBytes(rawName);

    put(out, 4, 0x04034b50);
    put(out, 2, 20, flags | (streamed ? 8 : 0), method, 0, 0);
    put(out, 4, streamed ? 0 : crc.getValue(), wide ? -1 : packedSize, wide ? -1 : size);
    put(out, 2, rawName.length, wide ? 20 : 0);
    out.writeBytes(rawName);
    if (wide) {
      put(out, 2, 1, 16);
      put(out, 8, size, packedSize);
    }
    out.writeBytes(packed);
    if (streamed) {
      if (!style.name().startsWith("BARE")) {
        put(out, 4, 0x08074b50);
      }
      put(out, 4, crc.getValue());
      put(out, wide ? 8 : 4, packed.length, content.length());
    }
    return this;
  }

  /** Leaves the members so far out of the directory, as an update in place may. */
  ZipBuilder unlistAll() {
    directory.reset();
    starts.clear();
    return this;
  }

  ZipBuilder addRaw(String bytes) {
    out.writeBytes(Unpacked.bytes(bytes));
    return this;
  }

  byte[] build() {
    int count = starts.size();
    int offset = out.size();
    starts.add(offset);
    out.writeBytes(directory.toByteArray());
    if (style.name().endsWith("64")) {
      put(out, 4, 0x06064b50, 44, 0, 45 << 16 | 45, 0, 0);
      put(out, 8, count, count, directory.size(), offset);
      put(out, 4, 0x07064b50, 0, offset + directory.size(), 0, 1);
    }
    put(out, 4, 0x06054b50);
    put(out, 2, 0, 0, count, count);
    put(out, 4, directory.size(), offset);
    put(out, 2, 0);
    return out.toByteArray();
  }

  /** Writes little-endian numbers of {@code width} bytes each. */
  static void put(ByteArrayOutputStream out, int width, long... numbers) {
    for (long number : numbers) {
      for (int i = 0; i < width; i++) {
        out.write((int) (number >> 8 * i));
      }
    }
  }

  private static byte[] pack(int method, byte[] content) throws IOException {
    return switch (method) {
      case 0 -> content;
      case 8 -> deflate(content, Deflater.BEST_SPEED);
      // Blocks that are not compressed are the same in Deflate64.
      case 9 -> deflate(content, Deflater.NO_COMPRESSION);
      case 12 -> Packer.compress("bzip2", content);
      case 14 -> lzma(content);
      case 93 -> Packer.compress("zstd", content);
      case 95 -> Packer.compress("xz", content);
      default -> throw new IllegalArgumentException("method " + method);
    };
  }

  static byte[] deflate(byte[] content, int level) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(level, true);
    try (OutputStream out = new DeflaterOutputStream(packed, deflater)) {
      out.write(content);
    }
    deflater.end();
    return packed.toByteArray();
  }

  private static byte[] lzma(byte[] content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    LZMA2Options options = new LZMA2Options(0);
    try (LZMAOutputStream out = new LZMAOutputStream(packed, options, true)) {
      put(packed, 1, 9, 20, 5, 0, out.getProps());
      put(packed, 4, options.getDictSize());
      out.write(content);
    }
    return packed.toByteArray();
  }
}
