package org.infixsearch.bench.measure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.infixsearch.bench.corpus.TextSource;
import org.infixsearch.bench.engines.IndexKind;
import org.infixsearch.bench.results.BenchmarkException;
import org.infixsearch.bench.results.Cell;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.EnumNames;
import org.infixsearch.bench.results.Layout;
import org.infixsearch.bench.results.QueryClass;
import org.infixsearch.bench.results.QueryMode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** The command line, which every fork parses again. */
@Command(
    name = "benchmark",
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    description = "Measures Infix beside its peers, and writes report.md, results.tsv, chart.svg.")
public final class Settings {
  private static final int DEFAULT_LIMIT_MILLIS = 1200;
  private static final int HTTP_LIMIT_MILLIS = 10_000;

  /** What a later run can take from the work folder, beyond patterns and peers' indexes. */
  enum Reuse {
    PEER_TIMES,
    LIVE_PEERS,
    INFIX_INDEX
  }

  @Parameters(
      paramLabel = "LOG",
      description = "Files to measure on, plain or gzipped. Default: a synthetic log.")
  public List<Path> files = new ArrayList<>();

  @Option(
      names = "--synthetic",
      paramLabel = "KIND",
      split = ",",
      description = "Measure on seeded text: log, base64.")
  List<TextSource.Kind> synthetic = new ArrayList<>();

  @Option(names = "--size", paramLabel = "MB", description = "Of seeded text. Default: 32.")
  int megabytes = 32;

  @Option(names = "--seed", paramLabel = "N", description = "For text and patterns. Default: 1.")
  public long seed = 1;

  @Option(
      names = "--copies",
      paramLabel = "N",
      description = {
        "Repeat the text N times, with digits and hex ids remapped in each copy.",
        "Unless told otherwise, runs infix and positional alone."
      })
  public int copies = 1;

  @Option(
      names = "--engines",
      paramLabel = "NAME",
      split = ",",
      description = "infix, infix-deferred, positional, checked, keyword, scan. Default: all.")
  private List<Engine> engines = new ArrayList<>();

  @Option(
      names = "--classes",
      paramLabel = "NAME",
      split = ",",
      description = {
        "absent, rare, medium, frequent, short, ignore-case, wildcard, regexp,",
        "fuzzy, filtered, few-stretches, many-stretches, filtered-stretches. Default: all."
      })
  List<QueryClass> classes = List.of(QueryClass.values());

  @Option(
      names = "--modes",
      paramLabel = "NAME",
      split = ",",
      description = {
        "count, top10; after live ingest also range, bool, newest, deleted, cold,",
        "cold-unhinted, cold-random, facet, facet-by-reading;",
        "in OpenSearch count, range, discover, facet. Default: all."
      })
  List<QueryMode> modes = List.of(QueryMode.values());

  @Option(names = "--layouts", paramLabel = "NAME", split = ",", description = "merged, natural.")
  List<Layout> layouts = Layout.OF_BULK_LOAD;

  @Option(names = "--patterns", paramLabel = "N", description = "In each class. Default: 100.")
  int patterns = 100;

  @Option(names = "--time", paramLabel = "MS", description = "To time a cell. Default: 240.")
  int cellMillis = 240;

  @Option(
      names = "--limit",
      paramLabel = "MS",
      description = {
        "For one pass over a cell's patterns; a slower cell uses fewer of them.",
        "Keyword and scan get a quarter. Default for each copy: 1200, over HTTP 10000."
      })
  private @Nullable Integer limitMillis;

  /** Code that runs once in a query is compiled only after thousands of queries. */
  @Option(names = "--warm-up", paramLabel = "MS", description = "For each engine. Default: 16000.")
  int warmUpMillis = 16_000;

  @Option(
      names = "--heap",
      paramLabel = "SIZE",
      description = "Of each fork; Infix builds in a tenth of it. Default: 2g.")
  String heap = "2g";

  @Option(
      names = "--jvm",
      paramLabel = "FLAG",
      description = "A flag for the forks; {fork} becomes a name such as infix-search.")
  private List<String> jvmFlags = new ArrayList<>();

  @Option(
      names = "--work",
      paramLabel = "DIR",
      description = "Keep text, patterns, counts and peers' indexes here, and reuse them.")
  public @Nullable Path work;

  @Option(
      names = "--reuse",
      paramLabel = "WHAT",
      split = ",",
      description = "With --work, also reuse: peer-times, live-peers, infix-index.")
  List<Reuse> reuse = new ArrayList<>();

