package org.infixsearch.tree.reader;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.text.BytesFinder;
import org.infixsearch.tree.format.SummaryLevel;

/**
 * Finds the entries of a list that contain a needle, where they are only known to share its start.
 *
 * <p>A list does not say how its entries go on, so each has to be read. But an entry with the
 * needle also has each suffix of it, and a suffix leads further into the needle before it comes to
 * a list of its own. So a few suffixes are <em>probed</em> first, and only the entries below all of
 * them are read. A probe costs about as much as reading one entry.
 */
final class ListSearch {
  /** This many entries are read without another probe. */
  private static final int FEW_ENTRIES = 4;

  private static final int MAX_PROBES = 3;

  /** A probe's subtree is listed if that takes at most this many steps for each open entry. */
  private static final int STEPS_PER_ENTRY = 4;

  private final FrozenTree tree;
  private final BytesFinder finder;
  private final int[] entries;

  /** A bit for each entry of the list that may have the needle, and has not been read. */
  private long open;

  /** Prepares to search the first {@code length} of some entries. */
  ListSearch(FrozenTree tree, BytesFinder finder, int[] entries, int length) {
    this.tree = tree;
    this.finder = finder;
    this.entries = entries;
    open = -1L >>> (Long.SIZE - length);
  }

  /**
   * Returns a bit for each entry, set if it has the needle.
   *
   * @param depth the length of the string that the entries share
   * @param cold whether reads wait for the disk. A probe would then wait at every node, while the
   *     entries can all be asked for at once.
   */
  long hits(int depth, boolean cold) throws IOException {
    if (!cold && Long.bitCount(open) > FEW_ENTRIES) {
      probe(depth);
    }
    if (open == 0) {
      return 0;
    }
    BytesRef first = tree.text().read(entryAt(open));
    long hits = finder.isIn(first) ? Long.lowestOneBit(open) : 0;
    open &= open - 1;
    if (hits == 0
        && Long.bitCount(open) > 1
        && depth > 0 // Only a damaged root is a list.
        && !new BytesFinder(Arrays.copyOf(finder.needle(), depth)).isIn(first)) {
      return 0; // The descent went wrong on the way here.
    }
    if (cold) {
      prefetch();
    }
    for (; open != 0; open &= open - 1) {
      hits |= finder.isIn(tree.text().read(entryAt(open))) ? Long.lowestOneBit(open) : 0;
    }
    return hits;
  }

  /** Returns the entry of the lowest bit. */
  private int entryAt(long bits) {
    return entries[Long.numberOfTrailingZeros(bits)];
  }

  /** Bisects for a suffix that is rare enough to list, and yet is followed to the needle's end. */
  private void probe(int depth) throws IOException {
    byte[] needle = finder.needle();
    int end = Descent.lengthInTree(needle);
    NodeReader node = tree.newNodeReader();
    Descent descent = new Descent(node, tree.header().root());
    // A useful suffix starts between these two: after the last probe, and before where that ended.
    int low = 0;
    int high = Math.min(end, depth + 1);
    for (int i = 0; i < MAX_PROBES && Long.bitCount(open) > FEW_ENTRIES && high - low > 1; i++) {
      int start = (low + high) >>> 1;
      descent.begin(needle, start);
      descent.finish();
      if (descent.position() < end && !node.isList()) {
        int edge = node.edge(needle[descent.position()]);
        int index = edge < 0 ? -1 : indexOf(node.entry(edge));
        open &= index < 0 ? 0 : 1L << index;
        return;
      }
      Locus locus = node.subtree();
      if (!node.isList() && isTooLargeToList(node, locus)) {
        high = start;
        continue;
      }
      keepOnly(tree.originals(List.of(locus), node));
      if (descent.position() >= end) {
        return;
      }
      low = start;
      high = descent.position() + 1;
    }
  }

  private int indexOf(int entry) {
    return Arrays.binarySearch(entries, 0, Long.SIZE - Long.numberOfLeadingZeros(open), entry);
  }

  private boolean isTooLargeToList(NodeReader node, Locus locus) {
    return node.summaryLevel() == SummaryLevel.SET
        || locus.steps() > STEPS_PER_ENTRY * Long.bitCount(open);
  }

  private void keepOnly(EntrySet possible) {
    for (long left = open; left != 0; left &= left - 1) {
      open ^= possible.contains(entryAt(left)) ? 0 : Long.lowestOneBit(left);
    }
  }

  private void prefetch() throws IOException {
    for (long left = open; left != 0; left &= left - 1) {
      tree.text().prefetchAddress(entryAt(left));
    }
    for (long left = open; left != 0; left &= left - 1) {
      tree.text().prefetch(entryAt(left));
    }
  }
}
