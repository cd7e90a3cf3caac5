package org.infixsearch.bench;

/** The state of an index when it is searched. */
enum Layout {
  /** One segment, after a force-merge. */
  MERGED,
  /** The segments that flushes and the default merge policy leave. */
  NATURAL
}