  @Option(
      names = "--opensearch",
      description = "Compare the substring and wildcard fields over HTTP, on a local node.")
  public boolean openSearch;

  @Option(
      names = "--live",
      description = {
        "Measure only live ingest: a refresh every 5,000 lines, merges in the",
        "background, and the queries on what that leaves."
      })
  public boolean liveOnly;

  @Option(
      names = "--bulk",
      description = "Measure only a bulk load and the queries. Default: both.")
  public boolean bulkOnly;

  @Option(
      names = "--writes",
      paramLabel = "HOW",
      description = {
        "For live ingest in Lucene: steady (the default); frequent, with a refresh",
        "every 200 lines; sorted newest first, with lines up to 20,000 late; or",
        "updates, where every other line replaces an old one. The last two time no queries."
      })
  WritePattern writes = WritePattern.STEADY;

  @Option(
      names = "--searching",
      description = "Repeat live ingest once, and count literals after each refresh.")
  boolean searching;

  @Option(
      names = "--typed",
      description = "After live ingest in Lucene, also time 34 searches as people type them.")
  boolean typed;

  @Option(
      names = "--budget",
      paramLabel = "MB",
      description = "Infix's memory budget, for live ingest in Lucene.")
  int budgetMegabytes;

  @Option(
      names = "--scaling",
      description = "Only time Ukkonen's algorithm on hard texts of up to 100 MB. Takes 12 GB.")
  public boolean scaling;

  @Option(
      names = "--keystrokes",
      description = {
        "Only time a search box: the top ten for 1 to 8 letters, beside trigrams",
        "and Lucene's infix suggester. With --opensearch, beside trigrams on a node."
      })
  public boolean keystrokes;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Repeat live ingest, for a range. Default: 1.")
  int runs = 1;

  @Option(
      names = "--shards",
      paramLabel = "N",
      description = "For live ingest in OpenSearch. Default: 1.")
  int shards = 1;

  @Option(
      names = "--clients",
      paramLabel = "N",
      description = "For live ingest in OpenSearch. Default: 1.")
  int clients = 1;

  @Option(
      names = "--combine",
      description = "Measure nothing: the files are results.tsv of earlier runs.")
  public boolean combine;

  @Option(names = "--out", paramLabel = "DIR", description = "Default: target/benchmark.")
  public Path out = projectRoot().resolve("target/benchmark");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  public boolean help;

  public List<String> arguments = List.of();

  public static Settings parse(String... args) {
    Settings settings = new Settings();
    CommandLine parser = new CommandLine(settings).setExpandAtFiles(false);
    spell(parser, TextSource.Kind.class);
    spell(parser, Engine.class);
    spell(parser, QueryClass.class);
    spell(parser, QueryMode.class);
    spell(parser, Layout.class);
    spell(parser, Reuse.class);
    spell(parser, WritePattern.class);
    parser.parseArgs(args);
    settings.arguments = List.of(args);
    settings.validate();
    return settings;
  }

  private static <E extends Enum<E>> void spell(CommandLine parser, Class<E> type) {
    parser.registerConverter(
        type,
        name -> {
          try {
            return EnumNames.parse(type, name);
          } catch (BenchmarkException e) {
            throw (TypeConversionException)
                new TypeConversionException(e.getMessage()).initCause(e);
          }
        });
  }

