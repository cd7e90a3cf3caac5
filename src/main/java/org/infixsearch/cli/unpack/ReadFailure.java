package org.infixsearch.cli.unpack;

import java.io.EOFException;
import java.io.IOException;
import java.util.Objects;

/**
 * Why a file could not be read to its end. The message is for the user, and does not name the file.
 */
final class ReadFailure extends IOException {
  private static final long serialVersionUID = 1;

  /** Whether the same bytes would fail again, as damaged ones do, and a failing disk may not. */
  final boolean permanent;

  ReadFailure(String message, boolean permanent) {
    super(message);
    this.permanent = permanent;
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

  /** Words what a library threw. With damaged input, they do not all keep to IOException. */
  static ReadFailure of(Throwable thrown, Format format) {
    return switch (thrown) {
      case ReadFailure worded -> worded;
      case EOFException e -> damaged(format, "it ends too soon");
      case IOException e when e.getCause() instanceof IOException cause -> of(cause, format);
      case IOException e -> damaged(format, Objects.toString(e.getMessage(), "it is malformed"));
      // A few bytes can ask for a dictionary or a header of any size.
      case OutOfMemoryError e ->
          new ReadFailure("too large for the heap; allow more, as with JAVA_OPTS=-Xmx4g", false);
      case LinkageError e ->
          new ReadFailure(
              "cannot load the zstd library, which needs a temporary folder that allows programs;"
                  + " name one with JAVA_OPTS=-DZstdTempFolder=DIR",
              false);
      default -> damaged(format, "it is malformed");
    };
  }
}
