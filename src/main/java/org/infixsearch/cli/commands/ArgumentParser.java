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
  private final Syntax syntax;
  private final Deque<String> args;

  private ArgumentParser(Syntax syntax, List<String> args) {
    this.syntax = syntax;
    this.args = new ArrayDeque<>(args);
  }

  /** Runs the action of each option, in order, and returns the operands. */
  static List<String> parse(Syntax syntax, List<String> args) {
    return new ArgumentParser(syntax, args).parse();
  }

  /** Refuses too few operands, or too many. */
  static void checkOperands(Syntax syntax, List<String> operands) {
    List<Syntax.Operand> wanted = syntax.operands;
    if (operands.size() < wanted.size() && wanted.get(operands.size()).isRequired()) {
      throw syntax.error("Missing operand: " + wanted.get(operands.size()).label());
    }
    if (operands.size() > wanted.size() && (wanted.isEmpty() || !wanted.getLast().repeats())) {
      throw syntax.error("Unexpected argument: '" + operands.get(wanted.size()) + "'");
    }
  }

  private List<String> parse() {
    List<String> operands = new ArrayList<>();
    while (!args.isEmpty()) {
      String arg = args.remove();
      if (arg.equals("--")) {
        operands.addAll(args);
        break;
      } else if (!arg.startsWith("-") || arg.matches("-(\\.?[0-9].*)?")) {
        operands.add(arg);
      } else if (arg.startsWith("--")) {
        int end = arg.contains("=") ? arg.indexOf('=') : arg.length();
        take(arg.substring(0, end), arg.substring(end));
      } else {
        String rest = arg.substring(1);
        while (!rest.isEmpty()) {
          int end = rest.offsetByCodePoints(0, 1);
          rest = take("-" + rest.substring(0, end), rest.substring(end));
        }
      }
    }
    return operands;
  }

  /** Runs an option, and returns what it leaves of the text that is attached to it. */
  private String take(String name, String attached) {
    Syntax.Option option = syntax.find(name);
    if (option == null) {
      throw syntax.error("Unknown option: '" + name + "'");
    }
    boolean assigned = name.startsWith("--") && !attached.isEmpty();
    if (option.value() == Syntax.Value.NONE) {
      if (assigned) {
        throw syntax.error(name + " takes no value");
      }
      option.action().accept("");
      return attached;
    }
    String value = assigned ? attached.substring(1) : attached;
    if (option.value() == Syntax.Value.REQUIRED && attached.isEmpty()) {
      if (args.isEmpty()) {
        throw syntax.error(name + " needs a value after it: " + option.label());
      }
      value = args.remove();
    }
    option.action().accept(value);
    return "";
  }
}
