package org.infixsearch.cli.input;

import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.infixsearch.cli.console.DisplayText;
import org.infixsearch.cli.console.Environment;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.console.Messages;
import org.infixsearch.cli.unpack.MemberPath;
import org.infixsearch.cli.unpack.Unpacker;

/**
 * The inputs that the paths on a command line currently resolve to, each once, in the order given
 * and by name within a folder. As with {@code grep -r}, links and pipes count only when they are
 * named.
 *
 * @lucene.internal
 */
public final class InputFinder {
  public static final String STANDARD_INPUT = "-";

  private final Predicate<Path> marksIndex;
  private final NameFilter filter;
  private final Environment environment;
  private final Messages messages;
  private final Map<String, Input> inputs = new LinkedHashMap<>();
  private final Set<String> namedKeys = new HashSet<>();

  /** The keys of the paths that name a folder, or something that is gone. */
  private final Set<String> rootKeys = new HashSet<>();

  /** The keys of the files and folders that are there, but that the filter left out. */
  private final Set<String> excludedKeys = new HashSet<>();

  /** Resolves the paths, skipping any folder that has a file accepted by {@code marksIndex}. */
  public InputFinder(
      List<String> paths, NameFilter filter, Predicate<Path> marksIndex, Invocation invocation) {
    this.filter = filter;
    this.marksIndex = marksIndex;
    this.environment = invocation.environment();
    this.messages = invocation.messages();
    for (String path : paths) {
      addRoot(Path.of(path).toString());
    }
  }

  /** Standard input, a named pipe or a regular file; not a folder. */
  public static Input single(String name, Environment environment) throws IOException {
    if (name.equals(STANDARD_INPUT)) {
      return Input.ofStream("(standard input)", environment::in);
    }
    Path path = environment.directory().resolve(name);
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    return attributes.isOther()
        ? Input.ofStream(name, () -> new FileInputStream(path.toFile()))
        : Input.ofFile(name, path.toRealPath(), attributes.size());
  }

  public List<Input> inputs() {
    return List.copyOf(inputs.values());
  }

  /** Whether all paths are pipes, so that the index has nothing to do with them. */
  public boolean hasOnlyStreams() {
    return rootKeys.isEmpty() && inputs.values().stream().allMatch(Input::isStream);
  }

  /** Whether the file with this {@link Input#key} lay at or below the paths, and is gone. */
  public boolean lacks(String key) {
    return !inputs.containsKey(key) && isWithin(key, rootKeys) && !isWithin(key, excludedKeys);
  }

  /** The key of a folder ends in a slash, and that of a path which is gone does not. */
  private static boolean isWithin(String key, Set<String> places) {
    for (int end = key.length();
        end > 0 && !places.isEmpty();
        end = key.lastIndexOf('/', end - 1)) {
      String path = key.substring(0, end);
      if (places.contains(path) || places.contains(path + '/')) {
        return true;
      }
    }
    return false;
  }

  /** Whether the user named the input, and not just a folder around it. */
  boolean isNamed(Input input) {
    return namedKeys.contains(input.key());
  }

  /** Whether the filter accepts a file of an input. As in grep, it does not apply to a pipe. */
  public boolean accepts(Input input, MemberPath member) {
    return (input.isStream() && member.names().isEmpty())
        || filter.accepts(filterName(input), member);
  }

  private String filterName(Input input) {
    String name = input.name();
    return isNamed(input) ? name : name.substring(name.lastIndexOf('/') + 1);
  }

  private void addRoot(String name) {
    if (name.isEmpty()) {
      messages.error("a path is empty; give . for the current folder");
      return;
    }
    Path path = environment.directory().resolve(name);
    try {
      if (!name.equals(STANDARD_INPUT) && Files.isDirectory(path)) {
        Path real = path.toRealPath();
        rootKeys.add(Input.keyOf(real));
        addFolder(Path.of(name), real, name);
      } else {
        Input input = single(name, environment);
        namedKeys.add(input.key());
        add(input);
      }
    } catch (IOException e) {
      messages.unreadable(name + ": " + DisplayText.reason(e) + hintAtMember(name));
      if (e instanceof NoSuchFileException) {
        rootKeys.add(Input.keyOf(formerRealPath(path)));
      }
    }
  }

  /** A member is shown as a path below its archive, so a user may well give that path. */
  private String hintAtMember(String name) {
    for (Path outer = Path.of(name).getParent(); outer != null; outer = outer.getParent()) {
      Path path = environment.directory().resolve(outer);
      if (Files.isRegularFile(path)) {
        return "; if " + outer + " is an archive, name that, and choose members with --include";
      }
    }
    return "";
  }

  /** The real path that a missing file would have. */
  private static Path formerRealPath(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      Path parent = path.getParent();
      return parent == null ? path : formerRealPath(parent).resolve(path.getFileName());
    }
  }

  private void addFolder(Path name, Path folder, String filterName) throws IOException {
    if (!filter.entersFolder(filterName)) {
      excludedKeys.add(Input.keyOf(folder));
      return;
    }
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
      listing.forEach(entries::add);
    } catch (DirectoryIteratorException e) {
      throw e.getCause();
    }
    if (entries.stream().anyMatch(marksIndex)) {
      messages.skipped(name + ": skipped, it is an index", rootKeys.contains(Input.keyOf(folder)));
      return;
    }
    Collections.sort(entries);
    for (Path entry : entries) {
      addEntry(name.resolve(entry.getFileName()), entry);
    }
  }

  private void addEntry(Path name, Path entry) {
    try {
      BasicFileAttributes attributes =
          Files.readAttributes(entry, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      if (attributes.isDirectory()) {
        addFolder(name, entry, String.valueOf(entry.getFileName()));
      } else if (attributes.isRegularFile()) {
        add(Input.ofFile(name.toString(), entry, attributes.size()));
      }
    } catch (IOException e) {
      messages.unreadable(name + ": " + DisplayText.reason(e));
    }
  }

  private void add(Input input) {
    boolean wanted = accepts(input, MemberPath.NONE);
    if (!wanted && filter.entersArchive(filterName(input))) {
      try (Unpacker files = input.open(ReadOptions.DEFAULT)) {
        wanted = files.isArchive();
      }
    }
    if (wanted) {
      inputs.putIfAbsent(input.key(), input);
    } else {
      excludedKeys.add(input.key());
    }
  }
}
