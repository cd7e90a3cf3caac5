package org.infixsearch.cli.console;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;

/**
 * How numbers, failures and untrusted text are formatted for display.
 *
 * @lucene.internal
 */
public final class DisplayText {
  private DisplayText() {}

  /** For example "1 line" or "12,000 lines". */
  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** For example "512 B" or "48.6 MB". */
  public static String size(long bytes) {
    if (bytes < 1000) {
      return bytes + " B";
    }
    double scaled = bytes / 1000.0;
    int unit = 0;
    for (; scaled >= 999.95; unit++) {
      scaled /= 1000;
    }
    return String.format(Locale.ROOT, "%.1f %cB", scaled, "kMGTPE".charAt(unit));
  }

  /** Why a file could not be used, without its name. */
  public static String reason(IOException failure) {
    return switch (failure) {
      case NoSuchFileException e -> "No such file or directory";
      case AccessDeniedException e -> "Permission denied";
      case FileSystemException e -> Objects.requireNonNullElse(e.getReason(), e.toString());
      default -> Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    };
  }

  /** Escapes control characters other than tab as {@code \xNN}, so that no terminal obeys them. */
  public static String harmless(String text) {
    StringBuilder escaped = new StringBuilder();
    int copied = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c) && c != '\t') {
        escaped.append(text, copied, i).append("\\x").append(HexFormat.of().toHexDigits((byte) c));
        copied = i + 1;
      }
    }
    return copied == 0 ? text : escaped.append(text, copied, text.length()).toString();
  }
}
