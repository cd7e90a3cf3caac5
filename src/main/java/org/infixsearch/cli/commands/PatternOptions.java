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
final class PatternOptions {
  private static final Pattern DIGIT_IN_BRACKETS = Pattern.compile("(?<!\\\\)\\[[^\\]]*\\\\[dD]");

  private boolean ignoreCase;
  private boolean literal;
  private boolean extended;
  private boolean wholeWord;
  private boolean wholeLine;
  private final List<String> given = new ArrayList<>();
  private boolean wildcard;
  private @Nullable Integer edits;

  /** The files given with {@code -f}. */
  final List<String> files = new ArrayList<>();

  PatternOptions(Syntax syntax) {
    syntax.flag("-i --ignore-case", "Ignore case, in any script.", () -> ignoreCase = true);
    syntax.flag(
        "-F --fixed-strings",
        "PATTERN is literal text. This is the default.",
        () -> literal = true);
    syntax.flag(
        "-E --extended-regexp",
        "PATTERN is a regular expression, as for grep -E.",
        () -> extended = true);
    syntax.flag(
        "-w --word-regexp", "Match only whole words, as for grep -w.", () -> wholeWord = true);
    syntax.flag("-x --line-regexp", "Match only whole lines.", () -> wholeLine = true);
    syntax.text(
        "-e --regexp",
        "PATTERN",
        "A pattern, which may begin with a dash. Give it several times to find any of them.",
        pattern -> given.addAll(linesOf(pattern)));
    syntax.flag(
        "--wildcard",
        "PATTERN is the whole line, with * for any text and ? for any character.",
        () -> wildcard = true);
    syntax.number("--fuzzy", "Find PATTERN with up to N edits: 0, 1 or 2.", n -> edits = n);
    syntax.text(
        "-f --file",
        "FILE",
        "Find any of the patterns in FILE, one a line, in place of PATTERN.",
        files::add);
  }

  /** The query of a command that offers only these two options. */
  static SubstringQuery query(String argument, boolean extended, boolean ignoreCase) {
    PatternOptions options = new PatternOptions(new Syntax("", ""));
    options.extended = extended;
    options.ignoreCase = ignoreCase;
    return options.anyOf(linesOf(argument));
  }

  /**
   * The query for the patterns of {@code -e} and {@code -f}, or else for the first operand, which
   * it removes.
   */
  SubstringQuery query(List<String> operands, @Nullable Encoding encoding, Invocation invocation) {
    List<String> patterns = new ArrayList<>(given);
    if (files.isEmpty() && given.isEmpty()) {
      if (operands.isEmpty()) {
        throw new CommandException("give a PATTERN to search for; see 'infix search --help'");
      }
      patterns.addAll(linesOf(operands.removeFirst()));
    } else if (files.contains(STANDARD_INPUT) && operands.contains(STANDARD_INPUT)) {
      throw new CommandException("standard input cannot hold both the patterns and the text");
    }
    files.forEach(file -> patterns.addAll(PatternFile.read(file, encoding, invocation)));
    // Such a pattern is valid, but means something else in other tools.
    if (extended && patterns.stream().anyMatch(DIGIT_IN_BRACKETS.asPredicate())) {
      String warning =
          "within brackets, \\d is a backslash and a d, as in grep; write 0-9 for digits";
      invocation.messages().notice(warning);
    }
    return anyOf(patterns);
  }

  /** As in grep, each line of an argument is a pattern. */
  private static List<String> linesOf(String argument) {
    return List.of(argument.split("\n", -1));
  }

  /** The query for lines that match any of the patterns. */
  private SubstringQuery anyOf(List<String> patterns) {
    if (Stream.of(literal, extended, wildcard, edits != null).filter(flag -> flag).count() > 1) {
      throw new CommandException("give only one of -F, -E, --wildcard and --fuzzy");
    }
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
