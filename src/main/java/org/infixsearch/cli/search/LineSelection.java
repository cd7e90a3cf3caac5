package org.infixsearch.cli.search;

import java.util.List;
import org.infixsearch.Span;
import org.infixsearch.SubstringQuery;

/**
 * Which lines of each input a search reports.
 *
 * @param invert select the lines that do not match
 * @param limit select no more than this many lines of an input
 * @param before lines of context before each selected line
 * @param after lines of context after each selected line
 * @lucene.internal
 */
public record LineSelection(
    SubstringQuery query, boolean invert, long limit, int before, int after) {
  public boolean selects(String line) {
    return query.matches(line) != invert;
  }

  /** The matches to point out in a line. Under {@code invert} it is the context that has them. */
  List<Span> spans(String line, boolean selected) {
    return selected != invert ? query.spans(line) : List.of();
  }
}
