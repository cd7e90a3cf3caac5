package org.infixsearch.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class EntryPointTest {
  @Test
  void theReleasedMainClassIsStillThere() throws Exception {
    assertEquals(
        void.class,
        Class.forName("org.infixsearch.cli.Main")
            .getMethod("main", String[].class)
            .getReturnType());
  }
}
