package org.infixsearch.bench.search;

import java.io.Serializable;
import java.util.Map;
import java.util.Objects;

/** A search, and what an engine must answer in each mode. */
public record Question(Search search, Map<Mode, Integer> answers) implements Serializable {
  public int answer(Mode mode) {
    return Objects.requireNonNull(answers.get(mode));
  }
}
