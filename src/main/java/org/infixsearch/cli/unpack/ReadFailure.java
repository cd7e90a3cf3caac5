package org.infixsearch.cli.unpack;

import java.io.EOFException;
import java.io.IOException;
import java.util.Objects;
import org.infixsearch.cli.console.DisplayText;
import org.jspecify.annotations.Nullable;

/**
 * Why a file could not be read to its end. The message is for the user, and does not name the file.
 *
 * @lucene.internal
 */
public final class ReadFailure extends IOException {
  private static final long serialVersionUID = 1;

  private final boolean permanent;

  ReadFailure(String message, boolean permanent) {
    super(message);
    this.permanent = permanent;
  }

  /** Whether the same bytes would fail again, as damaged ones do, and a failing disk may not. */
  public boolean isPermanent() {
    return permanent;
  }

  static ReadFailure cutShort(Format format) {
    return new ReadFailure(
        format.isArchive() ? "the archive is cut short" : "the compressed data is cut short", true);
  }

  static ReadFailure damaged(Format format, String detail) {
    return new ReadFailure("damaged " + format + " data (" + detail + ")", true);
  }

  static ReadFailure followedByOtherData(Format format) {
    return damaged(format, "something else follows it, and is not read");
  }

  /** Words what a decoder threw, or the file system if {@code format} is null. */
  static ReadFailure of(Exception thrown, @Nullable Format format) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof ReadFailure worded) {
        return worded;
      }
    }
    if (format == null) {
      return new ReadFailure(
          thrown instanceof IOException e ? DisplayText.reason(e) : thrown.toString(), false);
    }
    // The message of an unchecked exception speaks of the decoder's code, and not of the data.
    String detail = thrown instanceof RuntimeException ? null : thrown.getMessage();
    String vague = thrown instanceof EOFException ? "it ends too soon" : "it cannot be decoded";
    return damaged(format, Objects.requireNonNullElse(detail, vague));
  }
}
