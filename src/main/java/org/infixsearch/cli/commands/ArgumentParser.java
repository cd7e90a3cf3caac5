package org.infixsearch.cli.commands;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Parses arguments as GNU tools do: options may follow operands, short ones may be joined, and
 * {@code --} ends them. A negative number is an operand, so it can be searched for.
 *
 * <p>A library could do this, but loading one takes a large part of the time of a search.
 */
final class ArgumentParser {
  private ArgumentParser() {}

  /** Refuses too few operands, or too many. */
  static void checkOperands(Syntax syntax, List<String> operands) {
    if (operands.isEmpty() && syntax.operands.matches("[A-Z].*")) {
      throw syntax.error("Missing operand: " + syntax.operands.split(" ", 2)[0]);
    } else if (!operands.isEmpty() && !syntax.operands.contains("...")) {
      throw syntax.error("Unexpected argument: '" + operands.getFirst() + "'");
    }
  }

  /** Runs the action of each option, in order, and returns the operands. */
  static List<String> parse(Syntax syntax, List<String> arguments) {
    Deque<String> args = new ArrayDeque<>(arguments);
    List<String> operands = new ArrayList<>();
    while (!args.isEmpty()) {
      String arg = args.remove();
      if (arg.equals("--")) {
        operands.addAll(args);
        break;
      } else if (!arg.startsWith("-") || arg.matches("-([0-9]*\\.?[0-9]+)?")) {
        operands.add(arg);
      } else if (arg.startsWith("--")) {
        int end = arg.contains("=") ? arg.indexOf('=') : arg.length();
        take(syntax, arg.substring(0, end), arg.substring(end), args);
      } else {
        String rest = arg.substring(1);
        while (!rest.isEmpty()) {
          int end = rest.offsetByCodePoints(0, 1);
          rest = take(syntax, "-" + rest.substring(0, end), rest.substring(end), args);
        }
      }
    }
    return operands;
  }

  /** Runs an option, and returns what it leaves of the text that is attached to it. */
  private static String take(Syntax syntax, String name, String attached, Deque<String> args) {
    Syntax.Option option =
        syntax.options.stream()
            .filter(it -> it.names().contains(name))
            .findFirst()
            .orElseThrow(() -> syntax.error("Unknown option: '" + name + "'"));
    boolean assigned = name.startsWith("--") && !attached.isEmpty();
    boolean takesNext = option.value() == Syntax.Value.REQUIRED && attached.isEmpty();
    if (assigned && option.value() == Syntax.Value.NONE) {
      throw syntax.error(name + " takes no value");
    } else if (takesNext && args.isEmpty()) {
      throw syntax.error(name + " needs a value after it: " + option.label());
    }
    option.action().accept(takesNext ? args.remove() : attached.substring(assigned ? 1 : 0));
    return option.value() == Syntax.Value.NONE ? attached : "";
  }
}
