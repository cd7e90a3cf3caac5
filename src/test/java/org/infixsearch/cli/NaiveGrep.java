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
 */
record NaiveGrep(
    String pattern,
    boolean invert,
    boolean count,
    boolean names,
    boolean only,
    int limit,
    int before,
    int after) {

  static NaiveGrep random(Random random, String pattern) {
    return new NaiveGrep(
        pattern,
        random.nextInt(4) == 0,
        random.nextInt(4) == 0,
        random.nextInt(8) == 0,
        random.nextInt(4) == 0,
        random.nextInt(3) == 0 ? random.nextInt(6) : -1,
        random.nextInt(3) == 0 ? random.nextInt(4) : -1,
        random.nextInt(3) == 0 ? random.nextInt(4) : -1);
  }

  String[] args(Iterable<String> paths) {
    List<String> args = new ArrayList<>(List.of("search"));
    Map.of("-v", invert, "-c", count, "-l", names, "-o", only)
        .forEach((flag, given) -> args.addAll(given ? List.of(flag) : List.of()));
    Map.of("-m", limit, "-B", before, "-A", after)
        .forEach((flag, n) -> args.addAll(n >= 0 ? List.of(flag + n) : List.of()));
    args.add(pattern);
    paths.forEach(args::add);
    return args.toArray(String[]::new);
  }

  Result run(Map<String, List<String>> files) {
    StringBuilder out = new StringBuilder();
    int total = 0;
    for (Map.Entry<String, List<String>> file : files.entrySet()) {
      List<String> lines = file.getValue();
      TreeSet<Integer> selected = new TreeSet<>();
      for (int i = 0; i < lines.size() && selected.size() != limit; i++) {
        if (lines.get(i).contains(pattern) != invert) {
          selected.add(i);
        }
      }
      if (names) {
        out.append(selected.isEmpty() ? "" : file.getKey() + "\n");
      } else if (!count) {
        print(file.getKey(), lines, selected, total > 0, out);
      }
      total += selected.size();
    }
    return new Result(total > 0 ? 0 : 1, count && !names ? total + "\n" : out.toString(), "");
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
    for (int i : shown) {
      if ((before >= 0 || after >= 0) && !shown.contains(i - 1) && (later || i > shown.first())) {
        out.append("--\n");
      }
      String separator = selected.contains(i) ? ":" : "-";
      String prefix = name + separator + (i + 1) + separator;
      String line = lines.get(i);
      if (!only) {
        out.append(prefix).append(line).append('\n');
      } else if (selected.contains(i) != invert && !pattern.isEmpty()) {
        int matches = (line.length() - line.replace(pattern, "").length()) / pattern.length();
        out.append((prefix + pattern + "\n").repeat(matches));
      }
    }
  }
}
