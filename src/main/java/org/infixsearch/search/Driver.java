package org.infixsearch.search;

/**
 * Who is moving a scorer, which decides what it may do when the timeout fires.
 *
 * <p>Lucene does not say: all of these get a scorer and move it by the same calls, and only some
 * catch a timeout. Without knowing, a scorer could never stop within a long block, or would have to
 * throw where nothing catches. So this class, and no other, reads the call stack. If Lucene renames
 * what it looks for, searches stop later but stay right, and {@code DriverTest} fails.
 */
enum Driver {
  /**
   * A bulk scorer that collects hits. It is stopped by an exception, which the searcher catches. An
   * iterator that just ended early would pass for the whole answer; negated, it would let in
   * documents that do not match.
   */
  BULK_SCORER,

  /**
   * The filter of a vector search. That catches nothing, but heeds the same timeout and has no hits
   * after it, so the iterator ends early.
   */
  VECTOR_SEARCH,

  /**
   * A rescorer, {@code explain} or any other, which neither catches nor heeds the timeout. The work
   * goes on to the right answer, as that of Lucene's own queries does.
   */
  OTHER;

  /** Returns the innermost driver on this thread's stack. It takes microseconds. */
  static Driver current() {
    return StackWalker.getInstance()
        .walk(frames -> frames.map(Driver::in).filter(driver -> driver != OTHER).findFirst())
        .orElse(OTHER);
  }

  private static Driver in(StackWalker.StackFrame frame) {
    String type = frame.getClassName();
    if (type.endsWith("BulkScorer") && frame.getMethodName().equals("score")) {
      return BULK_SCORER;
    }
    return type.endsWith(".AbstractKnnVectorQuery") ? VECTOR_SEARCH : OTHER;
  }
}
