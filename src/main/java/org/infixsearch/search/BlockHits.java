package org.infixsearch.search;

import org.infixsearch.tree.reader.EntrySet;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of searching one block.
 *
 * @param entries those that may match, or null for all
 * @param certain those of them that need no check, or null for none
 */
record BlockHits(@Nullable EntrySet entries, @Nullable EntrySet certain) {
  static final BlockHits NONE = certain(new EntrySet(0));
  static final BlockHits UNCHECKED = new BlockHits(null, null);

  static BlockHits certain(EntrySet entries) {
    return new BlockHits(entries, entries);
  }

  /** Returns the hits that are certain, and those in doubt, a set to which it adds the others. */
  static BlockHits of(EntrySet certain, EntrySet doubtful) {
    if (doubtful.size() == 0) {
      return certain(certain);
    }
    doubtful.addAll(certain);
    return new BlockHits(doubtful, certain);
  }

  /** Returns how many of a block's entries are left to check. */
  int doubtful(int blockEntries) {
    return (entries == null ? blockEntries : entries.size())
        - (certain == null ? 0 : certain.size());
  }

  boolean areAllCertain() {
    return certain != null && certain == entries;
  }

  /** Tells whether one of the entries is a hit without a check. */
  boolean isCertain(int entry) {
    return certain != null && (certain == entries || certain.contains(entry));
  }
}
