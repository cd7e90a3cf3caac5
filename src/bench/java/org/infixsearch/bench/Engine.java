package org.infixsearch.bench;

import java.util.List;
import java.util.Optional;

/** The contestants. */
enum Engine {
  /** See {@link InfixQueries}. In OpenSearch, the {@code substring} field. */
  INFIX("Infix"),
  /** See {@link Trigrams#positional}. */
  POSITIONAL("Positional trigrams"),
  /** See {@link Trigrams#checked}. */
  CHECKED("Checked trigrams"),
  /** See {@link KeywordQueries}. */
  KEYWORD("Keyword"),
  /** See {@link MemoryScan}. */
  SCAN("Scan in memory"),
  /** OpenSearch's {@code wildcard} field, as it comes. */
  WILDCARD_FIELD("Wildcard field");

  static final List<Engine> IN_PROCESS = List.of(INFIX, POSITIONAL, CHECKED, KEYWORD, SCAN);

  private final String label;

  Engine(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }

  /** Returns the index whose size and indexing time are charged to this engine. */
  Optional<Index> index() {
    return switch (this) {
      case INFIX -> Optional.of(Index.INFIX);
      case POSITIONAL -> Optional.of(Index.POSITIONAL);
      case CHECKED -> Optional.of(Index.CHECKED);
      case KEYWORD -> Optional.of(Index.KEYWORD);
      case SCAN, WILDCARD_FIELD -> Optional.empty();
    };
  }

  /** Returns whether this engine answers the class from {@link Index#FOLDED}, not from its own. */
  boolean borrowsFoldedIndex(QueryClass queryClass) {
    return switch (queryClass) {
      case IGNORE_CASE -> this == POSITIONAL || this == CHECKED;
      case WILDCARD, REGEXP, FUZZY -> this == POSITIONAL;
      default -> false;
    };
  }

  /** Returns whether a count reads all the text, and so takes much the same for any pattern. */
  boolean readsEverything() {
    return this == KEYWORD || this == SCAN;
  }
}
