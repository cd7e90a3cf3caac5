package org.infixsearch.cli.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.infixsearch.cli.console.CommandException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArgumentParserTest {
  private final Map<String, Object> seen = new TreeMap<>();
  private final Syntax syntax = new Syntax("test", "[PATH...]");

  ArgumentParserTest() {
    syntax.flag("-c --count", "", () -> seen.put("-c", true));
    syntax.flag("-i", "", () -> seen.put("-i", true));
    syntax.text("-m --max-count", "N", "", value -> seen.put("-m", value));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-ci word; {-c=true, -i=true} [word]",
        "word --count path; {-c=true} [word, path]",
        "-m 5 -m6; {-m=6} []",
        "-cm5; {-c=true, -m=5} []",
        "-m -c; {-m=-c} []",
        "-m=5; {-m==5} []",
        "--max-count 5; {-m=5} []",
        "--max-count=a=b; {-m=a=b} []",
        "--max-count= word; {-m=} [word]",
        "-i -- -c --; {-i=true} [-c, --]",
        "- -5 -.5 @file; {} [-, -5, -.5, @file]"
      })
  void argumentsAreParsedAsByGnuTools(String args, String expected) {
    List<String> operands = ArgumentParser.parse(syntax, List.of(args.split(" ")));
    assertEquals(expected, seen + " " + operands);
  }

  @Test
  void aMistakeIsNamed() {
    assertEquals("Unknown option: '-z'; see 'test --help'", mistake("-cz"));
    assertEquals("--count takes no value; see 'test --help'", mistake("--count=5"));
    assertEquals("-m needs a value after it: N; see 'test --help'", mistake("-cm"));
  }

  private String mistake(String arg) {
    return assertThrows(CommandException.class, () -> ArgumentParser.parse(syntax, List.of(arg)))
        .getMessage();
  }
}
