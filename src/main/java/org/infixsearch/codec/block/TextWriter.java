package org.infixsearch.codec.block;

import java.util.Arrays;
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
 *
 * <p>An entry mostly follows one template, and differs from it in a number here and an id there. So
 * the source of a copy is <em>predicted</em> to go on where the last copy ended, past as many bytes
 * as were literal since. A right prediction takes no bytes to write down, and a nearly right one
 * takes one.
 *
 * @lucene.internal
 */
public final class TextWriter {
  // A phrase starts with 16 bits. The lowest two tell how the source of its copy is given.
  static final int KIND_BITS = 2;
  static final int NO_COPY = 0;
  static final int AS_PREDICTED = 1;
  static final int NEAR_PREDICTED = 2;
  static final int BY_DISTANCE = 3;
  private static final int DISTANCE_BYTES = 3;
  private static final int MAX_DISTANCE = (1 << (Byte.SIZE * DISTANCE_BYTES)) - 1;

  static final int MAX_COPY = 0xFF;
  private static final int MAX_SHORT_LITERAL = (1 << (Byte.SIZE - KIND_BITS)) - 1;
  private static final int MAX_LITERAL = (1 << (Short.SIZE - KIND_BITS)) - 1;

  /** A shorter copy saves too little to be worth its read. */
  private static final int MIN_COPY = 8;

  private static final int MIN_PREDICTED_COPY = 4;

  /** A predicted copy this long is taken without looking for a better one. */
  private static final int GOOD_COPY = 24;

  /** Stored bytes are found by their next 8 bytes and, to prefer long copies, their next 24. */
  private static final int LONG_WINDOW = 24;

  private static final int MAX_TABLE_BITS = 17;

  /** Every position in a block's stored text fits in this many bits. */
  private static final int POSITION_BITS = 26;

  // An entry with a good template takes a few copies, and one more for each run this long.
  private static final int FEW_COPIES = 3;
  private static final int BYTES_PER_GOOD_COPY = 64;

  /** The credit, in bytes, that each extra copy earns. Enough credit pays for a new template. */
  private static final int CREDIT_PER_COPY = 8;

  private final IntList addresses = new IntList();
  private int[] shortWindows = new int[0];
  private int[] longWindows = new int[0];
  private int hashShift;
  private byte[] stored = new byte[64];
  private int length;
  private long credit;
  private int foundLength;

  /** Where the reader will predict the source of a copy, if no literal bytes come before it. */
  private int predicted;

  /** Starts a block of about {@code expectedLength} bytes. */
  public void start(long expectedLength) {
    int bits = Math.clamp(BitStream.width(expectedLength / 16), 4, MAX_TABLE_BITS);
    if (shortWindows.length < 1 << bits) {
      shortWindows = new int[1 << bits];
      longWindows = new int[1 << bits];
    }
    Arrays.fill(shortWindows, 0, 1 << bits, 0);
    Arrays.fill(longWindows, 0, 1 << bits, 0);
    hashShift = Long.SIZE - bits;
    addresses.clear();
    length = 0;
    credit = 0;
  }

  public long heapBytes() {
    return stored.length + 2L * Integer.BYTES * shortWindows.length + addresses.heapBytes();
  }

  /** Adds an entry with the same bytes as an earlier one. */
  public void addRepeat(int original) {
    addresses.add(addresses.get(original));
  }

  /** Adds an entry as it is, which is the quickest to write and to read. */
  public void addPlain(BytesRef entry) {
    startEntry(entry);
    for (int done = 0; done < entry.length; done += MAX_LITERAL) {
      int count = Math.min(entry.length - done, MAX_LITERAL);
      writeLiteralHeader(count);
      System.arraycopy(entry.bytes, entry.offset + done, stored, length, count);
      length += count;
    }
  }

  private void startEntry(BytesRef entry) {
    addresses.add(length);
    int needed = Math.addExact(length, entry.length + entry.length / MIN_COPY + 4 * Long.BYTES);
    if (stored.length < needed) {
      stored = ArrayUtil.grow(stored, Math.max(needed, length + length / 2));
    }
    int rest = entry.length;
    for (; rest > 0x7F; rest >>>= 7) {
      stored[length++] = (byte) (rest | 0x80);
    }
    stored[length++] = (byte) rest;
    predicted = 0;
  }

  public void add(BytesRef entry) {
    startEntry(entry);
    int firstPhrase = length;
    int jumps = compress(entry.bytes, entry.offset, entry.offset + entry.length);
    // The more phrases an entry takes, the sooner it pays for a template.
    int excess = jumps - FEW_COPIES - entry.length / BYTES_PER_GOOD_COPY;
    credit += (long) CREDIT_PER_COPY * Math.max(0, excess);
    if (excess > 0 && credit >= entry.length && entry.length <= MAX_LITERAL) {
      credit = 0;
      length = firstPhrase;
      writeLiteral(entry.bytes, entry.offset, entry.length);
    }
  }

