package org.infixsearch.bench.trial;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;

/** An engine in a process of its own, which is idle between its turns. */
public interface Contestant extends Closeable {
  /** Returns the size of its index on disk, or 0 if it has none. */
  long indexBytes() throws IOException;

  /** Takes a turn, as {@link Task#time} describes. */
  double[] time(Task task, Duration atLeast) throws IOException;
}
