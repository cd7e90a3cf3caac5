package org.infixsearch.cli.input;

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
    StringBuilder regexp = new StringBuilder();
    PART.matcher(glob).results().forEach(part -> regexp.append(translate(part.group())));
    try {
      pattern = Pattern.compile(regexp.toString(), Pattern.DOTALL);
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
    StringBuilder set = new StringBuilder(negated ? "[^" : "[");
    MEMBER
        .matcher(part.substring(negated ? 2 : 1, part.length() - 1))
        .results()
        .forEach(
            member -> {
              String name = member.group(1);
              if (name != null) {
                set.append(
                    name.equals("xdigit")
                        ? "\\p{XDigit}"
                        : "\\p{" + Character.toUpperCase(name.charAt(0)) + name.substring(1) + "}");
              } else {
                set.append(
                    member.group().equals("-") ? "-" : literal(member.group(2).codePointAt(0)));
              }
            });
    return set.append(']').toString();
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
