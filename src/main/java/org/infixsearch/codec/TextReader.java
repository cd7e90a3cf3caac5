package org.infixsearch.codec;

import static org.infixsearch.codec.TextWriter.KIND_BITS;
import static org.infixsearch.codec.TextWriter.MAX_COPY;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.compat.LuceneMajor;
import org.infixsearch.text.BitStream;
import org.infixsearch.text.Words;
import org.infixsearch.tree.format.TreeHeader;
import org.infixsearch.tree.reader.DiskWaits;
import org.infixsearch.tree.reader.EntryText;
import org.jspecify.annotations.Nullable;

/** Reads the entries of one block as {@link TextWriter} wrote them. For use by one thread. */
final class TextReader implements EntryText {

  // For each kind of phrase, four bits that give the length of its operand in bytes.
  private static final int OPERAND_LENGTHS = 0x3100;
  private static final int VERSION_1_OPERAND_LENGTHS = 0x4320;

  // For each kind of phrase, a bit that is set if its source is relative to the predicted one.
  private static final int PREDICTED_KINDS =
      1 << TextWriter.AS_PREDICTED | 1 << TextWriter.NEAR_PREDICTED;

  /** Waiting for the disk once takes about as long as reading this many bytes in order. */
  private static final int BYTES_PER_WAIT = 64 << 10;

  private final int operandLengths;
  private final int predictedKinds;
  private final RandomAccessInput in;
  private final long start;
  private final long end;
  private final int addressWidth;
  private final int longestEntry;
  private final BytesRef buffer;
  private final DiskWaits waits;

  /** Where the phrases of the entry last opened start. */
  private long phrases;

  private long bytesRead;

  private final long lengthWithAddresses;

  /** How many more entries to read one by one before all of the text is asked for. */
  private int readsUntilPrefetch;

  /** Makes a reader that returns every entry in {@code buffer}. */
  TextReader(RandomAccessInput in, Block block, BytesRef buffer, DiskWaits waits) {
    this.in = in;
    this.waits = waits;
    this.buffer = buffer;
    start = block.start();
    end = start + block.body().storedLength();
    addressWidth = BitStream.width(block.body().storedLength());
    longestEntry = block.body().longestEntry();
    lengthWithAddresses = block.body().treeOffset();
    readsUntilPrefetch = 4 + (int) (lengthWithAddresses / BYTES_PER_WAIT);
    boolean first = block.body().version() == TreeHeader.VERSION_START;
    operandLengths = first ? VERSION_1_OPERAND_LENGTHS : OPERAND_LENGTHS;
    predictedKinds = first ? 0 : PREDICTED_KINDS;
  }

  /** Returns a number that two entries of the block share just if one repeats the other. */
  int address(int entry) throws IOException {
    return (int) BitStream.read(in, end, (long) entry * addressWidth, addressWidth);
  }

  @Override
  public void prefetch(int entry) throws IOException {
    LuceneMajor.prefetch(in, Math.min(start + address(entry), end), 1);
  }

  @Override
  public void prefetchAddress(int entry) throws IOException {
    LuceneMajor.prefetch(in, end + (long) entry * addressWidth / Byte.SIZE, 1);
  }

  /** Returns the length of an entry, and gets ready to decode it. */
  int open(int entry) throws IOException {
    if (readsUntilPrefetch > 0 && --readsUntilPrefetch == 0) {
      DataFile.prefetch(in, start, lengthWithAddresses);
    }
    long at = start + address(entry);
    long length = 0;
    for (int shift = 0; at < end && shift < Integer.SIZE; shift += 7) {
      byte next = in.readByte(at++);
      length |= (next & 0x7FL) << shift;
      if (next >= 0 && length <= longestEntry) {
        phrases = at;
        return (int) length;
      }
    }
    throw corrupt(at);
  }

  /** Returns how many bytes of entries have been decoded or skipped so far. */
  long bytesRead() {
    return bytesRead;
  }

  @Override
  public BytesRef read(int entry) throws IOException {
    return decode(0, open(entry));
  }

  @Override
  public BytesRef read(int entry, int from, int to) throws IOException {
    if (from < 0 || from > to || to > open(entry)) {
      throw corrupt(phrases);
    }
    return decode(from, to);
  }

  /** Writes an entry to an array, which must go on for a word after it. */
  void copy(int entry, byte[] bytes, int offset) throws IOException {
    decode(0, open(entry), bytes, offset);
  }

  private BytesRef decode(int from, int to) throws IOException {
    buffer.bytes = ArrayUtil.growNoCopy(buffer.bytes, to - from + Long.BYTES);
    buffer.offset = 0;
    buffer.length = to - from;
    decode(from, to, buffer.bytes, 0);
    return buffer;
  }

  private void decode(int from, int to, byte[] bytes, int offset) throws IOException {
    bytesRead += to;
    if (readsUntilPrefetch > 0 && waits.noticed()) {
      readPhrases(offset - from, offset + to - from, null);
    }
    readPhrases(offset - from, offset + to - from, bytes);
  }

  /**
   * Decodes the open entry, or given no array, only asks the disk for the bytes that it copies.
   *
   * @param first where in the array the entry starts; if negative, that much of it is skipped
   * @param limit where in the array to stop
   */
  private void readPhrases(int first, int limit, byte @Nullable [] bytes) throws IOException {
    long at = phrases;
    int position = first;
    long predicted = start;
    while (position < limit) {
      long word = in.readLong(at);
      int kind = (int) word & ((1 << KIND_BITS) - 1);
      // These masks are all ones or none, since branches here could not be predicted.
      int hasCopy = -kind >> (Integer.SIZE - 1);
      long isPredicted = -((predictedKinds >>> kind) & 1);
      int operandLength = (operandLengths >>> (4 * kind)) & 0xF;
      long operand = (word >>> Short.SIZE) & ((1L << (Byte.SIZE * operandLength)) - 1);
      int literal = ((int) word & 0xFFFF & ~(hasCopy << Byte.SIZE)) >>> KIND_BITS;
      int copy = (int) (word >>> Byte.SIZE) & MAX_COPY & hasCopy;
      predicted += literal;
      long source = ((predicted + (byte) operand) & isPredicted) | ((at - operand) & ~isPredicted);
      predicted = ((source + copy) & hasCopy) | (predicted & ~hasCopy);
      at += Short.BYTES + operandLength;
      if (at + literal > end || source < start || source + copy > end) {
        throw corrupt(at);
      }
      if (bytes != null) {
        put(at, literal, bytes, position, limit);
        put(source, copy, bytes, position + literal, limit);
      } else if ((hasCopy & ~isPredicted) != 0 && position + literal + copy > 0) {
        LuceneMajor.prefetch(in, source, 1);
      }
      at += literal;
      position += literal + copy;
    }
  }

  /** Copies stored bytes to a position, less those that fall outside the buffer. */
  private void put(long source, int count, byte[] bytes, int position, int limit)
      throws IOException {
    if (count <= Long.BYTES && position >= 0 && position <= limit) {
      // A whole word may overshoot, but is quicker than an exact copy.
      Words.set(bytes, position, in.readLong(source));
      return;
    }
    int first = Math.max(position, 0);
    int last = Math.min(position + count, limit);
    if (first < last) {
      LuceneMajor.readBytes(in, source + first - position, bytes, first, last - first);
    }
  }

  private CorruptIndexException corrupt(long at) {
    return new CorruptIndexException("damaged text, near offset " + at, in.toString());
  }
}
