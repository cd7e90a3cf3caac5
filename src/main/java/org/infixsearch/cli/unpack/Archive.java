package org.infixsearch.cli.unpack;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The regular files of an archive, read in the order in which they are stored. */
interface Archive extends Closeable {
  /** A regular file. It can be opened until the next one is asked for. */
  record Member(String name, Unpacker.Opener opener) {}

  /**
   * Returns null after the last. The member before must have been read to its end, or to a failure.
   */
  @Nullable Member next() throws IOException;
}
