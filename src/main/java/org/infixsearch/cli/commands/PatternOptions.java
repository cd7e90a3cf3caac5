package org.infixsearch.cli.commands;

import static org.infixsearch.cli.index.LineWriter.TEXT;
import static org.infixsearch.cli.input.InputFinder.STANDARD_INPUT;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.infixsearch.SubstringQuery;
import org.infixsearch.cli.console.CommandException;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.input.Encoding;
import org.jspecify.annotations.Nullable;

/** The options that say what a pattern means. */
record PatternOptions(
    boolean ignoreCase,
    boolean extended,
    boolean wildcard,
    @Nullable Integer edits,
    boolean wholeWord,
    boolean wholeLine) {
  private static final Pattern DIGIT_IN_BRACKETS = Pattern.compile("(?<!\\\\)\\[[^\\]]*\\\\[dD]");

  static void declare(Syntax syntax) {
    syntax.flag("-i --ignore-case", "Ignore case, in any script.");
    syntax.flag("-F --fixed-strings", "PATTERN is literal text. This is the default.");
    syntax.flag("-E --extended-regexp", "PATTERN is a regular expression, as for grep -E.");
    syntax.flag("-w --word-regexp", "Match only whole words, as for grep -w.");
    syntax.flag("-x --line-regexp", "Match only whole lines.");
    syntax.text(
        "-e --regexp",
        "PATTERN",
        "A pattern, which may begin with a dash. Give it several times to find any of them.");
    syntax.flag(
        "--wildcard", "PATTERN is the whole line, with * for any text and ? for any character.");
    syntax.number("--fuzzy", "Find PATTERN with up to N edits: 0, 1 or 2.");
    syntax.text(
        "-f --file", "FILE", "Find any of the patterns in FILE, one a line, in place of PATTERN.");
  }

  /** The query of a command that offers only these two options. */
  static SubstringQuery query(String argument, boolean extended, boolean ignoreCase) {
    return new PatternOptions(ignoreCase, extended, false, null, false, false)
        .anyOf(linesOf(argument));
  }

  /**
   * The query for the patterns of {@code -e} and {@code -f}, or else for the first operand, which
   * it removes.
   */
  static SubstringQuery query(Arguments args, @Nullable Encoding encoding, Invocation invocation) {
    List<String> operands = args.operands;
    List<String> files = args.values("-f");
    List<String> patterns = new ArrayList<>();
    args.values("-e").forEach(pattern -> patterns.addAll(linesOf(pattern)));
    if (!args.has("-e", "-f")) {
      if (operands.isEmpty()) {
        throw new CommandException("give a PATTERN to search for; see 'infix search --help'");
      }
      patterns.addAll(linesOf(operands.removeFirst()));
    } else if (files.contains(STANDARD_INPUT) && operands.contains(STANDARD_INPUT)) {
      throw new CommandException("standard input cannot hold both the patterns and the text");
    }
    files.forEach(file -> patterns.addAll(PatternFile.read(file, encoding, invocation)));
    // Such a pattern is valid, but means something else in other tools.
    if (args.has("-E") && patterns.stream().anyMatch(DIGIT_IN_BRACKETS.asPredicate())) {
      String warning =
          "within brackets, \\d is a backslash and a d, as in grep; write 0-9 for digits";
      invocation.messages().notice(warning);
    }
    if (Stream.of("-F", "-E", "--wildcard", "--fuzzy").filter(args::has).count() > 1) {
      throw new CommandException("give only one of -F, -E, --wildcard and --fuzzy");
    }
    Integer edits = args.has("--fuzzy") ? args.number("--fuzzy", 0) : null;
    return new PatternOptions(
            args.has("-i"),
            args.has("-E"),
            args.has("--wildcard"),
            edits,
            args.has("-w"),
            args.has("-x"))
        .anyOf(patterns);
  }

  /** As in grep, each line of an argument is a pattern. */
  private static List<String> linesOf(String argument) {
    return List.of(argument.split("\n", -1));
  }

  /** The query for lines that match any of the patterns. */
  private SubstringQuery anyOf(List<String> patterns) {
    if (edits != null && edits > 2) {
      throw new CommandException("--fuzzy takes 0, 1 or 2 edits, not " + edits);
    }
    if (edits != null && wholeLine) {
      throw new CommandException("-x cannot be combined with --fuzzy");
    }
    try {
      SubstringQuery query = patterns.size() == 1 ? one(patterns.getFirst()) : several(patterns);
      if (wholeLine) {
        query = wildcard ? query : wholeLines(patterns);
      } else if (wholeWord) {
        query = query.wholeWord();
      }
      return ignoreCase ? query.ignoreCase() : query;
    } catch (IllegalArgumentException e) {
      throw new CommandException(String.valueOf(e.getMessage()), e);
    }
  }

  private SubstringQuery one(String pattern) {
    if (extended) {
      return SubstringQuery.extendedRegexp(TEXT, pattern);
    }
    if (wildcard) {
      return SubstringQuery.wildcard(TEXT, pattern);
    }
    return edits != null
        ? SubstringQuery.fuzzy(TEXT, pattern, edits)
        : SubstringQuery.contains(TEXT, pattern);
  }

  private SubstringQuery several(List<String> patterns) {
    if (wildcard || edits != null) {
      throw new CommandException(
          "--wildcard and --fuzzy take one pattern, and there are " + patterns.size());
    }
    if (!extended || patterns.isEmpty()) {
      return SubstringQuery.anyOf(TEXT, patterns);
    }
    // Validate each alone, or an unclosed bracket would absorb the next pattern.
    patterns.forEach(this::one);
    return one(choiceOf(patterns));
  }

  /** Joins regular expressions. A group keeps the {@code (?i)} of one from reaching the next. */
  private String choiceOf(List<String> patterns) {
    StringJoiner choice = new StringJoiner("|");
    for (String pattern : patterns) {
      boolean needsGroup = patterns.size() > 1 && pattern.contains("(?i)");
      if (needsGroup && isValid("(" + pattern)) {
        throw new CommandException("with (?i), write a ) that closes no group as \\)");
      }
      choice.add(needsGroup ? "(" + pattern + ")" : pattern);
    }
    return choice.toString();
  }

  private SubstringQuery wholeLines(List<String> patterns) {
    if (!extended || patterns.isEmpty()) {
      return SubstringQuery.exactAnyOf(TEXT, patterns);
    }
    String choice = choiceOf(patterns);
    if (choice.contains(")") && isValid("(" + choice)) {
      throw new CommandException("with -x, write a ) that closes no group as \\)");
    }
    return one("^(" + choice + ")$");
  }

  private boolean isValid(String pattern) {
    try {
      one(pattern);
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }
}
