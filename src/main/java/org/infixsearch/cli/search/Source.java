package org.infixsearch.cli.search;

import java.io.IOException;
import org.infixsearch.cli.console.Messages;
import org.infixsearch.cli.index.CatalogEntry;
import org.infixsearch.cli.input.Coverage;
import org.infixsearch.cli.input.Input;
import org.infixsearch.cli.input.InputFinder;
import org.infixsearch.cli.input.LineReader;
import org.infixsearch.cli.input.ReadOptions;
import org.infixsearch.cli.unpack.Unpacker;

/**
 * An input of a search, and how its lines are got at.
 *
 * @lucene.internal
 */
public sealed interface Source {
  /** A file whose lines are in the index. */
  record Indexed(String name, CatalogEntry entry) implements Source {}

  /** An input that has to be read: a pipe, or a file that cannot be indexed just now. */
  record Unindexed(Input input, ReadOptions options, InputFinder found) implements Source {
    /** Gives each text file of the input to a visitor, and reports what was missed. */
    void scan(Messages messages, Visitor visitor) throws IOException {
      Coverage coverage = new Coverage(input, found, messages);
      try (Unpacker files = input.open(options)) {
        files.forEach(
            (member, content) -> {
              LineReader reader = new LineReader(content, options);
              if (!coverage.takes(member, reader.bookmark())) {
                return true;
              }
              boolean more = visitor.visit(member.under(input.name()), reader);
              reader.bookmark().report(member.under(input.name()), messages);
              return more;
            });
      }
      coverage.finish();
    }
  }

  /** Reads a file of an {@link Unindexed} input. */
  interface Visitor {
    /** Returns whether to go on to the next file. */
    boolean visit(String name, LineReader reader) throws IOException;
  }
}
