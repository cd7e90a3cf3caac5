package org.infixsearch.cli.search;

import java.io.IOException;
import java.util.List;
import org.infixsearch.cli.index.IndexSnapshot;

/**
 * What a command makes of its inputs.
 *
 * @lucene.internal
 */
public interface Report {
  /** Prints the report, and tells whether it found anything. */
  boolean print(IndexSnapshot snapshot, List<Source> sources) throws IOException;
}
