package org.infixsearch.search;

import java.io.IOException;
import org.infixsearch.codec.block.BlockReader;
import org.infixsearch.codec.block.PhraseReader;
import org.infixsearch.pattern.automata.Dfa;
import org.infixsearch.pattern.automata.ResourceMeter;
import org.jspecify.annotations.Nullable;

/**
 * Runs an automaton over entries as they are stored, without decoding them. For use by one thread.
 *
 * <p>A line of a log is mostly copies of the same few pieces of its template, and the automaton
 * mostly enters a piece in the same state. So the state in which it leaves is cached, and four
 * copies in five take one lookup, however long they are.
 */
final class PhraseScan {
  private static final int FEWEST_SLOTS = 1 << 8;

  /** A larger cache would not stay in the processor's. */
  private static final int MOST_SLOTS = 1 << 13;

  private static final int GROWTH = 4;
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  private final Dfa dfa;
  private final ResourceMeter meter;

  /**
   * Two numbers for each slot. The first is the key: where a piece starts, the state before it, and
   * its length. The second is the {@link #stamp} of the time, and the state after the piece.
   */
  private long[] cache = new long[2 * FEWEST_SLOTS];

  private int missesUntilGrowth = FEWEST_SLOTS;

  /**
   * The block of the last entry. One thread may take turns with the scorers of several segments.
   */
  private @Nullable BlockReader block;

  private int blocksBegun;

  PhraseScan(Dfa dfa, ResourceMeter meter) {
    this.dfa = dfa;
    this.meter = meter;
  }

  /** Returns a number that changes whenever the cached places or states lose their meaning. */
  private long stamp() {
    return (long) (blocksBegun + dfa.resets()) << Integer.SIZE;
  }

  /** Tells whether the entry whose {@link BlockReader#textLength} was just read has a match. */
  boolean matches(BlockReader reader, int length) throws IOException {
    if (reader != block) {
      block = reader;
      blocksBegun++;
    }
    if (missesUntilGrowth < 0) {
      grow();
    }
    long[] slots = cache;
    PhraseReader phrase = reader.phrases();
    int state = dfa.start();
    for (int left = length; left > 0 && !dfa.accepts(state); ) {
      phrase.next();
      left -= phrase.literalLength() + phrase.copyLength();
      state = run(phrase, state, phrase.literalStart(), phrase.literalLength());

      assert state < 1 << (Integer.SIZE - Byte.SIZE) : "the automaton's table is limited to less";
      long key =
          phrase.copyStart() << Integer.SIZE | (long) state << Byte.SIZE | phrase.copyLength();
      int slot = (int) (key * MULTIPLIER >>> 48) & (slots.length - 2);
      long stamp = stamp();
      long after = slots[slot + 1] ^ stamp;
      if (slots[slot] == key && after >>> Integer.SIZE == 0) {
        state = (int) after;
      } else {
        state = run(phrase, state, phrase.copyStart(), phrase.copyLength());
        slots[slot] = key;
        slots[slot + 1] = stamp | state;
        missesUntilGrowth--;
      }
    }
    return dfa.accepts(state);
  }

  private int run(PhraseReader phrase, int from, long start, int length) throws IOException {
    int state = from;
    for (int done = 0; done < length; done += Long.BYTES) {
      state = dfa.advance(state, phrase.wordAt(start + done), Math.min(Long.BYTES, length - done));
    }
    return state;
  }

  private void grow() {
    int length = Math.min(GROWTH * cache.length, 2 * MOST_SLOTS);
    if (length > cache.length && meter.tryHold((long) Long.BYTES * (length - cache.length))) {
      cache = new long[length];
      missesUntilGrowth = length / 2;
    } else {
      missesUntilGrowth = Integer.MAX_VALUE;
    }
  }
}
