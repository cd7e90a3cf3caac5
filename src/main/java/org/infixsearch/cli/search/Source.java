package org.infixsearch.cli.search;

import org.infixsearch.cli.index.CatalogEntry;
import org.infixsearch.cli.input.Encoding;
import org.infixsearch.cli.input.Input;

/**
 * An input of a search, and how its lines are got at.
 *
 * @lucene.internal
 */
public sealed interface Source {
  /** An input whose lines are in the index. */
  record Indexed(String name, CatalogEntry entry) implements Source {}

  /** An input that has to be read: a pipe, or a file that cannot be indexed just now. */
  record Unindexed(Input input, Encoding encoding) implements Source {}
}
