package org.infixsearch.cli.commands;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of a command, parsed as GNU tools do: options may follow operands, short ones may
 * be joined, and {@code --} ends them. A negative number is an operand, so it can be searched for.
 *
 * <p>A library could do this, but loading one takes a large part of the time of a search.
 */
final class Arguments {
  /** One use of an option, under its first name. */
  record Given(String name, String value) {}

  final List<String> operands = new ArrayList<>();
  private final Syntax syntax;
  private final List<Given> given = new ArrayList<>();

  Arguments(Syntax syntax, List<String> arguments) {
    this.syntax = syntax;
    Deque<String> args = new ArrayDeque<>(arguments);
    while (!args.isEmpty()) {
      String arg = args.remove();
      if (arg.equals("--")) {
        operands.addAll(args);
        break;
      } else if (!arg.startsWith("-") || arg.matches("-([0-9]*\\.?[0-9]+)?")) {
        operands.add(arg);
      } else if (arg.startsWith("--")) {
        int end = arg.contains("=") ? arg.indexOf('=') : arg.length();
        take(arg.substring(0, end), arg.substring(end), args);
      } else {
        String rest = arg.substring(1);
        while (!rest.isEmpty()) {
          int end = rest.offsetByCodePoints(0, 1);
          rest = take("-" + rest.substring(0, end), rest.substring(end), args);
        }
      }
    }
  }

  /** Notes an option, and returns what it leaves of the text that is attached to it. */
  private String take(String name, String attached, Deque<String> args) {
    Syntax.Option option = syntax.option(name);
    boolean assigned = name.startsWith("--") && !attached.isEmpty();
    boolean takesNext = option.value() == Syntax.Value.REQUIRED && attached.isEmpty();
    if (assigned && option.value() == Syntax.Value.NONE) {
      throw syntax.error(name + " takes no value");
    } else if (takesNext && args.isEmpty()) {
      throw syntax.error(name + " needs a value after it: " + option.label());
    }
    String value = takesNext ? args.remove() : attached.substring(assigned ? 1 : 0);
    option.check().accept(value);
    given.add(new Given(option.names().getFirst(), value));
    return option.value() == Syntax.Value.NONE ? attached : "";
  }

  /** Refuses too few operands, or too many. */
  void checkOperands() {
    if (operands.isEmpty() && syntax.operands.matches("[A-Z].*")) {
      throw syntax.error("Missing operand: " + syntax.operands.split(" ", 2)[0]);
    } else if (!operands.isEmpty() && !syntax.operands.contains("...")) {
      throw syntax.error("Unexpected argument: '" + operands.getFirst() + "'");
    }
  }

  /** Each use of these options, in order. It fails if the syntax lacks one of them. */
  List<Given> all(String... names) {
    List<String> firstNames =
        Stream.of(names).map(name -> syntax.option(name).names().getFirst()).toList();
    return given.stream().filter(it -> firstNames.contains(it.name())).toList();
  }

  boolean has(String... names) {
    return !all(names).isEmpty();
  }

  /** Of two flags that undo each other, whether the first was given last; null if neither was. */
  @Nullable Boolean either(String name, String other) {
    return has(name, other) ? all(name, other).getLast().name().equals(name) : null;
  }

  List<String> values(String name) {
    return all(name).stream().map(Given::value).toList();
  }

  /** The value of an option. The last of several wins. */
  @Nullable String value(String name) {
    return has(name) ? values(name).getLast() : null;
  }

  int number(String name, int otherwise) {
    String value = value(name);
    return value == null
        ? otherwise
        : new BigInteger(value).min(BigInteger.valueOf(Integer.MAX_VALUE)).intValue();
  }
}
