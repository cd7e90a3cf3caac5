package org.infixsearch.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.bench.corpus.BenchmarkException;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.trial.Layout;
import picocli.CommandLine;

/** The command behind {@code bin/benchmark}. */
public final class Benchmark {
  private Benchmark() {}

  /** Exits with status 2 on bad input, a wrong answer or any other failure. */
  public static void main(String[] args) {
    PrintStream out = new PrintStream(System.out, true, UTF_8);
    Options options = new Options();
    try {
      new CommandLine(options).setExpandAtFiles(false).parseArgs(args);
      if (options.help) {
        CommandLine.usage(new Options(), out);
        return;
      }
      options.validate();
      out.printf(
          "`bin/benchmark %s`%n%n%s%n", String.join(" ", args), MachineDescription.describe());
      run(options, out);
    } catch (BenchmarkException | CommandLine.ParameterException e) {
      fail(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      fail(e.toString());
    }
  }

  private static void run(Options options, PrintStream out) throws IOException {
    Path work = options.work;
    if (work == null) {
      work = Files.createTempDirectory("infix-benchmark");
      // Under root, a node runs as another user.
      work.toFile().setExecutable(true, false);
    }
    try {
      for (Path file : options.files) {
        Comparison comparison = new Comparison(Corpus.prepare(file, options.copies, work), options);
        for (Layout layout : options.layouts) {
          out.print(comparison.run(layout));
        }
      }
    } finally {
      if (options.work == null) {
        IOUtils.rm(work);
      }
    }
  }

  private static void fail(String message) {
    System.err.println("benchmark: " + message);
    System.exit(2);
  }
}
