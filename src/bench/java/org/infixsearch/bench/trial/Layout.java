package org.infixsearch.bench.trial;

import java.util.Locale;

/** How an index was written, and so which segments it has. */
public enum Layout {
  /** Lines were appended, with a refresh after every 5,000 and the default merge policy. */
  LIVE,
  /** As live, and then force-merged to one segment. */
  MERGED,
  /** As live, with a refresh after every 200 lines. */
  FREQUENT,
  /** As live, but the index is sorted newest first and lines came up to 20,000 late. */
  SORTED,
  /** As live, but every other line replaced a random earlier one. */
  UPDATED;

  public int linesPerRefresh() {
    return this == FREQUENT ? 200 : 5000;
  }

  /** Tells whether the index has each line once and with its own time, as the true answers do. */
  public boolean canBeSearched() {
    return this != SORTED && this != UPDATED;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
