package org.infixsearch.cli.index;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.cli.console.CommandException;

/**
 * The folder of an index. Layout 2 is:
 *
 * <ul>
 *   <li>An empty file, {@code infix-layout-2}, made before any other. Its name is the version, so
 *       no crash can leave it half written.
 *   <li>A Lucene index beside it, in which every document is a line. Its fields are described by
 *       {@link LineWriter} and {@link LineRun}.
 *   <li>The {@link Catalog}, in the user data of the commit.
 * </ul>
 *
 * <p>Layout 1 has no archives and fewer fields in its {@link CatalogEntry}s. It is read as it is,
 * and the first writer renames its marker.
 *
 * @param name as the user wrote it
 * @lucene.internal
 */
public record IndexFolder(String name, Path path) {
  private static final String MARKER_PREFIX = "infix-layout-";
  private static final String LAYOUT = "2";
  private static final String OLD_LAYOUT = "1";

  public static boolean isMarker(Path file) {
    String fileName = String.valueOf(file.getFileName());
    return fileName.startsWith(MARKER_PREFIX) && fileName.matches(MARKER_PREFIX + "[0-9]+");
  }

  /** True for an index, false for a missing or empty folder; anything else is refused. */
  public boolean exists() throws IOException {
    if (!Files.exists(path)) {
      return false;
    }
    if (!Files.isDirectory(path)) {
      throw new CommandException(name + " is not a folder; give --index a new or empty folder");
    }
    List<Path> entries;
    try (Stream<Path> listing = Files.list(path)) {
      entries = listing.toList();
    }
    List<Path> markers = entries.stream().filter(IndexFolder::isMarker).toList();
    for (Path marker : markers) {
      String layout = String.valueOf(marker.getFileName()).substring(MARKER_PREFIX.length());
      if (!layout.equals(LAYOUT) && !layout.equals(OLD_LAYOUT)) {
        throw new CommandException(
            ("the index in %s has layout %s and this infix reads layouts up to %s; use the infix that"
                    + " wrote it, or delete the folder and index the files again")
                .formatted(name, layout, LAYOUT));
      }
    }
    // A listing that races with another writer's first steps may miss the marker.
    if (markers.isEmpty() && !entries.isEmpty() && !Files.exists(marker())) {
      throw new CommandException(
          name + " holds other files and is not an index; give --index a new or empty folder");
    }
    return !entries.isEmpty();
  }

  /** Opens an index that must be there. */
  public Directory open() throws IOException {
    if (!exists()) {
      throw new CommandException(
          "there is no index in " + name + "; make one with 'infix index PATH...'");
    }
    return openDirectory();
  }

  Directory openOrCreate() throws IOException {
    if (!exists()) {
      createFolder();
      try {
        Files.createFile(marker());
      } catch (FileAlreadyExistsException e) {
        // Another writer got here first. Lucene's lock decides which of us goes on.
      }
      IOUtils.fsync(path, true);
    }
    return openDirectory();
  }

  /** Makes earlier releases refuse the index, before anything is written that they cannot read. */
  void upgradeMarker() throws IOException {
    Path old = path.resolve(MARKER_PREFIX + OLD_LAYOUT);
    if (Files.exists(old)) {
      Files.move(old, marker(), StandardCopyOption.ATOMIC_MOVE);
      IOUtils.fsync(path, true);
    }
  }

  /** The index holds the text of the files, which others may have no right to read. */
  private void createFolder() throws IOException {
    Path parent = path.getParent();
    if (parent != null && path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createDirectories(parent);
      Files.createDirectories(
          path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } else {
      Files.createDirectories(path);
    }
  }

  /** The size of all its files. One that a writer deletes meanwhile counts as empty. */
  public long sizeInBytes() throws IOException {
    try (Stream<Path> files = Files.list(path)) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    }
  }

  private Path marker() {
    return path.resolve(MARKER_PREFIX + LAYOUT);
  }

  /**
   * Heeds the hint that trees are read here and there, which spares a cold search most of its
   * reading.
   */
  private Directory openDirectory() throws IOException {
    FSDirectory directory = FSDirectory.open(path);
    if (directory instanceof MMapDirectory mapped) {
      mapped.setReadAdvice(MMapDirectory.ADVISE_BY_CONTEXT);
    }
    return directory;
  }
}
