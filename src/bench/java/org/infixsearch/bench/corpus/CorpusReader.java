package org.infixsearch.bench.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Streams the lines of a UTF-8 file, plain or gzipped. A line ends at LF, less any CR before it;
 * unlike with {@code BufferedReader}, a CR inside a line stays. Invalid bytes become U+FFFD.
 */
public final class CorpusReader implements Closeable {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final byte[] GZIP_MAGIC = {0x1f, (byte) 0x8b};

  private final InputStream in;
  private byte[] buffer = new byte[BUFFER_BYTES];
  private int start;
  private int end;

  CorpusReader(Path file) throws IOException {
    in =
        isGzipped(file)
            ? new GZIPInputStream(Files.newInputStream(file), BUFFER_BYTES)
            : Files.newInputStream(file);
  }

  private static boolean isGzipped(Path file) throws IOException {
    try (InputStream probe = Files.newInputStream(file)) {
      return Arrays.equals(probe.readNBytes(GZIP_MAGIC.length), GZIP_MAGIC);
    }
  }

  /** Returns the next line, or null after the last. */
  public @Nullable String next() throws IOException {
    int length = 0;
    do {
      for (int at = start + length; at < end; at++) {
        if (buffer[at] == '\n') {
          return take(at, at + 1);
        }
      }
      length = end - start;
    } while (fill());
    return length == 0 ? null : take(end, end);
  }

  /** Returns up to {@code limit} lines, or an empty list at the end of the file. */
  public List<String> next(int limit) throws IOException {
    List<String> lines = new ArrayList<>();
    String line;
    while (lines.size() < limit && (line = next()) != null) {
      lines.add(line);
    }
    return lines;
  }

  private String take(int lineEnd, int nextStart) {
    int textEnd = lineEnd;
    while (textEnd > start && buffer[textEnd - 1] == '\r') {
      textEnd--;
    }
    String line = new String(buffer, start, textEnd - start, UTF_8);
    start = nextStart;
    return line;
  }

  private boolean fill() throws IOException {
    System.arraycopy(buffer, start, buffer, 0, end - start);
    end -= start;
    start = 0;
    if (end == buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * end);
    }
    int read = in.read(buffer, end, buffer.length - end);
    end += Math.max(read, 0);
    return read >= 0;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
