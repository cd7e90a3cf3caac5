package org.infixsearch.bench.trial;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.infixsearch.bench.corpus.BenchmarkException;
import org.infixsearch.bench.search.Mode;

/**
 * Times engines in rounds. In a round, the engines take turns at one task after another, so that a
 * slow spell of the machine hits them alike, and spoils at most one round of any search.
 *
 * @param warmUp the least time that each engine spends on each task before it is timed
 */
public record Trial(Duration warmUp, int rounds) {
  /** Each task is warmed up again after the others, which make the JIT discard some of its code. */
  private static final int WARM_UP_ROUNDS = 2;

  /** A quick task is repeated, as its first pass finds the processor's caches filled by others. */
  private static final Duration TIMED_TURN = Duration.ofMillis(20);

  /** One engine's part in one task. */
  public record Turn(Engine engine, Contestant contestant, Task task) {
    private List<Timing> take(Duration atLeast) throws IOException {
      try {
        double[] seconds = contestant.time(task, atLeast);
        return IntStream.range(0, seconds.length)
            .mapToObj(i -> new Timing(engine, task, task.questions().get(i), seconds[i]))
            .toList();
      } catch (BenchmarkException e) {
        throw (BenchmarkException)
            new BenchmarkException(engine + " on " + task + ": " + e.getMessage()).initCause(e);
      }
    }
  }

  /** Takes the turns in the order given, and returns each search's median of the rounds. */
  public List<Timing> run(List<Turn> turns) throws IOException {
    // Cold tasks come last, because they empty the page cache.
    List<Turn> cold = turns.stream().filter(turn -> turn.task.mode() == Mode.COLD).toList();
    List<Turn> warm = turns.stream().filter(turn -> turn.task.mode() != Mode.COLD).toList();
    for (int round = 0; round < WARM_UP_ROUNDS; round++) {
      for (Turn turn : warm) {
        turn.take(warmUp.dividedBy(WARM_UP_ROUNDS));
      }
    }
    return Stream.concat(time(warm).stream(), time(cold).stream()).toList();
  }

  private List<Timing> time(List<Turn> turns) throws IOException {
    List<List<Timing>> byRound = new ArrayList<>();
    while (byRound.size() < rounds) {
      List<Timing> round = new ArrayList<>();
      for (Turn turn : turns) {
        round.addAll(turn.take(TIMED_TURN));
      }
      byRound.add(round);
    }
    return Timing.medians(byRound);
  }
}