  private void validate() {
    require(megabytes > 0, "--size must be positive");
    require(
        runs > 0 && shards > 0 && clients > 0, "--runs, --shards and --clients must be positive");
    require(!liveOnly || !bulkOnly, "leave out --live and --bulk to measure both");
    require(Layout.OF_BULK_LOAD.containsAll(layouts), "the live layout is measured by --live");
    require(
        !searching || (writes == WritePattern.STEADY && clients == 1),
        "--searching needs steady writes from one client");
    require(
        !typed
            || (!openSearch
                && !bulkOnly
                && writes.canBeSearched()
                && liveEngines().contains(Engine.INFIX)),
        "--typed needs Infix's live index in Lucene, with each line once");
    require(budgetMegabytes >= 0, "--budget must not be negative");
    require(
        (writes == WritePattern.STEADY && budgetMegabytes == 0) || (liveOnly && !openSearch),
        "--writes and --budget need --live, in Lucene");
    require(copies > 0, "--copies must be positive");
    require(patterns > 0, "--patterns must be positive");
    require(cellMillis > 0, "--time must be positive");
    require(limitMillis() > 0, "--limit must be positive");
    require(warmUpMillis >= 0, "--warm-up must not be negative");
    require(reuse.isEmpty() || work != null, "--reuse needs --work");
    require(!combine || !files.isEmpty(), "--combine needs the results.tsv of earlier runs");
    require(
        openSearch || !engines.contains(Engine.WILDCARD_FIELD),
        "wildcard-field runs only with --opensearch");
    require(
        !openSearch
            || engines.isEmpty()
            || (liveOnly && Engine.LIVE_IN_OPENSEARCH.containsAll(engines)),
        "--opensearch has its own engines; with --live, choose among infix, infix-deferred, keyword and wildcard-field");
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new BenchmarkException(message);
    }
  }

  /** Returns the checkout, which {@code bin/benchmark} names. */
  static Path projectRoot() {
    return Path.of(System.getProperty("infix.root", ""));
  }

  public List<TextSource> sources() {
    List<TextSource> sources = new ArrayList<>();
    files.forEach(file -> sources.add(new TextSource.Log(file)));
    for (TextSource.Kind kind :
        files.isEmpty() && synthetic.isEmpty() ? List.of(TextSource.Kind.LOG) : synthetic) {
      sources.add(new TextSource.Synthetic(kind, megabytes * 1_000_000L, seed));
    }
    return sources;
  }

  List<Engine> engines() {
    if (engines.isEmpty()) {
      return copies > 1 ? List.of(Engine.INFIX, Engine.POSITIONAL) : Engine.IN_PROCESS;
    }
    return Engine.IN_PROCESS.stream().filter(engines::contains).toList();
  }

  /** Returns the engines that take part in live ingest or the queries after it. */
  List<Engine> liveEngines() {
    if (!engines.isEmpty()) {
      return engines.stream().distinct().sorted().toList();
    }
    if (openSearch) {
      return Engine.LIVE_IN_OPENSEARCH;
    }
    return copies > 1 ? engines() : Engine.LIVE;
  }

  /** Returns the engines that are searched during live ingest. A keyword would take hours. */
  List<Engine> searchedEngines() {
    return liveEngines().stream().filter(e -> searching && !e.readsEverything()).toList();
  }

  /** Returns those of the chosen cells in which an engine is timed after live ingest. */
  List<Cell> liveCells(Engine engine) {
    return cells(List.of(Layout.LIVE), mode -> mode != QueryMode.DISCOVER).stream()
        .filter(
            cell ->
                switch (engine) {
                  case KEYWORD -> false;
                  case SCAN -> cell.mode().isPlain() || cell.mode() == QueryMode.FACET;
                  case INFIX_DEFERRED ->
                      cell.mode() == QueryMode.COUNT
                          && cell.queryClass().compareTo(QueryClass.FREQUENT) <= 0;
                  default -> engine == Engine.INFIX || !cell.mode().isFacet();
                })
        .toList();
  }

  /** Tells whether any of these engines answers a chosen class from the case-folded index. */
  boolean needsFolded(List<Engine> searched) {
    return searched.stream()
        .anyMatch(e -> classes.stream().anyMatch(c -> IndexKind.borrowsFolded(e, c)));
  }

  /** Returns the flags for a JVM that is measured, the user's last so that they win. */
  List<String> jvmFlags(String fork) {
    // No query should pay for the heap's page faults; Lucene decodes postings with vectors.
    List<String> flags =
        new ArrayList<>(List.of("-XX:+AlwaysPreTouch", "--add-modules=jdk.incubator.vector"));
    jvmFlags.forEach(flag -> flags.add(flag.replace("{fork}", fork)));
    return flags;
  }

  long limitMillis() {
    if (limitMillis != null) {
      return limitMillis;
    }
    return (long) (openSearch ? HTTP_LIMIT_MILLIS : DEFAULT_LIMIT_MILLIS) * copies;
  }

  /** Returns the chosen classes and plain modes in the given layouts. */
  List<Cell> cells(List<Layout> inLayouts) {
    return cells(inLayouts, QueryMode::isPlain);
  }

  /** Returns the chosen classes in the given layouts, in those chosen modes that pass a test. */
  List<Cell> cells(List<Layout> inLayouts, Predicate<QueryMode> test) {
    List<Cell> cells = new ArrayList<>();

    for (Layout layout : inLayouts) {
      for (QueryClass queryClass : classes) {
        modes.stream()
            .filter(test.and(mode -> mode.covers(queryClass)))
            .forEach(mode -> cells.add(new Cell(layout, queryClass, mode)));
      }
    }
    return cells;
  }
}
