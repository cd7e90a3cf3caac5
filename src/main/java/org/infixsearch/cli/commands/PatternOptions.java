package org.infixsearch.cli.commands;

import static org.infixsearch.cli.index.LineWriter.TEXT;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.infixsearch.SubstringQuery;
import org.infixsearch.cli.console.CommandException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what a pattern means. */
final class PatternOptions {
  @Option(
      names = {"-i", "--ignore-case"},
      description = "Ignore case, in any script.")
  private boolean ignoreCase;

  @Option(
      names = {"-F", "--fixed-strings"},
      description = "PATTERN is literal text. This is the default.")
  private boolean literal;

  @Option(
      names = {"-E", "--extended-regexp"},
      description = "PATTERN is a regular expression, as for grep -E.")
  private boolean extended;

  @Option(
      names = {"-w", "--word-regexp"},
      description = "Match only whole words, as for grep -w.")
  private boolean wholeWord;

  @Option(
      names = "--wildcard",
      description = "PATTERN is the whole line, with * for any text and ? for any character.")
  private boolean wildcard;

  @Option(
      names = "--fuzzy",
      paramLabel = "N",
      description = "Find PATTERN with up to N edits: 0, 1 or 2.")
  private @Nullable Integer edits;

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "Find any of the patterns in FILE, one a line, in place of PATTERN.")
  private List<Path> files = new ArrayList<>();

  /** The options of a command that offers only these two. */
  static PatternOptions of(boolean extended, boolean ignoreCase) {
    PatternOptions options = new PatternOptions();
    options.extended = extended;
    options.ignoreCase = ignoreCase;
    return options;
  }

  /** As in grep, each line of an argument is a pattern. */
  static List<String> linesOf(String argument) {
    return List.of(argument.split("\n", -1));
  }

  /** The files given with {@code -f}. */
  List<Path> files() {
    return files;
  }

  /** The query for lines that match any of the patterns. */
  SubstringQuery query(List<String> patterns) {
    if (Stream.of(literal, extended, wildcard, edits != null).filter(given -> given).count() > 1) {
      throw new CommandException("give only one of -F, -E, --wildcard and --fuzzy");
    }
    if (edits != null && (edits < 0 || edits > 2)) {
      throw new CommandException("--fuzzy takes 0, 1 or 2 edits, not " + edits);
    }
    try {
      SubstringQuery query = patterns.size() == 1 ? one(patterns.getFirst()) : any(patterns);
      query = wholeWord ? query.wholeWord() : query;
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

  private SubstringQuery any(List<String> patterns) {
    if (wildcard || edits != null) {
      throw new CommandException(
          "--wildcard and --fuzzy take one pattern, and there are " + patterns.size());
    }
    if (!extended || patterns.isEmpty()) {
      return SubstringQuery.anyOf(TEXT, patterns);
    }
    // Validate each alone, or an unclosed bracket would absorb the next pattern.
    patterns.forEach(this::one);
    return one(String.join("|", patterns));
  }
}
