package org.infixsearch.bench.results;

import java.util.List;

/** The contestants. */
public enum Engine {
  /** See {@code InfixQueries}. In OpenSearch, the {@code substring} field. */
  INFIX("Infix"),
  /** Infix with small trees left to merges. It takes part only in live ingest. */
  INFIX_DEFERRED("Infix, deferred trees"),
  /** See {@code Trigrams.positional}. */
  POSITIONAL("Positional trigrams"),
  /** See {@code Trigrams.checked}. */
  CHECKED("Checked trigrams"),
  /** See {@code KeywordQueries}. In OpenSearch, the {@code keyword} field. */
  KEYWORD("Keyword"),
  /** See {@code MemoryScan}. */
  SCAN("Scan in memory"),
  /** OpenSearch's {@code wildcard} field, as it comes. */
  WILDCARD_FIELD("Wildcard field");

  public static final List<Engine> IN_PROCESS = List.of(INFIX, POSITIONAL, CHECKED, KEYWORD, SCAN);

  /** The engines of the live benchmark, unless the user chooses others. */
  public static final List<Engine> LIVE =
      List.of(INFIX, INFIX_DEFERRED, POSITIONAL, CHECKED, KEYWORD, SCAN);

  public static final List<Engine> LIVE_IN_OPENSEARCH =
      List.of(INFIX, INFIX_DEFERRED, KEYWORD, WILDCARD_FIELD);

  /** The least text for which {@link #INFIX_DEFERRED} builds a tree. */
  public static final long MIN_TREE_BYTES = 8 << 20;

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

  public boolean isInfix() {
    return this == INFIX || this == INFIX_DEFERRED;
  }
}
