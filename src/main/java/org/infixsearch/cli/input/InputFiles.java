package org.infixsearch.cli.input;

import java.io.Closeable;
import java.util.Objects;
import org.infixsearch.cli.unpack.Content;
import org.infixsearch.cli.unpack.Unpacker;
import org.jspecify.annotations.Nullable;

/**
 * Reads the files of an input in turn: the members if it is an archive, else the one file that it
 * is.
 *
 * @lucene.internal
 */
public final class InputFiles implements Closeable {
  private final String name;
  private final ReadOptions options;
  private final Unpacker unpacker;

  public InputFiles(Input input, ReadOptions options) {
    this.name = input.name();
    this.options = options;
    unpacker =
        input.isStream()
            ? Unpacker.ofStream(input.opener())
            : Unpacker.ofFile(input.opener(), input.size());
  }

  public boolean isArchive() {
    return unpacker.isArchive();
  }

  /** The next file, or null after the last. The reader before it is of no further use. */
  public @Nullable LineReader next() {
    Content content = unpacker.next();
    return content == null ? null : new LineReader(content.path().under(name), content, options);
  }

  /** The one file of an input that is no archive. */
  public LineReader only() {
    return Objects.requireNonNull(next());
  }

  /** The number of bytes read, before any unpacking. */
  public long storedBytesRead() {
    return unpacker.storedBytesRead();
  }

  @Override
  public void close() {
    unpacker.close();
  }
}
