package org.infixsearch.opensearch.mapping;

import java.util.Arrays;
import java.util.Locale;

/** How a field reads the text of {@code match} and the other full-text queries. */
enum MatchMode {
  /** As a whole value, as a {@code keyword} does. */
  EXACT,

  /** As words to find anywhere in a value, in any case, with the best match first. */
  CONTAINS;

  /** Returns the names that a mapping may give, the default first. */
  static String[] names() {
    return Arrays.stream(values())
        .map(mode -> mode.name().toLowerCase(Locale.ROOT))
        .toArray(String[]::new);
  }

  /** Takes one of the {@link #names}. */
  static MatchMode named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT));
  }
}
