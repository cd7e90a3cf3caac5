package org.infixsearch.cli.input;

import static java.util.stream.Collectors.joining;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.infixsearch.cli.console.CommandException;

/** A pattern for names as GNU grep reads it: {@code *}, {@code ?}, {@code [...]} and backslash. */
final class Glob {
  private static final Pattern PART =
      Pattern.compile("\\[[!^]?+\\]?+(?:\\[:[a-z]+:\\]|[^\\]])*+\\]|\\*++|\\\\?.", Pattern.DOTALL);

  private static final Pattern MEMBER =
      Pattern.compile("\\[:([a-z]+):\\]|\\\\?(.)", Pattern.DOTALL);

  private final Pattern pattern;

  Glob(String glob) {
    String regexp =
        PART.matcher(glob).results().map(part -> translate(part.group())).collect(joining());
    try {
      pattern = Pattern.compile(regexp, Pattern.DOTALL);
    } catch (PatternSyntaxException e) {
      throw new CommandException("bad range or class in the file pattern " + glob, e);
    }
  }

  private static String translate(String part) {
    if (part.startsWith("*")) {
      return ".*";
    }
    if (part.equals("?")) {
      return ".";
    }
    if (part.length() == 1 || !part.startsWith("[")) {
      return literal(part.codePointBefore(part.length()));
    }
    boolean negated = part.charAt(1) == '!' || part.charAt(1) == '^';
    Matcher members = MEMBER.matcher(part.substring(negated ? 2 : 1, part.length() - 1));
    return members.results().map(Glob::member).collect(joining("", negated ? "[^" : "[", "]"));
  }

  private static String member(MatchResult member) {
    String name = member.group(1);
    if (name == null) {
      return member.group().equals("-") ? "-" : literal(member.group(2).codePointAt(0));
    }
    return name.equals("xdigit")
        ? "\\p{XDigit}"
        : "\\p{" + Character.toUpperCase(name.charAt(0)) + name.substring(1) + "}";
  }

  private static String literal(int codePoint) {
    return "\\x{" + Integer.toHexString(codePoint) + "}";
  }

  /** Whether it matches the whole path, or all of it after some slash. */
  boolean matchesEndOf(String path) {
    int from = 0;
    do {
      if (pattern.matcher(path).region(from, path.length()).matches()) {
        return true;
      }
      from = path.indexOf('/', from) + 1;
    } while (from > 0);
    return false;
  }
}
