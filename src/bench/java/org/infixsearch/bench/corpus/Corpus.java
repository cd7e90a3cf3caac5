package org.infixsearch.bench.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.Random;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.infixsearch.bench.results.BenchmarkException;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.EnumNames;
import org.infixsearch.bench.results.Metric;
import org.infixsearch.bench.results.Results;

/**
 * The lines under test, as one plain file that every step streams, and the folder in which all that
 * is made from them is kept.
 */
public record Corpus(Path folder) {
  /** Writes the lines out, unless the work folder has them already. */
  public static Corpus prepare(TextSource source, int copies, long seed, Path work)
      throws IOException {
    String identity = source.identity() + " " + copies + " " + seed;
    String digest = UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)).toString().substring(0, 8);
    Corpus corpus = new Corpus(work.resolve(source.label().replaceAll("\\W", "-") + "-" + digest));
    if (Files.notExists(corpus.factsFile())) {
      Files.createDirectories(corpus.folder);
      corpus.write(source, copies, seed).write(corpus.factsFile());
    }
    return corpus;
  }

  private Results write(TextSource source, int copies, long seed) throws IOException {
    IntSummaryStatistics lengths = new IntSummaryStatistics();
    Random random = new Random(seed);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(text()))) {
      for (int copy = 0; copy < copies; copy++) {
        UnaryOperator<String> remap = copy == 0 ? line -> line : new IdRemapper(random)::apply;
        source.writeTo(
            line -> {
              byte[] bytes = remap.apply(line).getBytes(UTF_8);
              out.write(bytes);
              out.write('\n');
              lengths.accept(bytes.length);
            });
      }
    }
    if (lengths.getSum() == 0) {
      throw new BenchmarkException(source.label() + " has no text");
    }
    Results facts = new Results();
    facts.put(Metric.SOURCE, source.label());
    facts.put(Metric.COPIES, copies);
    facts.put(Metric.SEED, seed);
    facts.put(Metric.LINES, lengths.getCount());
    facts.put(Metric.RAW_BYTES, lengths.getSum() + lengths.getCount());
    facts.put(Metric.LONGEST_LINE_BYTES, lengths.getMax());
    try (CorpusReader lines = lines()) {
      facts.put(Metric.JSON, lines.next(100).stream().allMatch(line -> line.startsWith("{")));
    }
    return facts;
  }

  public CorpusReader lines() throws IOException {
    return new CorpusReader(text());
  }

  public Results facts() throws IOException {
    return Results.read(factsFile());
  }

  /** Returns the number of the line with which the last quarter of the lines starts. */
  public long firstRecentLine() throws IOException {
    return (long) (facts().get(Metric.LINES) * 3 / 4);
  }

  public Path needles(int perClass) {
    return folder.resolve("patterns-" + perClass + ".tsv");
  }

  public Path queryResults(Engine engine, int perClass) {
    return folder.resolve(EnumNames.of(engine) + "-queries-" + perClass + ".tsv");
  }

  private Path text() {
    return folder.resolve("lines.txt");
  }

  private Path factsFile() {
    return folder.resolve("corpus.tsv");
  }
}
