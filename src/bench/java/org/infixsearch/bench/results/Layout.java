package org.infixsearch.bench.results;

/** The state of an index when it is searched. */
public enum Layout {
  /** One segment, after a force-merge. */
  MERGED,
  /** The segments that flushes and the default merge policy leave. */
  NATURAL
}
