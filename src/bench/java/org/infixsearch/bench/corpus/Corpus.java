package org.infixsearch.bench.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.lucene.util.IOConsumer;

/**
 * The lines under test, as one plain file that every step streams.
 *
 * @param folder holds that file, and all that is made from it
 * @param bytes the size of that file
 */
public record Corpus(String name, File folder, int lines, long bytes) implements Serializable {
  private static final String TEXT = "lines.txt";

  /** Writes out copies of a file in UTF-8, plain or gzipped, unless the work folder has them. */
  public static Corpus prepare(Path file, int copies, Path work) throws IOException {
    String name = file.getFileName().toString().replaceFirst("\\.gz$", "");
    name += copies > 1 ? "-x" + copies : "";
    String identity = file.toRealPath() + " " + Files.size(file) + Files.getLastModifiedTime(file);
    String digest = UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)).toString().substring(0, 8);
    Path folder = Files.createDirectories(work.resolve(name + "-" + digest)).toAbsolutePath();

    Path text = folder.resolve(TEXT);
    if (Files.notExists(text)) {
      Path partial = folder.resolve(TEXT + ".partial");
      writeCopies(file, copies, partial);
      Files.move(partial, text);
    }
    try (Stream<String> lines = Files.lines(text)) {
      int count = Math.toIntExact(lines.count());
      if (count == Files.size(text)) {
        throw new BenchmarkException(file + " has no text");
      }
      return new Corpus(name, folder.toFile(), count, Files.size(text));
    }
  }

  private static void writeCopies(Path file, int copies, Path target) throws IOException {
    Random random = new Random(1);
    try (Writer out = Files.newBufferedWriter(target)) {
      for (int copy = 0; copy < copies; copy++) {
        UnaryOperator<String> remap = copy == 0 ? line -> line : new IdRemapper(random)::apply;
        try (InputStream raw = Files.newInputStream(file);
            InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw;
            BufferedReader lines = new BufferedReader(new InputStreamReader(in, UTF_8))) {
          for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            out.append(remap.apply(line)).append('\n');
          }
        }
      }
    }
  }

  /** Returns the place of something that is kept with this corpus. */
  public Path resolve(String file) {
    return folder.toPath().resolve(file);
  }

  /** Returns the corpus of about as many of the first lines as have this size. */
  public Corpus head(long maxBytes) {
    return bytes <= maxBytes
        ? this
        : new Corpus(name, folder, (int) Math.ceilDiv(lines * maxBytes, bytes), maxBytes);
  }

  /** Returns the number of the line with which the last quarter starts. */
  public int firstRecentLine() {
    return (int) (lines * 3L / 4);
  }

  /** Gives all lines to the action in order, {@code size} at a time. */
  public void forEachBatch(int size, IOConsumer<List<Line>> action) throws IOException {
    try (BufferedReader reader = Files.newBufferedReader(resolve(TEXT))) {
      for (int number = 0; number < lines; ) {
        List<Line> batch = new ArrayList<>();
        while (batch.size() < size && number < lines) {
          batch.add(new Line(number++, reader.readLine()));
        }
        action.accept(batch);
      }
    }
  }
}
