package org.infixsearch.search;

import org.infixsearch.tree.EntrySet;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of searching one block.
 *
 * @param way how they were found, which tells whether they still need checking
 * @param entries the entries, or null for all
 */
record Hits(Way way, @Nullable EntrySet entries) {
  static final Hits NONE = new Hits(Way.LOOKUP, new EntrySet(0));
  static final Hits UNCHECKED = new Hits(Way.SCAN, null);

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

  boolean needCheck() {
    return way == Way.CANDIDATES || way == Way.SCAN;
  }
}
