package org.infixsearch.cli.index;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.infixsearch.cli.console.Environment;
import org.infixsearch.cli.input.FileStamp;
import org.infixsearch.cli.input.Input;
import org.infixsearch.cli.unpack.MemberPath;
import org.jspecify.annotations.Nullable;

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
    record Located(String key, @Nullable Path path) {}
    List<Located> inputs = new ArrayList<>();
    catalog.keys().forEach(key -> inputs.add(new Located(key, Input.pathOf(key))));
    inputs.sort(
        Comparator.comparing(Located::path, Comparator.nullsLast(IndexedFile::compareByName)));
    List<IndexedFile> files = new ArrayList<>();
    for (Located input : inputs) {
      CatalogEntry entry = Objects.requireNonNull(catalog.get(input.key()));
      Path path = input.path();
      String name =
          path == null || leadsTo(entry.name(), path, environment) ? entry.name() : path.toString();
      boolean stale = path != null && isStale(entry, path);
      for (Catalog.File file : catalog.filesOf(input.key())) {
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

  private static int compareByName(Path a, Path b) {
    for (int i = 0; i < Math.min(a.getNameCount(), b.getNameCount()); i++) {
      int order = a.getName(i).compareTo(b.getName(i));
      if (order != 0) {
        return order;
      }
    }
    return a.getNameCount() - b.getNameCount();
  }

  private static boolean isStale(CatalogEntry entry, Path path) {
    try {
      return !entry.stamp().vouchesFor(FileStamp.of(path));
    } catch (IOException e) {
      return true;
    }
  }
}
