package org.infixsearch.cli.unpack;

import java.io.IOException;
import org.apache.lucene.util.IOSupplier;
import org.infixsearch.cli.console.DisplayText;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a small file from unpacking into more than any log would. Each depth of nesting is counted
 * apart, so the bytes of a {@code .tar.gz} do not count once as tar and again as members. Every
 * limit holds for the stored file as a whole, with all the archives in it.
 */
final class ExpansionLimit {
  private static final int MAX_DEPTH = 8;
  private static final int MAX_MEMBERS = 1_000_000;

  /** A file may unpack to this much, plus {@link #MAX_RATIO} times its size. */
  private static final long FREE_BYTES = 256 << 20;

  private static final long MAX_HOLE_BYTES = 256 << 20;

  /** The index keeps the path of every member in memory. */
  private static final long FREE_PATH_CHARS = 16_000_000;

  private static final long PATH_CHARS_PER_MEMBER = 500;

  /** Above the most that gzip can reach, which is 1,032. Logs shrink to a tenth or a fiftieth. */
  private static final long MAX_RATIO = 2000;

  private static final long SUSPECT_FREE_BYTES = 4 << 20;
  private static final long SUSPECT_RATIO = 100;

  private final long storedSize;
  private final long[] bytesAtDepth = new long[MAX_DEPTH + 1];
  private IOSupplier<@Nullable ReadFailure> dryRun;
  private @Nullable ReadFailure refusal;
  private int members;
  private long pathChars;
  private long holeBytes;

  /**
   * The limit of one stored file.
   *
   * @param storedSize 0 if unknown; what has been read so far then stands in for it
   * @param dryRun unpacks the file afresh and returns its refusal, if any. It is asked once the
   *     file looks suspect, since unpacking is far quicker than indexing up to the limit
   */
  ExpansionLimit(long storedSize, IOSupplier<@Nullable ReadFailure> dryRun) {
    this.storedSize = storedSize;
    this.dryRun = dryRun;
  }

  void checkDepth(int depth) throws ReadFailure {
    if (depth > MAX_DEPTH) {
      throw new ReadFailure(
          "refused, it is inside more than " + MAX_DEPTH + " layers of archives and compression",
          true);
    }
  }

  void count(int depth, int bytes) throws IOException {
    bytesAtDepth[depth] += bytes;
    long read = storedBytesRead();
    if (refusal == null && bytesAtDepth[depth] > SUSPECT_FREE_BYTES + SUSPECT_RATIO * read) {
      refusal = dryRun.get();
      dryRun = () -> null;
    }
    if (refusal != null) {
      throw refusal;
    }
    if (bytesAtDepth[depth] > FREE_BYTES + MAX_RATIO * Math.max(storedSize, read)) {
      throw refuse(
          "it unpacks to more than %s MiB plus %s times its size"
              .formatted(FREE_BYTES >> 20, MAX_RATIO));
    }
  }

  void countMember(MemberPath path) throws ReadFailure {
    if (refusal != null || ++members > MAX_MEMBERS) {
      throw refuse("it has more than " + DisplayText.count(MAX_MEMBERS, "member"));
    }
    path.names().forEach(name -> pathChars += name.length());
    if (pathChars > FREE_PATH_CHARS + PATH_CHARS_PER_MEMBER * members) {
      throw refuse("the names of its members are too long");
    }
  }

  /** Fails for this member alone, so that a sparse {@code lastlog} spoils no log after it. */
  void countHoles(long bytes) throws ReadFailure {
    if (bytes > MAX_HOLE_BYTES - holeBytes) {
      throw new ReadFailure(
          "skipped, it is a sparse file whose map cannot be read, or whose holes would bring the archive's above %s MiB"
              .formatted(MAX_HOLE_BYTES >> 20),
          true);
    }
    holeBytes += Math.max(0, bytes);
  }

  private ReadFailure refuse(String reason) {
    if (refusal == null) {
      refusal =
          new ReadFailure("refused, " + reason + "; unpack it yourself if you trust it", true);
    }
    return refusal;
  }

  /** Why nothing more may be read, once that is so. */
  @Nullable ReadFailure refusal() {
    return refusal;
  }

  /** A zip is read from its file, past the layer that would count its bytes. */
  void readStoredUpTo(long position) {
    bytesAtDepth[0] = position;
  }

  long storedBytesRead() {
    return bytesAtDepth[0];
  }
}
