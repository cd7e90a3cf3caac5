package org.infixsearch.cli.index;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.infixsearch.cli.console.Environment;
import org.infixsearch.cli.input.FileStamp;
import org.infixsearch.cli.input.Input;
import org.infixsearch.cli.unpack.MemberPath;

/**
 * A file in the index, with the name to show for it when the command was given no paths.
 *
 * @param input the name that its input was indexed by if that still leads to it from here, else the
 *     full path
 * @param indexedAs the name that its input was indexed by
 * @param stale the input is gone, has changed, was not read to its end, or was read by an earlier
 *     release
 * @lucene.internal
 */
public record IndexedFile(
    String input, String indexedAs, MemberPath member, CatalogEntry source, boolean stale) {
  /** All files, in the order in which a walk of the file system would meet them. */
  public static List<IndexedFile> list(Catalog catalog, Environment environment) {
    // A pipe has no path, and comes last. With NUL for the slash, a/b comes before a.log.
    Map<String, String> keys = new TreeMap<>();
    for (String key : catalog.keys()) {
      Path path = Input.pathOf(key);
      keys.put(path == null ? key : path.toString().replace('/', '\0') + '\0' + key, key);
    }
    List<IndexedFile> files = new ArrayList<>();
    for (String key : keys.values()) {
      CatalogEntry entry = Objects.requireNonNull(catalog.get(key));
      Path path = Input.pathOf(key);
      String name =
          path == null || leadsTo(entry.name(), path, environment) ? entry.name() : path.toString();
      boolean stale = path != null && isStale(entry, path);
      for (Catalog.File file : catalog.filesOf(key)) {
        files.add(new IndexedFile(name, entry.name(), file.member(), file.entry(), stale));
      }
    }
    return files;
  }

  public String name() {
    return member.under(input);
  }

  private static boolean leadsTo(String name, Path path, Environment environment) {
    try {
      return Files.isSameFile(environment.directory().resolve(name), path);
    } catch (IOException | InvalidPathException e) {
      return false;
    }
  }

  private static boolean isStale(CatalogEntry entry, Path path) {
    try {
      return !entry.stamp().vouchesFor(FileStamp.of(path));
    } catch (IOException e) {
      return true;
    }
  }
}
