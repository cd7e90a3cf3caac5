package org.infixsearch.cli.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class HelpTest {
  @Test
  void optionsAreAlignedAndWrapped() {
    Syntax syntax = new Syntax("tool find", "TEXT", "Find 100% of it.", "word ".repeat(17) + "end");
    syntax.number("-A --after", "word ".repeat(12) + "end");
    syntax.choice("--color --colour", List.of("auto", "never"), "Colour it.");
    syntax.number("-n", "How many.");
    assertEquals(
        """
        Usage: tool find [OPTION...] TEXT
        Find 100% of it.
        word word word word word word word word word word word word word word word word
        word end
          -A, --after=N             word word word word word word word word word word
                                    word word end
              --color, --colour[=WHEN]
                                    Colour it.
          -n N                      How many.
        """,
        Help.usage(syntax, List.of()));
  }

  @Test
  void aSubcommandIsListedWithTheFirstLineOfItsDescription() {
    assertEquals(
        """
        Usage: tool [OPTION...] [COMMAND]
        Commands:
          find                      Find it.
        """,
        Help.usage(
            new Syntax("tool", "[COMMAND]"),
            List.of(new Syntax("tool find", "", "Find it.", "More."))));
  }
}
