package org.infixsearch.cli.input;

import java.util.ArrayList;
import java.util.List;
import org.infixsearch.cli.unpack.MemberPath;

/**
 * The rules of {@code --include}, {@code --exclude} and {@code --exclude-dir}, as in GNU grep. The
 * last rule that matches a file decides. If none does, the file is read unless the first rule is an
 * {@code --include}.
 *
 * <p>An archive is entered like a folder unless a rule excludes it. If a rule includes it, so are
 * the members that no rule matches.
 *
 * @lucene.internal
 */
public final class NameFilter {
  private record Rule(Glob glob, boolean includes) {}

  private final List<Rule> rules = new ArrayList<>();
  private final List<Glob> folders = new ArrayList<>();

  public void addRule(String glob, boolean includes) {
    rules.add(new Rule(new Glob(glob), includes));
  }

  public void excludeFolder(String glob) {
    folders.add(new Glob(glob.replaceFirst("(?<=.)/+$", "")));
  }

  /**
   * Whether to enter a folder. Here and below, a name is a path if the user gave one, and else the
   * last part alone.
   */
  boolean entersFolder(String name) {
    return folders.stream().noneMatch(glob -> glob.matchesEndOf(name));
  }

  public boolean entersArchive(String name) {
    return accepts(name, true);
  }

  /** Whether to read a file, or with {@code member} a file in the archive of that name. */
  public boolean accepts(String name, MemberPath member) {
    boolean accepted = accepts(name, rules.isEmpty() || !rules.getFirst().includes());
    String outer = name;
    for (String path : member.names()) {
      if (!entersArchive(outer) || !entersFoldersOf(path)) {
        return false;
      }
      outer = path;
      accepted = accepts(path, accepted);
    }
    return accepted;
  }

  /** Whether all the folders on the way to a file are entered. */
  public boolean entersFoldersOf(String path) {
    for (int slash = path.indexOf('/', 1); slash > 0; slash = path.indexOf('/', slash + 1)) {
      if (!entersFolder(path.substring(path.lastIndexOf('/', slash - 1) + 1, slash))) {
        return false;
      }
    }
    return true;
  }

  private boolean accepts(String name, boolean otherwise) {
    for (Rule rule : rules.reversed()) {
      if (rule.glob().matchesEndOf(name)) {
        return rule.includes();
      }
    }
    return otherwise;
  }
}
