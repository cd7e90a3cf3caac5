package org.infixsearch.bench.keystroke;

import java.io.IOException;

/** Answers keystrokes. */
public interface SearchBox {
  int TOP = 10;

  /**
   * Finds the best {@link #TOP} hits for a text in lower case, and returns how many there are.
   *
   * @param counts whether to count hits as far as the engine does by default
   */
  int search(String typed, boolean counts) throws IOException;
}
