package org.infixsearch.bench.trial;

import java.io.IOException;
import java.util.List;

/** Where engines index and search one corpus: in Lucene, or on nodes. Indexes are kept with it. */
public interface Platform {
  /** Tells whether an engine is timed on a task here. */
  boolean supports(Engine engine, Task task);

  /** Builds an engine's index anew, after a warm-up. */
  IngestCost ingest(Engine engine, Layout layout) throws IOException;

  /** Builds those indexes that the tasks need and no earlier run has left, and opens them. */
  Contestant start(Engine engine, Layout layout, List<Task> tasks) throws IOException;
}
