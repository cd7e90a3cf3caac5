package org.infixsearch.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.infixsearch.bench.corpus.BenchmarkException;
import org.infixsearch.bench.search.Mode;
import org.infixsearch.bench.search.SearchClass;
import org.infixsearch.bench.trial.Engine;
import org.infixsearch.bench.trial.Jvm;
import org.infixsearch.bench.trial.Layout;
import org.infixsearch.bench.trial.Trial;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line. */
@Command(
    name = "benchmark",
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    description = "Measures Infix beside its peers, and prints tables in Markdown.")
final class Options {
  private static final Set<Engine> IN_LUCENE = EnumSet.range(Engine.INFIX, Engine.KEYWORD);
  private static final Set<Engine> ON_NODES =
      EnumSet.of(Engine.INFIX, Engine.BASELINE, Engine.KEYWORD, Engine.WILDCARD_FIELD);
  private static final Set<Mode> MODES_IN_LUCENE = EnumSet.range(Mode.COUNT, Mode.NEWEST);
  private static final Set<Mode> MODES_ON_NODES =
      EnumSet.of(Mode.COUNT, Mode.RANGE, Mode.DASHBOARD);

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "Lines in UTF-8, plain or .gz.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--copies",
      paramLabel = "N",
      description = "Repeat the text, with digits and hex ids shuffled in each copy.")
  int copies = 1;

  @Option(names = "--node", description = "Measure over HTTP, on local OpenSearch nodes.")
  boolean onNodes;

  @Option(
      names = "--engines",
      paramLabel = "NAME",
      split = ",",
      description =
          "${COMPLETION-CANDIDATES}. Default: infix, any baseline, and checked or, on a node,"
              + " wildcard-field.")
  private List<Engine> engines = new ArrayList<>();

  @Option(
      names = "--baseline",
      paramLabel = "PATH",
      description = "Another build of Infix: its library jar or, with --node, its checkout.")
  @Nullable Path baseline;

  @Option(
      names = "--layouts",
      paramLabel = "NAME",
      split = ",",
      description = "${COMPLETION-CANDIDATES}. The last two are not searched. Default: live.")
  List<Layout> layouts = List.of(Layout.LIVE);

  @Option(
      names = "--classes",
      paramLabel = "NAME",
      split = ",",
      description = "${COMPLETION-CANDIDATES}. Default: those up to typed.")
  List<SearchClass> classes = List.copyOf(EnumSet.range(SearchClass.ABSENT, SearchClass.TYPED));

  @Option(
      names = "--modes",
      paramLabel = "NAME",
      split = ",",
      description =
          "cold, bool, range, filtered, deleted, top10, newest, or the default, count."
              + " On a node: count, range, dashboard.")
  private List<Mode> modes = List.of(Mode.COUNT);

  @Option(names = "--searches", paramLabel = "N", description = "In each class. Default: 40.")
  int searches = 40;

  @Option(names = "--seed", paramLabel = "N", description = "For the searches. Default: 1.")
  long seed = 1;

  @Option(
      names = "--warm-up",
      paramLabel = "MS",
      description = "For each engine and row. Default: 800, or on a node 10000.")
  private @Nullable Integer warmUpMillis;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "Of timing; 0 only builds the indexes and draws the searches. Default: 3.")
  int rounds = 3;

  @Option(
      names = "--forks",
      paramLabel = "N",
      description = "Time in N JVMs for each engine, as no two compile alike. Default: 1.")
  int forks = 1;

  @Option(names = "--ingest", description = "Build each index anew, and report what that costs.")
  boolean ingest;

  @Option(names = "--each", description = "Also report each search.")
  boolean each;

  @Option(
      names = "--work",
      paramLabel = "DIR",
      description = "Keep texts, searches and indexes here, and use them again.")
  @Nullable Path work;

  @Option(
      names = "--keep-index",
      description = "Use Infix's kept index even if Infix has changed since it was built.")
  boolean keepIndex;

  @Option(names = "--heap", paramLabel = "SIZE", description = "Of each engine. Default: 2g.")
  private String heap = "2g";

  @Option(
      names = "--jvm",
      paramLabel = "FLAG",
      description = "A flag for the engines' JVMs, in which {engine} becomes the engine's name.")
  private List<String> jvmFlags = new ArrayList<>();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  void validate() {
    files.forEach(file -> require(Files.isRegularFile(file), file + " is not a file"));
    require(
        copies > 0 && searches > 0 && forks > 0,
        "--copies, --searches and --forks must be positive");
    require(rounds >= 0, "--rounds must not be negative");
    require(!trial().warmUp().isNegative(), "--warm-up must not be negative");
    requireAmong(engines(), onNodes ? ON_NODES : IN_LUCENE);
    requireAmong(modes, onNodes ? MODES_ON_NODES : MODES_IN_LUCENE);
    require(
        !onNodes || layouts.stream().allMatch(Layout::canBeSearched),
        "a node cannot be given the layouts sorted and updated");
    if (baseline == null) {
      require(!engines.contains(Engine.BASELINE), "the engine baseline needs --baseline");
    } else if (onNodes) {
      require(
          Files.isDirectory(baseline.resolve("target/releases")),
          baseline + " is not a checkout of Infix in which 'mvn package' has run");
    } else {
      require(Files.isRegularFile(baseline), baseline + " is not a jar");
    }
  }

  private <T> void requireAmong(List<T> chosen, Set<T> known) {
    String where = onNodes ? "with" : "without";
    require(known.containsAll(chosen), where + " --node, choose among " + known);
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new BenchmarkException(message);
    }
  }

  /** Returns the engines. The first is the one with which the others are compared. */
  List<Engine> engines() {
    Set<Engine> chosen =
        engines.isEmpty()
            ? EnumSet.of(Engine.INFIX, onNodes ? Engine.WILDCARD_FIELD : Engine.CHECKED)
            : EnumSet.copyOf(engines);
    if (baseline != null) {
      chosen.add(Engine.BASELINE);
    }
    return List.copyOf(chosen);
  }

  /** Cold counts come with warm ones, which are their warm-up. */
  List<Mode> modes() {
    Set<Mode> chosen = EnumSet.copyOf(modes);
    if (chosen.contains(Mode.COLD)) {
      chosen.add(Mode.COUNT);
    }
    return List.copyOf(chosen);
  }

  Trial trial() {
    int millis = warmUpMillis != null ? warmUpMillis : onNodes ? 10_000 : 800;
    return new Trial(Duration.ofMillis(millis), rounds);
  }

  Jvm jvm() {
    return new Jvm(heap, jvmFlags);
  }
}
