package org.infixsearch.cli.index;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.infixsearch.cli.console.Environment;
import org.infixsearch.cli.input.FileStamp;
import org.infixsearch.cli.input.Input;
import org.jspecify.annotations.Nullable;

/**
 * A catalog entry with the name to show for it when the command was given no paths.
 *
 * @param name the name it was indexed by if that still leads to it from here, else its full path
 * @param path null for a stream
 * @lucene.internal
 */
public record IndexedFile(String name, @Nullable Path path, CatalogEntry source) {
  /** All entries, in the order in which a walk of the file system would meet them. */
  public static List<IndexedFile> list(Catalog catalog, Environment environment) {
    List<IndexedFile> files = new ArrayList<>();
    catalog
        .all()
        .forEach(
            (key, source) -> {
              Path path = Input.pathOf(key);
              boolean named = path == null || leadsTo(source.name(), path, environment);
              files.add(
                  new IndexedFile(named ? source.name() : String.valueOf(path), path, source));
            });
    files.sort(
        Comparator.comparing(IndexedFile::path, Comparator.nullsLast(IndexedFile::compareByName)));
    return files;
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

  /** Whether the file is gone, has changed or was not read to its end. */
  public boolean isStale() {
    try {
      return path != null && !source.stamp().vouchesFor(FileStamp.of(path));
    } catch (IOException e) {
      return true;
    }
  }
}