  /** Writes phrases, greedily, and returns how many copy from a place that was not predicted. */
  private int compress(byte[] text, int from, int to) {
    int copies = 0;
    int jumps = 0;
    int literal = from;
    int at = from;
    while (at <= to - MIN_COPY) {
      int source = predicted + at - literal;
      int copy = copies == 0 ? 0 : matchLength(source, text, at, to);
      copy = copy < MIN_PREDICTED_COPY ? 0 : copy;
      if (copy < GOOD_COPY) {
        int found = bestSource(text, at, to);
        if (foundLength >= Math.max(MIN_COPY, copy + DISTANCE_BYTES)) {
          source = found;
          copy = foundLength;
        }
      }
      if (copy == 0) {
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
      jumps += writePhrase(text, literal, at - literal, source, copy) ? 1 : 0;
      copies++;
      at += copy;
      literal = at;
    }
    while (literal < to) {
      int count = Math.min(to - literal, MAX_LITERAL);
      writeLiteral(text, literal, count);
      literal += count;
    }
    return jumps;
  }

  /** Looks for an earlier place with the text at {@code at}, and sets {@link #foundLength}. */
  private int bestSource(byte[] text, int at, int to) {
    long hash = mix(0, Words.get(text, at));
    int source = shortWindows[(int) (hash >>> hashShift)] ^ tag(hash);
    if (source >>> POSITION_BITS != 0) {
      foundLength = 0;
      return 0;
    }
    foundLength = matchLength(source, text, at, to);
    if (foundLength >= MIN_COPY && at <= to - LONG_WINDOW) {
      int other = longWindows[longHash(text, at)];
      int otherLength = matchLength(other, text, at, to);
      if (otherLength > foundLength) {
        foundLength = otherLength;
        return other;
      }
    }
    return source;
  }

  private int matchLength(int source, byte[] text, int at, int to) {
    int limit = Math.min(MAX_COPY, Math.min(to - at, length - source));
    // The phrase may start after a literal one, and its source be extended backwards.
    boolean tooFar = length - source > MAX_DISTANCE - 2 * MAX_LITERAL;
    return limit < MIN_COPY || tooFar ? 0 : Words.commonPrefix(stored, source, text, at, limit);
  }

  /**
   * Writes literal bytes and a copy, and tells whether its source was far from the predicted one.
   */
  private boolean writePhrase(byte[] text, int from, int count, int source, int copy) {
    if (count > MAX_SHORT_LITERAL) {
      writeLiteral(text, from, count);
      return writePhrase(text, from + count, 0, source, copy);
    }
    int error = source - (predicted + count);
    int kind = error == 0 ? AS_PREDICTED : error == (byte) error ? NEAR_PREDICTED : BY_DISTANCE;
    long operand = kind == BY_DISTANCE ? length - source : error & 0xFF;
    Words.set(
        stored,
        length,
        kind | (count << KIND_BITS) | (copy << Byte.SIZE) | (operand << Short.SIZE));
    length += Short.BYTES + (kind == BY_DISTANCE ? DISTANCE_BYTES : kind - AS_PREDICTED);
    append(text, from, count);
    predicted = source + copy;
    return kind == BY_DISTANCE;
  }

  private void writeLiteral(byte[] text, int from, int count) {
    writeLiteralHeader(count);
    append(text, from, count);
    predicted += count;
  }

  private void writeLiteralHeader(int count) {
    Words.set(stored, length, NO_COPY | (long) count << KIND_BITS);
    length += Short.BYTES;
  }

  private void append(byte[] text, int from, int count) {
    System.arraycopy(text, from, stored, length, count);
    for (int i = 0; i <= count - MIN_COPY; i++) {
      long hash = mix(0, Words.get(text, from + i));
      shortWindows[(int) (hash >>> hashShift)] = (length + i) | tag(hash);
    }
    for (int i = 0; i <= count - LONG_WINDOW; i++) {
      longWindows[longHash(text, from + i)] = length + i;
    }
    length += count;
  }

  /** Returns more bits of a hash, which are kept beside a position to spare reading wrong ones. */
  private static int tag(long hash) {
    return (int) (hash >>> Integer.SIZE) << POSITION_BITS;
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

  /**
   * Writes the compressed entries, then the address of each, and returns the length of the former.
   */
  public int writeTo(BitStream out) {
    out.writeBytes(stored, 0, length);
    for (int entry = 0; entry < addresses.size(); entry++) {
      out.write(addresses.get(entry), BitStream.width(length));
    }
    out.align();
    return length;
  }
}
