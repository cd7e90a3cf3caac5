package org.infixsearch.cli.unpack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import org.apache.commons.compress.archivers.tar.TarUtils;

/** One block of a tar archive, read as a header. */
final class TarHeader {
  static final int BYTES = 512;

  /** Far more than any file, and small enough for sums not to overflow. */
  static final long MAX_SIZE = 1L << 60;

  private static final String POSIX_MAGIC = "ustar\0";
  private static final String GNU_MAGIC = "ustar  \0";
  private static final int MAGIC_AT = 257;
  private static final int NAME_BYTES = 100;
  private static final int SIZE_AT = 124;
  private static final int TYPE_AT = 156;
  private static final int PREFIX_AT = 345;
  private static final int PREFIX_BYTES = 155;
  private static final int NUMBER_BYTES = 12;

  // Of a sparse file in GNU's own format, and of the blocks that continue its map.
  private static final int MAP_AT = 386;
  private static final int MAP_END = 482;
  private static final int REAL_SIZE_AT = 483;
  private static final int CONTINUED_MAP_END = 504;

  private final byte[] block;

  TarHeader(byte[] block) {
    this.block = block;
  }

  /** The oldest format has no magic number, but every header has a checksum and ends in NULs. */
  boolean beginsArchive() {
    return (block[BYTES - 1] == 0 || hasAnyMagic()) && hasRightChecksum();
  }

  boolean hasAnyMagic() {
    return hasMagic(POSIX_MAGIC + "00") || hasMagic(GNU_MAGIC);
  }

  boolean hasRightChecksum() {
    try {
      return TarUtils.verifyCheckSum(block);
    } catch (IllegalArgumentException notOctal) {
      return false;
    }
  }

  boolean isZeros() {
    return Arrays.equals(block, new byte[BYTES]);
  }

  private boolean hasMagic(String magic) {
    return magic.equals(new String(block, MAGIC_AT, magic.length(), ISO_8859_1));
  }

  char type() {
    return (char) (block[TYPE_AT] & 0xFF);
  }

  /** Where POSIX has the name's prefix, an incremental dump of GNU tar has times. */
  String name() {
    String name = MemberPath.decodeName(block, 0, NAME_BYTES);
    String prefix =
        hasMagic(GNU_MAGIC) ? "" : MemberPath.decodeName(block, PREFIX_AT, PREFIX_BYTES);
    return prefix.isEmpty() || !hasMagic("ustar") ? name : prefix + "/" + name;
  }

  /** The number of stored bytes, or -1 if the field is no size. */
  long size() {
    return sizeAt(SIZE_AT);
  }

  /** The size of a GNU sparse file with its holes, or -1. */
  long realSize() {
    return sizeAt(REAL_SIZE_AT);
  }

  /** Adds the extents in a GNU sparse header, and tells whether the next block has more. */
  boolean addExtents(SparseMap map) {
    return addExtents(map, MAP_AT, MAP_END);
  }

  private boolean addExtents(SparseMap map, int from, int to) {
    for (int at = from; at < to && block[at + NUMBER_BYTES] != 0; at += 2 * NUMBER_BYTES) {
      map.add(sizeAt(at));
      map.add(sizeAt(at + NUMBER_BYTES));
    }
    return block[to] != 0;
  }

  /** As {@link #addExtents(SparseMap)}, for a block that continues the map. */
  boolean addContinuedExtents(SparseMap map) {
    return addExtents(map, 0, CONTINUED_MAP_END);
  }

  private long sizeAt(int at) {
    try {
      long size = TarUtils.parseOctalOrBinary(block, at, NUMBER_BYTES);
      return size < 0 || size > MAX_SIZE ? -1 : size;
    } catch (IllegalArgumentException notANumber) {
      return -1;
    }
  }

  /** Rounds up to whole blocks. */
  static long padded(long bytes) {
    return Math.ceilDiv(bytes, BYTES) * BYTES;
  }
}
