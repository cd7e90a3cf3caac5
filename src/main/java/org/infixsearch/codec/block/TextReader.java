package org.infixsearch.codec.block;

import java.io.IOException;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.compat.LuceneMajor;
import org.infixsearch.text.BitStream;
import org.infixsearch.text.Scratch;
import org.infixsearch.text.Words;
import org.infixsearch.tree.reader.DiskWaits;
import org.infixsearch.tree.reader.EntryText;

/** Reads the entries of one block as {@link TextWriter} wrote them. For use by one thread. */
final class TextReader implements EntryText {

  /** Waiting for the disk once takes about as long as reading this many bytes in order. */
  private static final int BYTES_PER_WAIT = 64 << 10;

  private static final int PAGE_BITS = 12;
  private static final int SHORT_COPY = 64;

  private final PhraseReader phrase;
  private final RandomAccessInput in;
  private final long start;
  private final long end;
  private final int addressWidth;
  private final int longestEntry;
  private final Scratch scratch;
  private final DiskWaits waits;

  /** Where the phrases of the entry last opened start. */
  private long phrases;

  private long bytesRead;

  private final long lengthWithAddresses;

  /** How many more entries to read one by one before all of the text is asked for. */
  private int readsUntilPrefetch;

  /** Makes a reader that returns every entry in {@code scratch}. */
  TextReader(RandomAccessInput in, Block block, Scratch scratch, DiskWaits waits) {
    this.in = in;
    this.waits = waits;
    this.scratch = scratch;
    start = block.start();
    end = start + block.body().storedLength();
    addressWidth = BitStream.width(block.body().storedLength());
    longestEntry = block.body().longestEntry();
    lengthWithAddresses = block.body().treeOffset();
    readsUntilPrefetch = 4 + (int) (lengthWithAddresses / BYTES_PER_WAIT);
    phrase = new PhraseReader(in, block);
  }

  private int address(int entry) throws IOException {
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
    throw phrase.corrupt(at);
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
      throw phrase.corrupt(phrases);
    }
    return decode(from, to);
  }

  private BytesRef decode(int from, int to) throws IOException {
    BytesRef buffer = scratch.take(to - from);

    bytesRead += to;
    if (readsUntilPrefetch > 0 && waits.noticed()) {
      prefetchCopies(from, to);
    }
    byte[] bytes = buffer.bytes;
    int limit = to - from;
    phrase.reset(phrases);
    for (int position = -from; position < limit; position += phrase.copyLength()) {
      phrase.next();
      put(phrase.literalStart(), phrase.literalLength(), bytes, position, limit);
      position += phrase.literalLength();
      put(phrase.copyStart(), phrase.copyLength(), bytes, position, limit);
    }
    return buffer;
  }

  /** Asks the disk for what the bytes {@code [from, to)} of the open entry copy. */
  private void prefetchCopies(int from, int to) throws IOException {
    phrase.reset(phrases);
    long asked = -1;
    for (int position = 0; position < to; ) {
      phrase.next();
      position += phrase.literalLength() + phrase.copyLength();
      if (phrase.copyLength() > 0 && position > from && phrase.copyStart() >>> PAGE_BITS != asked) {
        asked = phrase.copyStart() >>> PAGE_BITS;
        LuceneMajor.prefetch(in, phrase.copyStart(), 1);
      }
    }
  }

  /** Copies stored bytes to a position, less those that fall outside the buffer. */
  private void put(long source, int count, byte[] bytes, int position, int limit)
      throws IOException {
    if (count <= SHORT_COPY && position >= 0 && position + count <= limit) {
      // Whole words may overshoot, but are quicker than an exact copy.
      int done = 0;
      do {
        Words.set(bytes, position + done, in.readLong(source + done));
        done += Long.BYTES;
        Words.set(bytes, position + done, in.readLong(source + done));
        done += Long.BYTES;
      } while (done < count);
      return;
    }

    int first = Math.max(position, 0);
    int last = Math.min(position + count, limit);
    if (first < last) {
      LuceneMajor.readBytes(in, source + first - position, bytes, first, last - first);
    }
  }
}
