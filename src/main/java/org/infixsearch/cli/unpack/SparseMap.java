package org.infixsearch.cli.unpack;

import java.io.InputStream;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/** Where the stored bytes of a tar member belong. They lie in extents, with holes between them. */
final class SparseMap {
  /** A hole has a block at least, so more extents would pass the limit on holes anyway. */
  private static final int MAX_EXTENTS = 1 << 20;

  /** The offset and the length of each extent. */
  private long[] numbers = new long[2];

  private int count;
  private boolean tooLong;

  /** The map of a file without holes. */
  static SparseMap whole(long size) {
    SparseMap map = new SparseMap();
    map.add(0);
    map.add(size);
    return map;
  }

  /** Adds an offset and a length by turns. A negative number makes the map invalid. */
  void add(long number) {
    tooLong |= count == 2 * MAX_EXTENTS;
    if (!tooLong) {
      numbers = ArrayUtil.grow(numbers, count + 1);
      numbers[count++] = number;
    }
  }

  boolean isEmpty() {
    return count == 0;
  }

  /** Checks that the extents are in order, lie within the file and add up to what is stored. */
  void check(long storedSize, long realSize) throws ReadFailure {
    if (tooLong) {
      throw new ReadFailure("skipped, it is a sparse file with too many holes", true);
    }
    boolean valid = count % 2 == 0;
    long end = 0;
    long total = 0;
    for (int i = 0; valid && i < count; i += 2) {
      valid = numbers[i] >= end && numbers[i + 1] >= 0;
      end = numbers[i] + numbers[i + 1];
      total += numbers[i + 1];
    }
    if (!valid || end > realSize || total != storedSize) {
      throw ReadFailure.damaged(Format.TAR, "the map of a sparse file is wrong");
    }
  }

  /** The file, with NULs for its holes. */
  InputStream open(Lookahead stored, long realSize) {
    return new BulkInputStream() {
      private long position;
      private int extent;

      @Override
      int readSome(byte[] bytes, int offset, int length) throws ReadFailure {
        while (extent < count && position == numbers[extent] + numbers[extent + 1]) {
          extent += 2;
        }
        if (position == realSize) {
          return -1;
        }
        long holeEnd = extent < count ? numbers[extent] : realSize;
        int read;
        if (position < holeEnd) {
          read = (int) Math.min(length, holeEnd - position);
          Arrays.fill(bytes, offset, offset + read, (byte) 0);
        } else {
          long left = numbers[extent] + numbers[extent + 1] - position;
          read = stored.read(bytes, offset, (int) Math.min(length, left));
        }
        position += read;
        return read;
      }
    };
  }
}
