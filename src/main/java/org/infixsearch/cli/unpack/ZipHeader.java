package org.infixsearch.cli.unpack;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The local header of a zip member, as section 4.3.7 of PKWARE's APPNOTE.TXT has it.
 *
 * @param nameKey see {@link #keyOf}
 * @param crc like the sizes, it need not be right if the member {@link #hasDescriptor}
 * @param zip64 whether sizes have 8 bytes, in the descriptor too
 */
record ZipHeader(
    String name,
    long nameKey,
    int flags,
    int method,
    long crc,
    long packedSize,
    long size,
    boolean zip64) {
  static final int FIXED_BYTES = 30;

  private static final int STORED = 0;
  private static final int ENCRYPTED_FLAG = 1;
  private static final int DESCRIPTOR_FLAG = 1 << 3;
  private static final int UTF8_FLAG = 1 << 11;
  private static final int ZIP64_FIELD = 1;
  private static final int UNICODE_NAME_FIELD = 0x7075;
  private static final long SEE_ZIP64 = 0xFFFF_FFFFL;

  /** The length of the header at a position, with its name and its extra fields. */
  static long lengthAt(Lookahead in, long at) {
    return FIXED_BYTES
        + Math.max(0, in.numberAt(at + 26, 2))
        + Math.max(0, in.numberAt(at + 28, 2));
  }

  /**
   * The packed size in the fixed part of the header at a position; 0 if it is in an extra field.
   */
  static long packedSizeAt(Lookahead in, long at) {
    long size = in.numberAt(at + 18, 4);
    return size == SEE_ZIP64 ? 0 : size;
  }

  static boolean hasDescriptorAt(Lookahead in, long at) {
    return (in.numberAt(at + 6, 2) & DESCRIPTOR_FLAG) != 0;
  }

  static ZipHeader read(Lookahead in) throws ReadFailure {
    ByteBuffer fixed = ByteBuffer.wrap(in.readFully(FIXED_BYTES)).order(LITTLE_ENDIAN);
    int flags = fixed.getChar(6);
    long packedSize = Integer.toUnsignedLong(fixed.getInt(18));
    long size = Integer.toUnsignedLong(fixed.getInt(22));
    byte[] rawName = in.readFully(fixed.getChar(26));
    byte[] extra = in.readFully(fixed.getChar(28));
    ByteBuffer zip64 = field(extra, ZIP64_FIELD);
    if (zip64 != null && (size == SEE_ZIP64 || packedSize == SEE_ZIP64)) {
      // Both sizes should be there, but some writers leave out the one that is not needed.
      boolean both = zip64.remaining() >= 2 * Long.BYTES;
      size = both || size == SEE_ZIP64 ? nextSize(zip64, size) : size;
      packedSize = both || packedSize == SEE_ZIP64 ? nextSize(zip64, packedSize) : packedSize;
    }
    return new ZipHeader(
        nameOf(rawName, (flags & UTF8_FLAG) != 0 ? null : field(extra, UNICODE_NAME_FIELD)),
        keyOf(rawName),
        flags,
        fixed.getChar(8),
        Integer.toUnsignedLong(fixed.getInt(14)),
        packedSize,
        size,
        zip64 != null);
  }

  /** Damage may have set any bit, and a size must stay fit for adding to a position. */
  private static long nextSize(ByteBuffer zip64, long otherwise) {
    return zip64.remaining() < Long.BYTES ? otherwise : zip64.getLong() & (Long.MAX_VALUE >> 1);
  }

  private static @Nullable ByteBuffer field(byte[] extra, int id) {
    ByteBuffer fields = ByteBuffer.wrap(extra).order(LITTLE_ENDIAN);
    for (int at = 0; at + 4 <= extra.length; at += 4 + fields.getChar(at + 2)) {
      if (fields.getChar(at) == id) {
        int length = Math.min(fields.getChar(at + 2), extra.length - at - 4);
        return ByteBuffer.wrap(extra, at + 4, length).order(LITTLE_ENDIAN);
      }
    }
    return null;
  }

  /**
   * Decodes a name.
   *
   * @param unicode Info-ZIP's extra field: a version, the CRC of the raw name, and the name in
   *     UTF-8
   */
  static String nameOf(byte[] raw, @Nullable ByteBuffer unicode) {
    CRC32 crc = new CRC32();
    crc.update(raw);
    byte[] bytes = raw;
    if (unicode != null
        && unicode.remaining() > 5
        && unicode.get() == 1
        && unicode.getInt() == (int) crc.getValue()) {
      bytes = new byte[unicode.remaining()];
      unicode.get(bytes);
    }
    String name = MemberPath.decodeName(bytes, 0, bytes.length);
    return name.contains("/") ? name : name.replace('\\', '/');
  }

  /**
   * A hash by which to find a name in the central directory. Some writers use another slash or
   * another code page there, so it leaves out slashes and all but ASCII.
   */
  static long keyOf(byte[] rawName) {
    long key = 0;
    for (byte next : rawName) {
      key = next < 0 || next == '/' || next == '\\' ? key : (key + next + 1) * 0x9E3779B97F4A7C15L;
    }
    return key;
  }

  boolean isEncrypted() {
    return (flags & ENCRYPTED_FLAG) != 0;
  }

  /** Whether the CRC and the sizes follow the data, as when the writer could not seek. */
  boolean hasDescriptor() {
    return (flags & DESCRIPTOR_FLAG) != 0;
  }

  /** Whether the data is the content itself. */
  boolean isPlain() {
    return method == STORED && !isEncrypted();
  }
}
