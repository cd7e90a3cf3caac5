package org.infixsearch.search;

import org.infixsearch.tree.EntrySet;
import org.infixsearch.tree.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of searching one block.
 *
 * @param way how they were found
 * @param entries those that may match, or null for all
 * @param certain those of them that need no check, or null for none
 */
record Hits(Way way, @Nullable EntrySet entries, @Nullable EntrySet certain) {
  static final Hits NONE = certain(Way.LOOKUP, new EntrySet(0, new Scratch()));
  static final Hits UNCHECKED = new Hits(Way.SCAN, null, null);

  enum Way {
    LOOKUP("looked up in a suffix tree"),
    WALK("found by walking the automaton down a suffix tree"),
    CANDIDATES("checked as one of a suffix tree's candidates"),
    SCAN("checked by a scan of the stored text");

    private final String description;

    Way(String description) {
      this.description = description;
    }

    String description() {
      return description;
    }
  }

  static Hits certain(Way way, EntrySet entries) {
    return new Hits(way, entries, entries);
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
