package org.infixsearch.bench.search;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/**
 * Finds texts in order, with a run of digits between each two. The JDK's regexps would make the
 * peers several times slower than they need be.
 *
 * <p>The texts have no digits, so there is nothing to backtrack: {@code indexOf} finds the longest,
 * and the line is compared outwards from there.
 */
final class AnyNumbersMatcher implements Predicate<String> {
  private final String longest;
  private final List<String> before;
  private final List<String> after;

  AnyNumbersMatcher(List<String> texts) {
    longest = Collections.max(texts, Comparator.comparingInt(String::length));
    int place = texts.indexOf(longest);
    before = List.copyOf(texts.subList(0, place).reversed());
    after = List.copyOf(texts.subList(place + 1, texts.size()));
  }

  @Override
  public boolean test(String line) {
    for (int at = line.indexOf(longest); at >= 0; at = line.indexOf(longest, at + 1)) {
      if (matchesBefore(line, at) && matchesAfter(line, at + longest.length())) {
        return true;
      }
    }
    return false;
  }

  private boolean matchesBefore(String line, int end) {
    for (String text : before) {
      int at = end;
      while (at > 0 && isDigit(line.charAt(at - 1))) {
        at--;
      }
      if (at == end || !line.startsWith(text, at - text.length())) {
        return false;
      }
      end = at - text.length();
    }
    return true;
  }

  private boolean matchesAfter(String line, int start) {
    for (String text : after) {
      int at = start;
      while (at < line.length() && isDigit(line.charAt(at))) {
        at++;
      }
      if (at == start || !line.startsWith(text, at)) {
        return false;
      }
      start = at + text.length();
    }
    return true;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
