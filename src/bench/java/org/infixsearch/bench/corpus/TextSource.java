package org.infixsearch.bench.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Random;
import java.util.function.Supplier;
import org.infixsearch.bench.results.BenchmarkException;

/** Where the text comes from: the user's file, or a seeded generator. */
public sealed interface TextSource {
  /** Receives lines. */
  interface Sink {
    void accept(String line) throws IOException;
  }

  /** Returns the name under which the text is reported. */
  String label();

  /** Returns a text that changes whenever the lines do. */
  String identity() throws IOException;

  /** Gives the same lines on every call. */
  void writeTo(Sink sink) throws IOException;

  /** A file, plain or gzipped. */
  record Log(Path file) implements TextSource {
    public Log {
      if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
        throw new BenchmarkException(file + " is not a readable file");
      }
    }

    @Override
    public String label() {
      return file.getFileName().toString().replaceFirst("\\.gz$", "");
    }

    @Override
    public String identity() throws IOException {
      return file.toRealPath() + " " + Files.size(file) + " " + Files.getLastModifiedTime(file);
    }

    @Override
    public void writeTo(Sink sink) throws IOException {
      try (CorpusReader lines = new CorpusReader(file)) {
        for (String line = lines.next(); line != null; line = lines.next()) {
          sink.accept(line);
        }
      }
    }
  }

  /** The kinds of text that the benchmark can make. */
  enum Kind {
    LOG,
    BASE64
  }

  /** Seeded text of about the given size. */
  record Synthetic(Kind kind, long bytes, long seed) implements TextSource {
    private static final int BYTES_IN_A_MIME_LINE = 57;

    @Override
    public String label() {
      return kind == Kind.LOG ? "synthetic log" : "synthetic random Base64";
    }

    @Override
    public String identity() {
      return toString();
    }

    @Override
    public void writeTo(Sink sink) throws IOException {
      Random random = new Random(seed);
      Supplier<String> lines = kind == Kind.LOG ? new SyntheticLog(random) : () -> base64(random);
      long written = 0;
      while (written < bytes) {
        String line = lines.get();
        sink.accept(line);
        written += line.length() + 1;
      }
    }

    private static String base64(Random random) {
      byte[] noise = new byte[BYTES_IN_A_MIME_LINE];
      random.nextBytes(noise);
      return Base64.getEncoder().encodeToString(noise);
    }
  }
}
