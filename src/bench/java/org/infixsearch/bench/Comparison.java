package org.infixsearch.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.node.OnNodes;
import org.infixsearch.bench.search.Mode;
import org.infixsearch.bench.search.Questions;
import org.infixsearch.bench.search.SearchClass;
import org.infixsearch.bench.trial.Contestant;
import org.infixsearch.bench.trial.Engine;
import org.infixsearch.bench.trial.IngestCost;
import org.infixsearch.bench.trial.Layout;
import org.infixsearch.bench.trial.Platform;
import org.infixsearch.bench.trial.Task;
import org.infixsearch.bench.trial.Timing;
import org.infixsearch.bench.trial.Trial;

/** Compares the engines on one corpus. */
final class Comparison {
  private final Corpus corpus;
  private final Options options;
  private final Platform platform;
  private final List<Task> tasks = new ArrayList<>();

  Comparison(Corpus corpus, Options options) throws IOException {
    this.corpus = corpus;
    this.options = options;
    platform = Builds.platform(corpus, options);

    Set<SearchClass> classes = EnumSet.copyOf(options.classes);
    if (options.onNodes) {
      classes.retainAll(OnNodes.CLASSES);
    } else if (classes.contains(SearchClass.TYPED)) {
      classes.add(SearchClass.WORD);
    }
    say("finding the searches and their true answers");
    new Questions(corpus, options.seed, options.searches)
        .of(List.copyOf(classes))
        .forEach(
            (searchClass, questions) -> {
              for (Mode mode : searchClass.modes(options.modes())) {
                tasks.add(new Task(searchClass, mode, questions));
              }
            });
    tasks.removeIf(task -> task.questions().isEmpty());
    tasks.sort(Comparator.comparing(Task::mode));
  }

  /** Returns the report for one layout. */
  String run(Layout layout) throws IOException {
    // A merged index is made from a live one, so it has no ingest of its own.
    Map<Engine, IngestCost> costs =
        options.ingest && layout != Layout.MERGED ? measureIngest(layout) : Map.of();
    Map<Engine, Long> sizes = new EnumMap<>(Engine.class);
    List<List<Timing>> forks = new ArrayList<>();
    while (forks.size() < options.forks) {
      forks.add(timeInNewJvms(layout, sizes));
    }
    say(layout + ": done");
    return new Report(corpus, layout, options.engines())
        .indexes(sizes, costs)
        .searches(Timing.medians(forks), options.each)
        .toString();
  }

  private Map<Engine, IngestCost> measureIngest(Layout layout) throws IOException {
    Map<Engine, IngestCost> costs = new EnumMap<>(Engine.class);
    for (Engine engine : options.engines()) {
      if (engine != Engine.SCAN) {
        say(layout + ": measuring ingest by " + engine);
        costs.put(engine, platform.ingest(engine, layout));
      }
    }
    return costs;
  }

  /** Starts the engines, notes the sizes of their indexes, and runs a trial. */
  private List<Timing> timeInNewJvms(Layout layout, Map<Engine, Long> sizes) throws IOException {
    List<Contestant> contestants = new ArrayList<>();
    try {
      List<Trial.Turn> turns = new ArrayList<>();
      for (Engine engine : Engine.values()) {
        List<Task> own = layout.canBeSearched() ? tasksOf(engine) : List.of();
        if (options.engines().contains(engine) || !own.isEmpty()) {
          say(layout + ": preparing " + engine);
          Contestant contestant = platform.start(engine, layout, own);
          contestants.add(contestant);
          sizes.put(engine, contestant.indexBytes());
          own.forEach(task -> turns.add(new Trial.Turn(engine, contestant, task)));
        }
      }
      if (options.rounds == 0) {
        return List.of();
      }
      say(layout + ": timing");
      turns.sort(Comparator.comparingInt(turn -> tasks.indexOf(turn.task())));
      return options.trial().run(turns);
    } finally {
      IOUtils.close(contestants);
    }
  }

  /**
   * The scan for words is the measure of typed regexps, so it runs whichever engines are chosen.
   */
  private List<Task> tasksOf(Engine engine) {
    return tasks.stream()
        .filter(
            task ->
                task.searchClass() == SearchClass.WORD
                    ? engine == Engine.SCAN
                    : options.engines().contains(engine) && platform.supports(engine, task))
        .toList();
  }

  private void say(String what) {
    long seconds = ManagementFactory.getRuntimeMXBean().getUptime() / 1000;
    System.err.printf(
        Locale.ROOT, "%3d:%02d  %s, %s%n", seconds / 60, seconds % 60, corpus.name(), what);
  }
}
