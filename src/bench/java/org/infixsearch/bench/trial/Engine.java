package org.infixsearch.bench.trial;

import java.util.Locale;

/** What is compared. */
public enum Engine {
  /** Infix as built from this checkout. */
  INFIX,
  /** Another build of Infix, such as the last release. */
  BASELINE,
  /** Trigrams without positions, and a check of each candidate's text. */
  CHECKED,
  /** Trigrams with positions. */
  POSITIONAL,
  /** No index: the lines as strings on the heap. */
  SCAN,
  /** The whole line as one term. It is the least that ingest can cost, and is not searched. */
  KEYWORD,
  /** OpenSearch's {@code wildcard} field, as it comes. */
  WILDCARD_FIELD;

  public boolean isInfix() {
    return this == INFIX || this == BASELINE;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
