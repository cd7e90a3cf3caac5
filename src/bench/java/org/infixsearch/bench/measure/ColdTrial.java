package org.infixsearch.bench.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.Needle;
import org.infixsearch.bench.engines.IndexKind;
import org.infixsearch.bench.engines.LuceneSearcher;
import org.infixsearch.bench.results.BenchmarkException;
import org.infixsearch.bench.results.Cell;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.Metric;
import org.infixsearch.bench.results.Results;
import org.openjdk.jmh.util.ListStatistics;

/**
 * Times counts with no file of the index in the page cache. It needs Linux and GNU {@code dd}.
 *
 * <p>The kernel does not evict a page that is mapped in and has been used. So each count gets a
 * reader of its own, and the files are evicted once that is open.
 */
final class ColdTrial {
  private static final Path IO_STATISTICS = Path.of("/proc/self/io");
  private static final int PATTERNS = 15;
  private static final String EVICT =
      "for file in \"$0\"/*; do dd if=\"$file\" iflag=nocache count=0 status=none || exit; done";

  private ColdTrial() {}

  static boolean isPossible() {
    return Files.isReadable(IO_STATISTICS);
  }

  static Results time(Corpus corpus, Engine engine, Cell cell, List<Needle> needles)
      throws IOException, InterruptedException {
    Path folder = IndexKind.of(engine).orElseThrow().folder(corpus, cell.layout());
    List<Needle> timed = needles.subList(0, Math.min(PATTERNS, needles.size()));
    ListStatistics micros = new ListStatistics();
    ListStatistics bytes = new ListStatistics();
    for (Needle needle : timed) {
      try (LuceneSearcher searcher = new LuceneSearcher(corpus, engine)) {
        searcher.open(cell);
        evict(folder);
        long before = bytesRead();
        long start = System.nanoTime();
        int answer = searcher.search(cell, needle);
        micros.addValue((System.nanoTime() - start) / 1e3);
        bytes.addValue((double) (bytesRead() - before));
        Workload.verify(engine, cell, needle, answer);
      }
    }
    Results results = new Results();
    QueryTrial.record(results, engine, cell, needles, timed.size(), micros);
    results.put(engine, cell, Metric.MEDIAN_BYTES_READ, bytes.getPercentile(50));
    return results;
  }

  private static void evict(Path folder) throws IOException, InterruptedException {
    // Pages that opening the reader is still reading ahead would escape the first pass.
    for (int pass = 0; pass < 2; pass++) {
      if (new ProcessBuilder("sh", "-c", EVICT, folder.toString()).inheritIO().start().waitFor()
          != 0) {
        throw new BenchmarkException(
            "dd could not evict the files in " + folder + "; leave the cold modes out of --modes");
      }
    }
  }

  /** Returns how many bytes this process has had fetched from a disk. */
  private static long bytesRead() throws IOException {
    String name = "read_bytes: ";
    return Files.readAllLines(IO_STATISTICS).stream()
        .filter(line -> line.startsWith(name))
        .mapToLong(line -> Long.parseLong(line.substring(name.length())))
        .sum();
  }
}
