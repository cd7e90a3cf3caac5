package org.infixsearch.codec;

import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.primitives.IntList;
import org.infixsearch.text.BitStream;
import org.infixsearch.text.Words;

/**
 * Compresses the entries of a block so that each can be read alone.
 *
 * <p>A query reads an entry or two in each tree it descends, so decompressing a group of entries,
 * as LZ4 or Deflate would have to, costs more than the whole walk. Here an entry is a list of
 * phrases, each some literal bytes and a copy, as in LZ77; but a copy points at earlier
 * <em>stored</em> bytes, not at decompressed ones. Reading is then one memory copy a phrase, with
 * nothing else to unpack.
 *
 * <p>The price is that text which was stored as copies cannot itself be copied. So an entry that
 * compresses badly is now and then stored whole, as a template for those like it.
 */
final class TextWriter {
  // A phrase starts with 16 bits. The lowest two give the size of the copy's distance.
  static final int SIZE_BITS = 2;

  static final int MAX_COPY = 0xFF;
  private static final int MAX_SHORT_LITERAL = (1 << (Byte.SIZE - SIZE_BITS)) - 1;
  private static final int MAX_LITERAL = (1 << (Short.SIZE - SIZE_BITS)) - 1;

  /** A shorter copy saves too little to be worth its read. */
  private static final int MIN_COPY = 8;

  /** Stored bytes are found by their next 8 bytes and, to prefer long copies, their next 24. */
  private static final int LONG_WINDOW = 24;

  private static final int MAX_TABLE_BITS = 18;

  // An entry with a good template takes a few copies, and one more for each stretch this long.
  private static final int FEW_COPIES = 3;
  private static final int BYTES_PER_GOOD_COPY = 64;

  /** The credit, in bytes, that each extra copy earns. Enough credit pays for a new template. */
  private static final int CREDIT_PER_COPY = 8;

  private final IntList addresses = new IntList();
  private final int[] shortWindows;
  private final int[] longWindows;
  private final int hashShift;
  private byte[] stored = new byte[64];
  private int length;
  private long credit;

  /** Returns an upper bound on the heap for compressing this much text. */
  static long memory(long textLength) {
    return textLength + textLength / 4 + 2L * Integer.BYTES * (1 << tableBits(textLength));
  }

  private static int tableBits(long textLength) {
    return Math.clamp(BitStream.width(textLength / 16), 4, MAX_TABLE_BITS);
  }

  TextWriter(long expectedLength) {
    int bits = tableBits(expectedLength);
    shortWindows = new int[1 << bits];
    longWindows = new int[1 << bits];
    hashShift = Long.SIZE - bits;
  }

  /** Adds an entry with the same bytes as an earlier one. */
  void addRepeat(int original) {
    addresses.add(addresses.get(original));
  }

  void add(BytesRef entry) {
    int address = length;
    addresses.add(address);
    int worstLength = entry.length + entry.length / MIN_COPY + 4 * Long.BYTES;
    stored = ArrayUtil.grow(stored, Math.addExact(length, worstLength));
    int rest = entry.length;
    for (; rest > 0x7F; rest >>>= 7) {
      stored[length++] = (byte) (rest | 0x80);
    }
    stored[length++] = (byte) rest;

    int firstPhrase = length;
    int copies = compress(entry.bytes, entry.offset, entry.offset + entry.length);
    // The more phrases an entry takes, the sooner it pays for a template.
    int excess = copies - FEW_COPIES - entry.length / BYTES_PER_GOOD_COPY;
    credit += (long) CREDIT_PER_COPY * Math.max(0, excess);
    if (excess > 0 && credit >= entry.length && entry.length <= MAX_LITERAL) {
      credit = 0;
      length = firstPhrase;
      writeLiteral(entry.bytes, entry.offset, entry.length);
    }
  }

  /** Writes phrases, greedily, and returns how many have a copy. */
  private int compress(byte[] text, int from, int to) {
    int copies = 0;
    int literal = from;
    int at = from;
    while (at <= to - MIN_COPY) {
      int source = shortWindows[shortHash(text, at)];
      int copy = matchLength(source, text, at, to);
      if (copy >= MIN_COPY && at <= to - LONG_WINDOW) {
        int other = longWindows[longHash(text, at)];
        int otherCopy = matchLength(other, text, at, to);
        if (otherCopy > copy) {
          source = other;
          copy = otherCopy;
        }
      }
      if (copy < MIN_COPY) {
        if (++at - literal == MAX_LITERAL) {
          writeLiteral(text, literal, MAX_LITERAL);
          literal = at;
        }
        continue;
      }
      while (at > literal && source > 0 && copy < MAX_COPY && stored[source - 1] == text[at - 1]) {
        at--;
        source--;
        copy++;
      }
      writePhrase(text, literal, at - literal, source, copy);
      copies++;
      at += copy;
      literal = at;
    }
    while (literal < to) {
      int count = Math.min(to - literal, MAX_LITERAL);
      writeLiteral(text, literal, count);
      literal += count;
    }
    return copies;
  }

  private int matchLength(int source, byte[] text, int at, int to) {
    int limit = Math.min(MAX_COPY, Math.min(to - at, length - source));
    return limit < MIN_COPY ? 0 : Words.commonPrefix(stored, source, text, at, limit);
  }

  private void writePhrase(byte[] text, int from, int count, int source, int copy) {
    if (count > MAX_SHORT_LITERAL) {
      writeLiteral(text, from, count);
      writePhrase(text, from + count, 0, source, copy);
      return;
    }
    int distance = length - source;
    int distanceBytes = Math.max(2, Math.ceilDiv(BitStream.width(distance), Byte.SIZE));
    int header = (distanceBytes - 1) | (count << SIZE_BITS) | (copy << Byte.SIZE);
    Words.set(stored, length, header | ((long) distance << Short.SIZE));
    length += Short.BYTES + distanceBytes;
    append(text, from, count);
  }

  private void writeLiteral(byte[] text, int from, int count) {
    Words.set(stored, length, (long) count << SIZE_BITS);
    length += Short.BYTES;
    append(text, from, count);
  }

  private void append(byte[] text, int from, int count) {
    System.arraycopy(text, from, stored, length, count);
    for (int i = 0; i <= count - MIN_COPY; i++) {
      shortWindows[shortHash(text, from + i)] = length + i;
    }
    for (int i = 0; i <= count - LONG_WINDOW; i++) {
      longWindows[longHash(text, from + i)] = length + i;
    }
    length += count;
  }

  private int shortHash(byte[] text, int at) {
    return (int) (mix(0, Words.get(text, at)) >>> hashShift);
  }

  private int longHash(byte[] text, int at) {
    long hash = 0;
    for (int i = 0; i < LONG_WINDOW; i += Long.BYTES) {
      hash = mix(hash, Words.get(text, at + i));
    }
    return (int) (hash >>> hashShift);
  }

  private static long mix(long hash, long word) {
    return (Long.rotateLeft(hash, 29) ^ word) * 0x9E3779B97F4A7C15L;
  }

  /** Returns the length of the compressed entries. */
  int length() {
    return length;
  }

  /** Writes the compressed entries, then the address of each. */
  void writeTo(DataOutput out) throws IOException {
    out.writeBytes(stored, length);
    BitStream packed = new BitStream();
    for (int entry = 0; entry < addresses.size(); entry++) {
      packed.write(addresses.get(entry), BitStream.width(length));
    }
    packed.align();
    packed.writeTo(out);
  }
}
