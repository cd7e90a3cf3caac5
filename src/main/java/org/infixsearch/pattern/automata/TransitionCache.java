package org.infixsearch.pattern.automata;

/**
 * Remembers where a symbol leads from a state, where symbols are too many for a table. Each pair
 * has one place, and displaces what was there. The cache starts small, and grows as it is filled.
 *
 * @lucene.internal
 */
public final class TransitionCache {
  /** What {@link #get} returns for a pair that is not there. */
  public static final int MISSING = Integer.MIN_VALUE;

  private static final int FEWEST_PLACES = 1 << 7;

  /** A larger cache would not stay in the processor's. */
  private static final int MOST_PLACES = 1 << 15;

  private static final int GROWTH = 4;
  private static final int BYTES_PER_PLACE = Long.BYTES + Integer.BYTES;

  private final ResourceMeter meter;
  private long[] keys = new long[FEWEST_PLACES];
  private int[] targets = new int[FEWEST_PLACES];
  private int putsUntilGrowth = FEWEST_PLACES / 2;

  /** Makes a cache that asks the meter before it grows. */
  public TransitionCache(ResourceMeter meter) {
    this.meter = meter;
  }

  /** Returns what was put for a state, which is never 0, and a symbol; or {@link #MISSING}. */
  public int get(int state, int symbol) {
    long key = key(state, symbol);
    int place = place(key);
    return keys[place] == key ? targets[place] : MISSING;
  }

  /** Remembers a transition. */
  public void put(int state, int symbol, int target) {
    if (--putsUntilGrowth == 0 && keys.length < MOST_PLACES) {
      grow();
    }
    put(key(state, symbol), target);
  }

  private void put(long key, int target) {
    keys[place(key)] = key;
    targets[place(key)] = target;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldTargets = targets;
    if (meter.tryHold((GROWTH - 1L) * BYTES_PER_PLACE * oldKeys.length)) {
      keys = new long[GROWTH * oldKeys.length];
      targets = new int[keys.length];
      putsUntilGrowth = keys.length / 2;
      for (int place = 0; place < oldKeys.length; place++) {
        put(oldKeys[place], oldTargets[place]);
      }
    }
  }

  private static long key(int state, int symbol) {
    return (long) state << Integer.SIZE | Integer.toUnsignedLong(symbol);
  }

  private int place(long key) {
    return (int) (key * 0x9E3779B97F4A7C15L >>> 48) & (keys.length - 1);
  }
}
