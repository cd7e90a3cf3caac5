package org.infixsearch.cli.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.infixsearch.cli.console.CommandException;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

class ArgumentParserTest {
  private final Map<String, Object> seen = new HashMap<>();
  private final Syntax syntax = new Syntax("test");

  ArgumentParserTest() {
    syntax.flag("-c --count", "", on -> seen.put("-c", on));
    syntax.flag("-i", "", on -> seen.put("-i", on));
    syntax.text("-m --max-count", "N", "", value -> seen.put("-m", value));
    syntax.operand("[WORD]", "");
    syntax.operand("[PATH...]", "");
  }

  /** The first release parsed with picocli, and what it accepted must keep its meaning. */
  @Test
  void whatPicocliAcceptsMeansTheSame() {
    List<String> words =
        List.of(
            "-c",
            "-ci",
            "-ic",
            "--count",
            "--count=true",
            "--count=FALSE",
            "-c=false",
            "-ci=false",
            "-m",
            "-m5",
            "-m=5",
            "-cm",
            "-cm5",
            "-cm=5",
            "-m-5",
            "--max-count",
            "--max-count=5",
            "--max-count=a=b",
            "--",
            "-",
            "word",
            "a=b",
            "@file",
            "",
            "-5",
            "-1.5",
            "-1e3",
            "-0x1F",
            "-z",
            "--zz",
            "->",
            "-5x",
            "- x",
            "-cz",
            "---");
    Random random = new Random(0);
    int accepted = 0;
    for (int round = 0; round < 3000; round++) {
      List<String> args =
          random.ints(random.nextInt(4), 0, words.size()).mapToObj(words::get).toList();
      CommandLine.ParseResult expected;
      try {
        expected =
            new CommandLine(picocliSpec())
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .parseArgs(args.toArray(String[]::new));
      } catch (CommandLine.ParameterException e) {
        continue;
      }
      accepted++;
      seen.clear();
      List<String> operands = new ArrayList<>();
      expected
          .matchedPositionalsSet()
          .forEach(operand -> operands.addAll(operand.originalStringValues()));
      assertEquals(operands, ArgumentParser.parse(syntax, args), args.toString());
      Map<String, Object> options = new HashMap<>();
      expected
          .matchedOptions()
          .forEach(option -> options.put(option.shortestName(), option.getValue()));
      assertEquals(options, seen, args.toString());
    }
    assertTrue(accepted > 1000, "accepted only " + accepted);
  }

  /** The same options and operands as {@link #syntax}. */
  private static CommandSpec picocliSpec() {
    return CommandSpec.create()
        .addOption(OptionSpec.builder("-c", "--count").type(boolean.class).build())
        .addOption(OptionSpec.builder("-i").type(boolean.class).build())
        .addOption(OptionSpec.builder("-m", "--max-count").type(String.class).build())
        .addPositional(
            PositionalParamSpec.builder().index("0").arity("0..1").type(String.class).build())
        .addPositional(
            PositionalParamSpec.builder().index("1..*").arity("0..*").type(String[].class).build());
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
