package org.infixsearch.cli;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Something to read lines from: a regular file, or a stream that can be read only once.
 *
 * @param name as the user would write it
 * @param key its identity in the {@link Catalog}: the URI of a file's real path, which keeps apart
 *     even names that are not valid in the locale's encoding, or {@code stream:} and a name
 * @param size in bytes, or 0 if unknown
 */
record Input(String name, String key, long size, Stamp stamp, Opener opener) {
  private static final String STREAM = "stream:";

  /** Opens the bytes as they are stored. */
  interface Opener {
    InputStream open() throws IOException;
  }

  static Input ofFile(String name, Path realPath, long size) throws IOException {
    return new Input(
        name, keyOf(realPath), size, Stamp.of(realPath), () -> Files.newInputStream(realPath));
  }

  static Input ofStream(String name, Opener opener) {
    return new Input(name, STREAM + name, 0, Stamp.NONE, opener);
  }

  /** The key of a file; for a folder, the prefix of the keys below it. */
  static String keyOf(Path realPath) {
    return realPath.toUri().toString();
  }

  /** The file that a key stands for, or null for a stream. */
  static @Nullable Path pathOf(String key) {
    return key.startsWith(STREAM) ? null : Path.of(URI.create(key));
  }

  boolean isStream() {
    return key.startsWith(STREAM);
  }
}
