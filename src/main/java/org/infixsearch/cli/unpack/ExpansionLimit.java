package org.infixsearch.cli.unpack;

import java.util.function.BooleanSupplier;
import org.infixsearch.cli.console.DisplayText;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a small file from unpacking into more than any log would. Each depth of nesting is counted
 * apart, so the bytes of a {@code .tar.gz} do not count once as tar and again as members.
 */
final class ExpansionLimit {
  static final int MAX_DEPTH = 8;
  static final int MAX_MEMBERS = 1_000_000;

  /** A file may unpack to this much, plus {@link #MAX_RATIO} times its size. */
  static final long FREE_BYTES = 256 << 20;

  /** Above the most that gzip can reach, which is 1,032. Logs shrink to a tenth or a fiftieth. */
  private static final long MAX_RATIO = 2000;

  private static final long SUSPECT_FREE_BYTES = 4 << 20;
  private static final long SUSPECT_RATIO = 100;

  private final long storedSize;
  private final long[] bytesAtDepth = new long[MAX_DEPTH + 1];
  private @Nullable BooleanSupplier dryRunFails;
  private @Nullable ReadFailure refusal;
  private int members;

  /**
   * The limit of one stored file.
   *
   * @param storedSize 0 if unknown; what has been read so far then stands in for it
   * @param dryRunFails unpacks the file afresh and tells whether it passes the limit. It is asked
   *     once the file looks suspect, since unpacking is far quicker than indexing up to the limit
   */
  ExpansionLimit(long storedSize, @Nullable BooleanSupplier dryRunFails) {
    this.storedSize = storedSize;
    this.dryRunFails = dryRunFails;
  }

  void count(int depth, int bytes) throws ReadFailure {
    bytesAtDepth[depth] += bytes;
    long read = storedBytesRead();
    boolean tooMuch = bytesAtDepth[depth] > FREE_BYTES + MAX_RATIO * Math.max(storedSize, read);
    if (dryRunFails != null && bytesAtDepth[depth] > SUSPECT_FREE_BYTES + SUSPECT_RATIO * read) {
      tooMuch |= dryRunFails.getAsBoolean();
      dryRunFails = null;
    }
    if (tooMuch) {
      throw refuse(
          "it unpacks to more than %s MiB plus %s times its size"
              .formatted(FREE_BYTES >> 20, MAX_RATIO));
    }
  }

  void countMember() throws ReadFailure {
    if (++members > MAX_MEMBERS) {
      throw refuse("it has more than " + DisplayText.count(MAX_MEMBERS, "member"));
    }
  }

  private ReadFailure refuse(String reason) {
    refusal = new ReadFailure("refused, " + reason + "; unpack it yourself if you trust it", true);
    return refusal;
  }

  /** Why nothing more may be read, once that is so. */
  @Nullable ReadFailure refusal() {
    return refusal;
  }

  long storedBytesRead() {
    return bytesAtDepth[0];
  }
}
