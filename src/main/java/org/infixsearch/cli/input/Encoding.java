package org.infixsearch.cli.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.nio.charset.Charset;
import java.util.List;
import org.infixsearch.cli.console.CommandException;
import org.jspecify.annotations.Nullable;

/**
 * The value of {@code --encoding}.
 *
 * @param charset null to find it out from the content
 * @lucene.internal
 */
public record Encoding(@Nullable Charset charset) {
  public static final Encoding AUTO = new Encoding(null);
  static final Charset UTF_32LE = Charset.forName("UTF-32LE");
  static final Charset UTF_32BE = Charset.forName("UTF-32BE");

  private static final List<String> WIDE =
      List.of("UTF-16", UTF_16LE.name(), UTF_16BE.name(), UTF_32LE.name(), UTF_32BE.name());

  public static Encoding parse(String name) {
    if (name.equalsIgnoreCase("auto")) {
      return AUTO;
    }
    Charset charset;
    try {
      charset = Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new CommandException(
          "unknown encoding '" + name + "'; try one like UTF-8, UTF-16LE or windows-1251", e);
    }
    // Lines are cut before they are decoded, so we must know a line break when we see one.
    if (!WIDE.contains(charset.name())
        && !new String(new byte[] {'\r', '\n', 'a'}, charset).equals("\r\na")) {
      throw new CommandException(
          "cannot read "
              + name
              + ": an encoding must extend ASCII, or be UTF-16, UTF-32LE or UTF-32BE");
    }
    return new Encoding(charset);
  }

  @Override
  public String toString() {
    return charset == null ? "auto" : charset.name();
  }
}
