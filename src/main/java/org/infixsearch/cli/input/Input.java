package org.infixsearch.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.util.IOSupplier;
import org.infixsearch.cli.unpack.Unpacker;
import org.jspecify.annotations.Nullable;

/**
 * Something to read lines from: a regular file, or a stream that can be read only once.
 *
 * @param name as the user would write it
 * @param key its identity in the {@code Catalog}: the URI of a file's real path, which keeps apart
 *     even names that are not valid in the locale's encoding, or {@code stream:} and a name
 * @param size in bytes, or 0 if unknown
 * @lucene.internal
 */
public record Input(
    String name, String key, long size, FileStamp stamp, IOSupplier<InputStream> opener) {
  private static final String STREAM = "stream:";

  static Input ofFile(String name, Path realPath, long size) throws IOException {
    return new Input(
        name, keyOf(realPath), size, FileStamp.of(realPath), () -> Files.newInputStream(realPath));
  }

  public static Input ofStream(String name, IOSupplier<InputStream> opener) {
    return new Input(name, STREAM + name, 0, FileStamp.NONE, opener);
  }

  /** The key of a file; for a folder, the prefix of the keys below it. */
  public static String keyOf(Path realPath) {
    return realPath.toUri().toString();
  }

  /** The file that a key stands for, or null for a stream. */
  public static @Nullable Path pathOf(String key) {
    return key.startsWith(STREAM) ? null : Path.of(URI.create(key));
  }

  public Unpacker open(ReadOptions options) {
    return new Unpacker(opener, pathOf(key), size, options.encoding().charset());
  }

  public boolean isStream() {
    return key.startsWith(STREAM);
  }
}
