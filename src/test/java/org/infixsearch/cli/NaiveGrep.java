package org.infixsearch.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import org.infixsearch.cli.Shell.Result;

/**
 * What {@code grep -FHn} prints, with {@code -c} summed, worked out from lists of lines. A negative
 * number stands for an option that is not given.
 *
 * @param flags the letters of the options that take no value, in order
 */
record NaiveGrep(List<String> patterns, String flags, int limit, int before, int after) {
  static final NaiveGrep EVERY_LINE = new NaiveGrep(List.of(""), "", -1, -1, -1);

  static NaiveGrep random(Random random, String pattern) {
    List<String> patterns = new ArrayList<>(List.of(pattern));
    while (random.nextInt(4) == 0) {
      patterns.add(List.of("a", "ba", "b a", "é", "-a", "aab").get(random.nextInt(6)));
    }
    StringBuilder flags = new StringBuilder();
    String letters = "vvvcccooolLqwwwxxhhHnNsaEi";
    random
        .ints(random.nextInt(5), 0, letters.length())
        .forEach(i -> flags.append(letters.charAt(i)));
    return new NaiveGrep(
        patterns,
        flags.toString(),
        random.nextInt(3) == 0 ? random.nextInt(6) : -1,
        random.nextInt(3) == 0 ? random.nextInt(4) : -1,
        random.nextInt(3) == 0 ? random.nextInt(4) : -1);
  }

  String[] args(Iterable<String> paths) {
    List<String> args = new ArrayList<>(List.of("search"));
    args.addAll(flags.isEmpty() ? List.of() : List.of("-" + flags));
    Map.of("-m", limit, "-B", before, "-A", after)
        .forEach((flag, n) -> args.addAll(n >= 0 ? List.of(flag + n) : List.of()));
    patterns.forEach(
        pattern -> args.addAll(patterns.size() > 1 ? List.of("-e", pattern) : List.of(pattern)));
    paths.forEach(args::add);
    return args.toArray(String[]::new);
  }

  private boolean has(char flag) {
    return flags.indexOf(flag) >= 0;
  }

  /** Whether a flag is given, and after its opposite. */
  private boolean wins(char flag, char opposite) {
    return flags.lastIndexOf(flag) > flags.lastIndexOf(opposite);
  }

  Result run(Map<String, List<String>> files) {
    StringBuilder out = new StringBuilder();
    boolean names = has('l') || has('L');
    int total = 0;
    for (Map.Entry<String, List<String>> file : files.entrySet()) {
      List<String> lines = file.getValue();
      TreeSet<Integer> selected = new TreeSet<>();
      for (int i = 0; i < lines.size() && selected.size() != limit; i++) {
        if (matches(lines.get(i)).isEmpty() == has('v')) {
          selected.add(i);
        }
      }
      if (names) {
        out.append(selected.isEmpty() == wins('L', 'l') ? file.getKey() + "\n" : "");
      } else if (!has('c')) {
        print(file.getKey(), lines, selected, total > 0, out);
      }
      total += selected.size();
    }
    String printed = has('c') && !names ? total + "\n" : out.toString();
    return new Result(total > 0 ? 0 : 1, has('q') ? "" : printed, "");
  }

  /** The leftmost and longest matches, which may be empty. */
  private List<String> matches(String line) {
    List<String> matches = new ArrayList<>();
    int start = 0;
    while (start <= line.length()) {
      int longest = -1;
      for (String pattern : patterns) {
        int end = start + pattern.length();
        boolean bounded =
            has('x')
                ? start == 0 && end == line.length()
                : !has('w') || !(isWord(line, start - 1) || isWord(line, end));
        if (bounded && line.regionMatches(has('i'), start, pattern, 0, pattern.length())) {
          longest = Math.max(longest, pattern.length());
        }
      }
      if (longest >= 0) {
        matches.add(line.substring(start, start + longest));
      }
      start += Math.max(1, longest);
    }
    return matches;
  }

  private static boolean isWord(String line, int at) {
    return at >= 0 && at < line.length() && Character.isLetterOrDigit(line.charAt(at));
  }

  private void print(
      String name,
      List<String> lines,
      TreeSet<Integer> selected,
      boolean later,
      StringBuilder out) {
    TreeSet<Integer> shown = new TreeSet<>();
    for (int line : selected) {
      int last = Math.min(lines.size() - 1, line + Math.max(0, after));
      for (int i = Math.max(0, line - Math.max(0, before)); i <= last; i++) {
        shown.add(i);
      }
    }
    boolean named = !wins('h', 'H');
    boolean numbered = has('n') || has('N') ? wins('n', 'N') : named;
    for (int i : shown) {
      if ((before >= 0 || after >= 0) && !shown.contains(i - 1) && (later || i > shown.first())) {
        out.append("--\n");
      }
      String separator = selected.contains(i) ? ":" : "-";
      String prefix = (named ? name + separator : "") + (numbered ? (i + 1) + separator : "");
      if (!has('o')) {
        out.append(prefix).append(lines.get(i)).append('\n');
      } else if (selected.contains(i) != has('v')) {
        matches(lines.get(i))
            .forEach(match -> out.append(match.isEmpty() ? "" : prefix + match + "\n"));
      }
    }
  }
}
