package org.infixsearch.cli.unpack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** What an {@link Unpacker} gives for one file. {@code failure} is empty if there is none. */
record Unpacked(String path, String text, String failure) {
  static Unpacked file(String path, String text) {
    return new Unpacked(path, text, "");
  }

  static Unpacked failed(String path, String failure) {
    return new Unpacked(path, "", failure);
  }

  /** Unpacks bytes that come in short pieces, as from a pipe. */
  static List<Unpacked> from(byte[] stored) {
    return from(stored, null);
  }

  static List<Unpacked> from(byte[] stored, Charset encoding) {
    InputStream pipe =
        new ByteArrayInputStream(stored) {
          @Override
          public synchronized int read(byte[] bytes, int offset, int length) {
            return super.read(bytes, offset, Math.min(length, 1 + pos % 701));
          }
        };
    List<Unpacked> all = new ArrayList<>();
    byte[] buffer = new byte[5000];
    try (Unpacker unpacker = new Unpacker(() -> pipe, null, 0, encoding)) {
      unpacker.forEach(
          (path, content) -> {
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            int count;
            while ((count = content.take(buffer, 0, buffer.length)) > 0) {
              text.write(buffer, 0, count);
            }
            String failure = Objects.toString(content.failure(), "");
            return all.add(
                new Unpacked(String.join("/", path.names()), text.toString(ISO_8859_1), failure));
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return all;
  }

  static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }

  static String text(byte[] bytes) {
    return new String(bytes, ISO_8859_1);
  }

  boolean isWhole() {
    return failure.isEmpty();
  }

  @Override
  public String toString() {
    return "%.80s: %d bytes #%x %s".formatted(path, text.length(), text.hashCode(), failure);
  }
}
