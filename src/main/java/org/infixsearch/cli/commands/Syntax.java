package org.infixsearch.cli.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.infixsearch.cli.console.CommandException;

/** The options and operands of a command, with their help. */
final class Syntax {
  /** How an option takes its value. */
  enum Value {
    /** It has none. */
    NONE,
    /** Attached to it, or else the next argument, whatever that looks like. */
    REQUIRED,
    /**
     * Only after {@code =}. As in grep, the word after a bare {@code --color} may be the pattern.
     */
    OPTIONAL
  }

  /** An option. Its check is given each value, and throws if that is a mistake. */
  record Option(
      List<String> names, Value value, String label, String help, Consumer<String> check) {}

  final String command;
  final String operands;
  final List<String> description;
  final List<Option> options = new ArrayList<>();

  /**
   * A command without options as yet.
   *
   * @param operands as the usage line shows them. If the first is in brackets, all may be left out
   * @param description paragraphs, of which the first stands for it in the list of commands
   */
  Syntax(String command, String operands, String... description) {
    this.command = command;
    this.operands = operands;
    this.description = List.of(description);
  }

  /** Adds an option without a value. Here and below, spaces separate its names. */
  void flag(String names, String help) {
    add(names, Value.NONE, "", help, value -> {});
  }

  /** Adds an option with a value. Its label stands for the value in the help. */
  void text(String names, String label, String help) {
    add(names, Value.REQUIRED, label, help, value -> {});
  }

  /** Adds an option whose value is a whole number of 0 or more, labelled N. */
  void number(String names, String help) {
    Consumer<String> check =
        value -> {
          if (!value.matches("\\+?[0-9]+")) {
            throw error(names.split(" ", 2)[0] + " takes a number, not '" + value + "'");
          }
        };
    add(names, Value.REQUIRED, "N", help, check);
  }

  /** Adds an option that takes one of some words, or none. */
  void choice(String names, List<String> words, String help) {
    Consumer<String> check =
        value -> {
          if (!value.isEmpty() && !words.contains(value)) {
            throw error(
                names.split(" ", 2)[0] + " takes one of " + words + ", not '" + value + "'");
          }
        };
    add(names, Value.OPTIONAL, String.join("|", words), help, check);
  }

  private void add(String names, Value value, String label, String help, Consumer<String> check) {
    options.add(new Option(List.of(names.split(" ")), value, label, help, check));
  }

  /** The option that has this name. */
  Option option(String name) {
    return options.stream()
        .filter(it -> it.names().contains(name))
        .findFirst()
        .orElseThrow(() -> error("Unknown option: '" + name + "'"));
  }

  /** The last word of the command: {@code search} for {@code infix search}. */
  String name() {
    return command.substring(command.lastIndexOf(' ') + 1);
  }

  /** A mistake in the arguments, with a pointer to the help. */
  CommandException error(String message) {
    return new CommandException(message + "; see '" + command + " --help'");
  }
}
