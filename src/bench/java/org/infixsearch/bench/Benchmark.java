package org.infixsearch.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.TextSource;
import org.infixsearch.bench.measure.BuilderScaling;
import org.infixsearch.bench.measure.KeystrokeComparison;
import org.infixsearch.bench.measure.LiveComparison;
import org.infixsearch.bench.measure.LuceneComparison;
import org.infixsearch.bench.measure.MachineDescription;
import org.infixsearch.bench.measure.OpenSearchComparison;
import org.infixsearch.bench.measure.OpenSearchLiveComparison;
import org.infixsearch.bench.measure.Settings;
import org.infixsearch.bench.report.Chart;
import org.infixsearch.bench.report.Report;
import org.infixsearch.bench.results.BenchmarkException;
import org.infixsearch.bench.results.Metric;
import org.infixsearch.bench.results.ProgressLog;
import org.infixsearch.bench.results.Results;
import picocli.CommandLine;

/** The command behind {@code bin/benchmark}. */
public final class Benchmark {
  private final Settings settings;
  private final List<Results> runs = new ArrayList<>();

  private Benchmark(Settings settings) {
    this.settings = settings;
  }

  /** Exits with status 2 on bad input, a wrong count or any other failure. */
  public static void main(String[] args) throws InterruptedException {
    try {
      Settings settings = Settings.parse(args);
      if (settings.help) {
        CommandLine.usage(new Settings(), System.out);
      } else if (settings.scaling) {
        System.out.writeBytes(BuilderScaling.report().getBytes(UTF_8));
        System.out.flush();
      } else if (settings.keystrokes) {
        timeKeystrokes(settings);
      } else {
        new Benchmark(settings).run();
      }
    } catch (BenchmarkException | CommandLine.ParameterException e) {
      fail(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      fail(e.toString());
    }
  }

  private static void timeKeystrokes(Settings settings) throws IOException, InterruptedException {
    Path work =
        settings.work != null ? settings.work : Files.createTempDirectory("infix-benchmark");
    try {
      System.out.println(MachineDescription.describe());
      for (TextSource source : settings.sources()) {
        Corpus corpus = Corpus.prepare(source, settings.copies, settings.seed, work);
        String table = new KeystrokeComparison(corpus, settings).run();
        System.out.println("\nMicroseconds a keystroke on " + source.label() + ":\n\n" + table);
      }
    } finally {
      if (settings.work == null) {
        IOUtils.rm(work);
      }
    }
  }

  private static void fail(String message) {
    System.err.println("benchmark: " + message);
    System.exit(2);
  }

  private void run() throws IOException, InterruptedException {
    Files.createDirectories(settings.out);
    if (settings.combine) {
      for (Path file : settings.files) {
        runs.addAll(Results.readAll(file));
      }
      publish();
    } else if (settings.work != null) {
      measure(settings.work);
    } else {
      Path work = Files.createTempDirectory("infix-benchmark");
      try {
        measure(work);
      } finally {
        IOUtils.rm(work);
      }
    }
    System.out.writeBytes(Report.of(runs).getBytes(UTF_8));
    System.out.flush();
    ProgressLog.say("wrote report.md, results.tsv and chart.svg in " + settings.out);
  }

  private void measure(Path work) throws IOException, InterruptedException {
    String machine = MachineDescription.describe();
    double load = MachineDescription.load();
    for (TextSource source : settings.sources()) {
      ProgressLog.say("preparing " + source.label());
      Corpus corpus = Corpus.prepare(source, settings.copies, settings.seed, work);
      Results results = compare(corpus);
      results.put(Metric.MACHINE, machine);
      results.put(Metric.LOAD_AT_START, load);
      results.put(
          Metric.COMMAND, ("bin/benchmark " + String.join(" ", settings.arguments)).strip());
      runs.add(results);
      // After every corpus, so that a failure on a later one loses nothing.
      publish();
    }
  }

  private Results compare(Corpus corpus) throws IOException, InterruptedException {
    Results results = corpus.facts();
    if (!settings.bulkOnly && settings.openSearch) {
      new OpenSearchLiveComparison(corpus, settings).run(results);
    } else if (!settings.bulkOnly) {
      new LiveComparison(corpus, settings).run(results);
    }
    if (!settings.liveOnly && settings.openSearch) {
      new OpenSearchComparison(corpus, settings, results).run();
    } else if (!settings.liveOnly) {
      new LuceneComparison(corpus, settings, results).run();
    }
    return results;
  }

  private void publish() throws IOException {
    Results.writeAll(settings.out.resolve("results.tsv"), runs);
    Files.writeString(settings.out.resolve("report.md"), Report.of(runs));
    Files.writeString(settings.out.resolve("chart.svg"), Chart.of(runs));
  }
}
