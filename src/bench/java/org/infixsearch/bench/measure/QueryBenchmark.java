package org.infixsearch.bench.measure;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/**
 * Samples the time of single calls with JMH.
 *
 * <p>JMH runs inside the engine's own {@link Fork} and does not fork again: a JVM for each cell
 * would spend most of the run starting and warming up.
 */
@State(Scope.Thread)
public class QueryBenchmark {
  private static volatile @Nullable Workload current;

  private final Workload workload = Objects.requireNonNull(current, "run me with bin/benchmark");

  /** Runs the next pattern. */
  @Benchmark
  @BenchmarkMode(org.openjdk.jmh.annotations.Mode.SampleTime)
  @OutputTimeUnit(TimeUnit.MICROSECONDS)
  public int search() throws IOException {
    return workload.next();
  }

  /** Returns the distribution of the calls' times, in microseconds. */
  static Statistics sample(Workload workload, long warmUpNanos, long nanos) {
    current = workload;
    Options options =
        new OptionsBuilder()
            .include(QueryBenchmark.class.getName())
            .forks(0)
            .syncIterations(false)
            .warmupIterations(warmUpNanos > 0 ? 1 : 0)
            .warmupTime(TimeValue.nanoseconds(warmUpNanos))
            .measurementIterations(1)
            .measurementTime(TimeValue.nanoseconds(nanos))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    try {
      return new Runner(options).runSingle().getPrimaryResult().getStatistics();
    } catch (RunnerException e) {
      throw new IllegalStateException("JMH failed on " + workload.cell(), e);
    }
  }
}
