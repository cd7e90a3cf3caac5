package org.infixsearch.cli.unpack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.compress.compressors.CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.cli.console.DisplayText;
import org.jspecify.annotations.Nullable;

/**
 * One step from stored bytes to text: the file itself, the output of a decompressor, or a member of
 * an archive. It gives every byte that came before a failure, and then throws a {@link ReadFailure}
 * at each read.
 *
 * @lucene.internal
 */
public final class Layer extends InputStream {
  /** The number of layers below this one. */
  final int depth;

  /** What the bytes are packed in, or null if they are a file's content. */
  final @Nullable Format format;

  @Nullable ReadFailure failure;

  /** Whether more bytes were needed than there are. */
  boolean readPastEnd;

  private final @Nullable Layer below;
  private final ExpansionLimit limit;
  private final IOSupplier<InputStream> opener;
  private final ByteBuffer head;
  private final boolean live;
  private @Nullable InputStream in;
  private long fetched;
  private boolean ended;

  /**
   * Opens a layer, and looks at its first bytes.
   *
   * @param below what {@code opener} reads, or null for the stored bytes
   * @param pipe the writer may be in no hurry, so wait for no more than a line of text
   */
  Layer(IOSupplier<InputStream> opener, @Nullable Layer below, ExpansionLimit limit, boolean pipe) {
    this.opener = opener;
    this.below = below;
    this.limit = limit;
    depth = below == null ? 0 : below.depth + 1;
    byte[] bytes = new byte[TarArchive.BLOCK_BYTES];
    int length = 0;
    while (length < bytes.length
        && !ended
        && !(pipe && isIdle() && new String(bytes, ISO_8859_1).contains("\n"))) {
      length += fetch(bytes, length, bytes.length - length);
    }
    head = ByteBuffer.wrap(bytes, 0, length);
    format = Format.of(Arrays.copyOf(bytes, length));
    live = pipe && format == null;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = take(bytes, offset, length);
    // The reader of tars asks for no more than it needs.
    readPastEnd |=
        failure == null && (format == Format.TAR ? count < length : count == 0 && length > 0);
    if (count > 0 || length == 0) {
      return count;
    } else if (failure != null) {
      throw failure;
    }
    return -1;
  }

  /**
   * Reads bytes, and returns 0 at the end or after a failure. Unless they are text from a pipe, it
   * fills the range if it can: the library misreads a sparse tar otherwise.
   */
  public int take(byte[] bytes, int offset, int length) {
    int count = Math.min(length, head.remaining());
    head.get(bytes, offset, count);
    while (count < length && !ended && !(live && count > 0)) {
      count += fetch(bytes, offset + count, length - count);
    }
    return count;
  }

  private int fetch(byte[] bytes, int offset, int length) {
    int count = 0;
    try {
      IOSupplier<Integer> read = () -> stream().read(bytes, offset, length);
      int result = below == null ? read.get() : below.explained(read);
      ended = result < 0;
      count = Math.max(0, result);
      limit.count(depth, count);
    } catch (IOException e) {
      ended = true;
      failure = e instanceof ReadFailure it ? it : new ReadFailure(DisplayText.reason(e), false);
      // These two decoders fail a whole read, though they have filled a part of it.
      if (in instanceof GzipCompressorInputStream || in instanceof BZip2CompressorInputStream) {
        count = (int) (((CompressorInputStream) in).getBytesRead() - fetched);
      }
    }
    fetched += count;
    return count;
  }

  private InputStream stream() throws IOException {
    if (in == null) {
      limit.checkDepth(depth);
      in = opener.get();
    }
    return in;
  }

  /** Calls the library that reads this layer's format, and words whatever it throws. */
  <T extends @Nullable Object> T explained(IOSupplier<T> call) throws ReadFailure {
    try {
      return call.get();
    } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
      Format readAs = Objects.requireNonNull(format);
      if (readPastEnd && readAs != Format.ZIP && !(e instanceof ReadFailure)) {
        failure = ReadFailure.cutShort(readAs);
        throw failure;
      }
      throw ReadFailure.of(e, readAs);
    }
  }

  /** The number of bytes that have been read. */
  long position() {
    return fetched - head.remaining();
  }

  /** Why the bytes end early, once that is known. */
  public @Nullable String failure() {
    return failure == null ? null : failure.getMessage();
  }

  /** Whether reading on would wait for the program at the other end of a pipe. */
  public boolean wouldBlock() {
    return live && !head.hasRemaining() && isIdle();
  }

  private boolean isIdle() {
    try {
      return in != null && in.available() == 0;
    } catch (IOException e) {
      return false;
    }
  }

  /** Closes the layers below too, down to the archive that this one is in. */
  @Override
  public void close() {
    boolean member = below != null && below.format != null && below.format.isArchive();
    IOUtils.closeWhileHandlingException(in, member ? null : below);
  }
}
