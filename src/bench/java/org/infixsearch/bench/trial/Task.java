package org.infixsearch.bench.trial;

import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.infixsearch.bench.corpus.BenchmarkException;
import org.infixsearch.bench.search.Mode;
import org.infixsearch.bench.search.Question;
import org.infixsearch.bench.search.SearchClass;

/** The searches of one class in one mode: a row of the report. */
public record Task(SearchClass searchClass, Mode mode, List<Question> questions)
    implements Serializable {
  /** Cold searches are few, as evicting the files before each takes far longer than it does. */
  private static final int MAX_COLD_SEARCHES = 15;

  public Task {
    questions =
        questions.stream().limit(mode == Mode.COLD ? MAX_COLD_SEARCHES : Long.MAX_VALUE).toList();
  }

  /**
   * Runs all the searches once, and again until the time is up. Returns each one's median, in
   * seconds.
   *
   * @throws BenchmarkException if any answer is not the true one
   */
  public double[] time(Searcher searcher, Duration atLeast) throws IOException {
    List<double[]> passes = new ArrayList<>();
    long start = System.nanoTime();
    do {
      double[] pass = new double[questions.size()];
      for (int i = 0; i < pass.length; i++) {
        pass[i] = time(searcher, questions.get(i));
      }
      passes.add(pass);
    } while (System.nanoTime() - start < atLeast.toNanos());
    return IntStream.range(0, questions.size())
        .mapToDouble(i -> Timing.median(passes.stream().mapToDouble(pass -> pass[i])))
        .toArray();
  }

  private double time(Searcher searcher, Question question) throws IOException {
    searcher.prepare(question.search(), mode);
    long start = System.nanoTime();
    int answer = searcher.answer(question.search(), mode);
    long nanos = System.nanoTime() - start;
    if (answer != question.answer(mode)) {
      throw new BenchmarkException(
          "the answer is %s, where a scan finds %s: %s"
              .formatted(answer, question.answer(mode), question.search()));
    }
    return nanos / 1e9;
  }

  @Override
  public String toString() {
    return searchClass + (mode == Mode.COUNT ? "" : ", " + mode);
  }
}
