package org.infixsearch.cli.unpack;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives the files inside a stored file: the file itself, or the members of an archive and of the
 * archives in it. For a member of {@code logs.tar.gz} that is itself gzipped, the {@link Layer}s
 * are the stored bytes, the tar, the member and the text.
 *
 * @lucene.internal
 */
public final class Unpacker implements Closeable {
  /** Reads files. What is left unread of an archive comes as an empty file with a failure. */
  public interface Visitor {
    /** Returns whether to go on to the next file. */
    boolean visit(MemberPath path, Layer content) throws IOException;
  }

  private final @Nullable Path file;
  private final @Nullable Charset encoding;
  private final ExpansionLimit limit;
  private final Layer top;
  private @Nullable ReadFailure reported;
  private boolean mayRetry;

  /**
   * Opens stored bytes.
   *
   * @param file where they are, or null for a pipe, which can be opened only once
   * @param encoding the encoding of the text, if the user has named it
   */
  public Unpacker(
      IOSupplier<InputStream> stored, @Nullable Path file, long size, @Nullable Charset encoding) {
    this(
        stored,
        file,
        encoding,
        new ExpansionLimit(size, () -> file == null ? null : refusalOf(stored, file, size)));
  }

  private Unpacker(
      IOSupplier<InputStream> stored,
      @Nullable Path file,
      @Nullable Charset encoding,
      ExpansionLimit limit) {
    this.file = file;
    this.encoding = encoding;
    this.limit = limit;
    top = decompress(new Layer(stored, null, limit, file == null));
  }

  private static @Nullable ReadFailure refusalOf(
      IOSupplier<InputStream> stored, Path file, long size) throws IOException {
    ExpansionLimit limit = new ExpansionLimit(size, () -> null);
    byte[] scratch = new byte[1 << 16];
    try (Unpacker dryRun = new Unpacker(stored, file, null, limit)) {
      dryRun.forEach(
          (path, content) -> {
            while (content.take(scratch, 0, scratch.length) > 0) {
              // Only the count matters.
            }
            return true;
          });
    }
    return limit.refusal();
  }

  public boolean isArchive() {
    return top.format != null;
  }

  /** The content of a file that is no archive. */
  public Layer content() {
    return top;
  }

  public void forEach(Visitor visitor) throws IOException {
    visit(MemberPath.NONE, top, visitor);
  }

  private boolean visit(MemberPath path, Layer layer, Visitor visitor) throws IOException {
    if (layer.format == null) {
      boolean more = visitor.visit(path, layer);
      reported = layer.failure;
      mayRetry |= reported != null && !reported.permanent;
      return more;
    }
    try (Archive archive = layer.explained(() -> open(layer))) {
      Archive.Member member;
      while ((member = layer.explained(archive::next)) != null) {
        MemberPath inner = member.name() == null ? path : path.resolve(member.name());
        limit.countMember(inner);
        try (Layer content = decompress(new Layer(member.opener(), layer, limit, false))) {
          if (!visit(inner, content, visitor)) {
            return false;
          }
        }
      }
      return true;
    } catch (ReadFailure e) {
      // What ends a member often ends its archive too, and is reported once.
      IOSupplier<InputStream> rest =
          () -> {
            throw e;
          };
      return e.equals(reported) || visit(path, new Layer(rest, layer, limit, false), visitor);
    }
  }

  private Layer decompress(Layer layer) {
    Format format = layer.format;
    return format == null || format.isArchive()
        ? layer
        : decompress(new Layer(() -> format.decompress(layer), layer, limit, false));
  }

  private Archive open(Layer layer) throws IOException {
    return layer.format == Format.TAR
        ? new TarArchive(layer, limit)
        : new ZipArchive(layer, layer.depth == 0 ? file : null, encoding, limit);
  }

  /** Whether a file failed for a cause that may pass, such as a failing disk, and not damage. */
  public boolean mayRetry() {
    return mayRetry;
  }

  /** The number of bytes read, before any unpacking. */
  public long storedBytesRead() {
    return limit.storedBytesRead();
  }

  @Override
  public void close() {
    top.close();
  }
}
