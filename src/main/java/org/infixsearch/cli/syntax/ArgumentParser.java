package org.infixsearch.cli.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;

/**
 * Parses arguments as GNU tools do: options may follow operands, short ones may be joined, and
 * {@code --} ends them. A negative number is an operand, so it can be searched for.
 *
 * <p>A library could do this, but loading one takes a large part of the time of a search.
 *
 * @lucene.internal
 */
public final class ArgumentParser {
  private final Syntax syntax;
  private final Deque<String> args;

  private ArgumentParser(Syntax syntax, List<String> args) {
    this.syntax = syntax;
    this.args = new ArrayDeque<>(args);
  }

  /** Runs the action of each option, in order, and returns the operands. */
  public static List<String> parse(Syntax syntax, List<String> args) {
    return new ArgumentParser(syntax, args).parse();
  }

  /** Refuses too few operands, or too many. */
  public static void checkOperands(Syntax syntax, List<String> operands) {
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
      } else if (!arg.startsWith("-") || arg.length() == 1) {
        operands.add(arg);
      } else if (arg.startsWith("--")) {
        int end = arg.contains("=") ? arg.indexOf('=') : arg.length();
        take(arg.substring(0, end), arg.substring(end));
      } else if (syntax.find(arg.substring(0, 2)) == null && isNumber(arg)) {
        operands.add(arg);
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
    boolean assigned = attached.startsWith("=");
    // In grep, -e=x looks for "=x", and that is a likely pattern.
    String value = assigned && !name.equals("-e") ? attached.substring(1) : attached;
    if (option.value() == Syntax.Value.NONE) {
      if (assigned && !List.of("true", "false", "").contains(value.toLowerCase(Locale.ROOT))) {
        throw syntax.error(name + " takes no value");
      }
      option.action().accept(assigned ? value : "true");
      return assigned ? "" : attached;
    }
    if (option.value() == Syntax.Value.REQUIRED && attached.isEmpty()) {
      if (args.isEmpty()) {
        throw syntax.error(name + " needs a value after it: " + option.label());
      }
      value = args.remove();
    }
    option.action().accept(value);
    return "";
  }

  /**
   * Tells whether {@code arg} is a negative number in Java's syntax, such as -5, -1.5e3 or -0x1F.
   */
  private static boolean isNumber(String arg) {
    return arg.matches(
        "-(?:(?:0[xX]|#)\\p{XDigit}+|(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?[fFdD]?\\s*)");
  }
}
