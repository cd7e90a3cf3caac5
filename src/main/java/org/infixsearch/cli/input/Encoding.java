package org.infixsearch.cli.input;

import static java.nio.charset.StandardCharsets.UTF_16;

import java.nio.charset.Charset;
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
    if (!TextLayout.MARKED.contains(charset)
        && !charset.equals(UTF_16)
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
