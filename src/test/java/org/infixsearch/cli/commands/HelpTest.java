package org.infixsearch.cli.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class HelpTest {
  @Test
  void optionsAreSortedAlignedAndWrapped() {
    Syntax syntax = new Syntax("tool find", "Find 100% of it.", "word ".repeat(17) + "end");
    syntax.footer("Exit status: 0.");
    syntax.operand("TEXT", "What to find.");
    syntax.operand("[PATH...]", "Where.");
    syntax.number("-A --after", "word ".repeat(12) + "end", n -> {});
    syntax.choice("--color --colour", List.of("auto", "never"), "Colour it.", word -> {});
    syntax.flag("-c", "Count.", () -> {});
    syntax.flag("-a --all", "All.", () -> {});
    assertEquals(
        """
        Usage: tool find [OPTIONS] TEXT [PATH...]
        Find 100% of it.
        word word word word word word word word word word word word word word word word
        word end
              TEXT       What to find.
              [PATH...]  Where.
          -a, --all      All.
          -A, --after=N  word word word word word word word word word word word word
                           end
          -c             Count.
              --color, --colour[=WHEN]
                         Colour it.
        Exit status: 0.
        """,
        Help.usage(syntax, List.of()));
  }

  @Test
  void aSubcommandIsListedWithTheFirstLineOfItsDescription() {
    assertEquals(
        """
        Usage: tool [OPTIONS] [COMMAND]
        Commands:
          find  Find it.
          go    Go.
        """,
        Help.usage(
            new Syntax("tool"),
            List.of(new Syntax("tool find", "Find it.", "More."), new Syntax("tool go", "Go."))));
  }

  @Test
  void aSynopsisReplacesTheUsageLine() {
    Syntax syntax = new Syntax("tool");
    syntax.synopsis("tool A", "       tool B");
    assertEquals("Usage: tool A\n       tool B\n", Help.usage(syntax, List.of()));
  }
}
