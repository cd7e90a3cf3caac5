package org.infixsearch.cli.unpack;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/** The regular files of an archive, in the order in which they are stored. */
interface Archive extends Closeable {
  /**
   * A regular file. It can be opened until the next one is asked for.
   *
   * @param name null for an earlier archive that {@code cat} has joined to this one
   */
  record Member(@Nullable String name, IOSupplier<InputStream> opener) {}

  /** The next member, or null after the last. A failure ends the archive. */
  @Nullable Member next() throws IOException;
}
