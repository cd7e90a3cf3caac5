package org.infixsearch.bench.results;

import java.util.List;

/** The state of an index when it is searched. */
public enum Layout {
  /** One segment, after a force-merge. */
  MERGED,
  /** The segments that flushes and the default merge policy leave. */
  NATURAL,
  /** The segments that live ingest leaves: frequent refreshes, and merges in the background. */
  LIVE,
  /** The segments that live ingest has at each of its refreshes. */
  INGESTING;

  /** The layouts that a bulk load makes. */
  public static final List<Layout> OF_BULK_LOAD = List.of(MERGED, NATURAL);
}
