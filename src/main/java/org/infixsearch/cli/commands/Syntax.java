package org.infixsearch.cli.commands;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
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

  /** An option. Its action is given each value in turn, so the last of several wins. */
  record Option(
      List<String> names, Value value, String label, String help, Consumer<String> action) {}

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
  void flag(String names, String help, Runnable action) {
    add(names, Value.NONE, "", help, value -> action.run());
  }

  /** Adds an option with a value. Its label stands for the value in the help. */
  void text(String names, String label, String help, Consumer<String> action) {
    add(names, Value.REQUIRED, label, help, action);
  }

  /** Adds an option whose value is a whole number of 0 or more, labelled N. */
  void number(String names, String help, IntConsumer action) {
    Consumer<String> parse =
        value -> {
          if (!value.matches("\\+?[0-9]+")) {
            throw error(names.split(" ", 2)[0] + " takes a number, not '" + value + "'");
          }
          action.accept(
              new BigInteger(value).min(BigInteger.valueOf(Integer.MAX_VALUE)).intValue());
        };
    text(names, "N", help, parse);
  }

  /** Adds an option that takes one of some words, and without any the first. */
  void choice(String names, List<String> words, String help, Consumer<String> action) {
    Consumer<String> parse =
        value -> {
          if (!value.isEmpty() && !words.contains(value)) {
            throw error(
                names.split(" ", 2)[0] + " takes one of " + words + ", not '" + value + "'");
          }
          action.accept(value.isEmpty() ? words.getFirst() : value);
        };
    add(names, Value.OPTIONAL, String.join("|", words), help, parse);
  }

  private void add(String names, Value value, String label, String help, Consumer<String> action) {
    options.add(new Option(List.of(names.split(" ")), value, label, help, action));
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
