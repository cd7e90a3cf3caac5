package org.infixsearch.cli.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.infixsearch.cli.console.CommandException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArgumentsTest {

  private final Syntax syntax = new Syntax("test", "[PATH...]");

  ArgumentsTest() {
    syntax.flag("-c --count", "");
    syntax.flag("-i", "");
    syntax.text("-m --max-count", "N", "");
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
    Arguments parsed = new Arguments(syntax, List.of(args.split(" ")));
    Map<String, Object> seen = new TreeMap<>();
    Stream.of("-c", "-i").filter(parsed::has).forEach(flag -> seen.put(flag, true));
    seen.compute("-m", (name, none) -> parsed.value(name));
    assertEquals(expected, seen + " " + parsed.operands);
  }

  @Test
  void aMistakeIsNamed() {
    assertEquals("Unknown option: '-z'; see 'test --help'", mistake("-cz"));
    assertEquals("--count takes no value; see 'test --help'", mistake("--count=5"));
    assertEquals("-m needs a value after it: N; see 'test --help'", mistake("-cm"));
  }

  private String mistake(String arg) {
    return assertThrows(CommandException.class, () -> new Arguments(syntax, List.of(arg)))
        .getMessage();
  }
}
