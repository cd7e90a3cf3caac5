package org.infixsearch.bench.results;

import java.util.List;

/** The contestants. */
public enum Engine {
  /** See {@code InfixQueries}. In OpenSearch, the {@code substring} field. */
  INFIX("Infix"),
  /** See {@code Trigrams.positional}. */
  POSITIONAL("Positional trigrams"),
  /** See {@code Trigrams.checked}. */
  CHECKED("Checked trigrams"),
  /** See {@code KeywordQueries}. */
  KEYWORD("Keyword"),
  /** See {@code MemoryScan}. */
  SCAN("Scan in memory"),
  /** OpenSearch's {@code wildcard} field, as it comes. */
  WILDCARD_FIELD("Wildcard field");

  public static final List<Engine> IN_PROCESS = List.of(INFIX, POSITIONAL, CHECKED, KEYWORD, SCAN);

  private final String label;

  Engine(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** Returns whether a count reads all the text, and so takes much the same for any pattern. */
  public boolean readsEverything() {
    return this == KEYWORD || this == SCAN;
  }
}
