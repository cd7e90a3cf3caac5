package org.infixsearch.bench.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.CorpusReader;
import org.infixsearch.bench.engines.OpenSearchNode;
import org.infixsearch.bench.keystroke.KeystrokeTimes;
import org.infixsearch.bench.keystroke.Keystrokes;
import org.infixsearch.bench.keystroke.LuceneBox;
import org.infixsearch.bench.keystroke.NaiveTopTen;
import org.infixsearch.bench.keystroke.NodeBox;
import org.infixsearch.bench.keystroke.SearchBox;
import org.infixsearch.bench.keystroke.SuggesterBox;
import org.infixsearch.bench.results.BenchmarkException;
import org.infixsearch.bench.results.EnumNames;
import org.infixsearch.bench.results.ProgressLog;

/**
 * Times the top ten for each keystroke in a search box, in Lucene or on a node. In Lucene each
 * engine has a JVM of its own, which leaves its rows in the corpus's folder.
 */
public final class KeystrokeComparison {
  private enum Contestant {
    INFIX,
    TRIGRAMS,
    SUGGESTER
  }

  private final Corpus corpus;
  private final Settings settings;

  public KeystrokeComparison(Corpus corpus, Settings settings) {
    this.corpus = corpus;
    this.settings = settings;
  }

  /** Returns a Markdown table of microseconds. */
  public String run() throws IOException, InterruptedException {
    StringBuilder table = new StringBuilder(KeystrokeTimes.HEADER);
    if (settings.openSearch) {
      return table.append(onNode()).toString();
    }
    for (Contestant contestant : Contestant.values()) {
      table.append(inFork(contestant));
    }
    return table.toString();
  }

  private String onNode() throws IOException, InterruptedException {
    List<String> lines = lines();
    List<String> keystrokes = Keystrokes.sample(lines, settings.patterns, settings.seed);
    ProgressLog.say("starting a node");
    try (OpenSearchNode node =
        new OpenSearchNode(
            Settings.projectRoot(),
            settings.heap,
            settings.jvmFlags("opensearch"),
            corpus.folder().resolve("node.log"))) {
      NodeBox infix = NodeBox.infix(node, lines);
      NodeBox trigrams = NodeBox.trigrams(node, lines);
      NaiveTopTen.check(lines, keystrokes, infix::lines);
      ProgressLog.say("timing keystrokes");
      // Both go through the same code for HTTP, which neither should have to warm up alone.
      KeystrokeTimes.warmUp(infix, keystrokes, settings.warmUpMillis);
      KeystrokeTimes.warmUp(trigrams, keystrokes, settings.warmUpMillis);
      return rows(Contestant.INFIX, infix, keystrokes)
          + rows(Contestant.TRIGRAMS, trigrams, keystrokes);
    }
  }

  private String inFork(Contestant contestant) throws IOException, InterruptedException {
    String name = EnumNames.of(contestant) + "-keystrokes";
    ProgressLog.say("timing " + name);
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xms" + settings.heap, "-Xmx" + settings.heap));
    command.add("--enable-native-access=ALL-UNNAMED");
    command.addAll(settings.jvmFlags(name));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), getClass().getName()));
    command.addAll(List.of(contestant.name(), corpus.folder().toString()));
    command.addAll(settings.arguments);
    Path log = corpus.folder().resolve(name + ".log");
    Process fork =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Runtime.getRuntime().addShutdownHook(new Thread(fork::destroy));
    if (fork.waitFor() != 0) {
      throw new BenchmarkException(name + " failed:\n" + Files.readString(log).strip());
    }
    return Files.readString(rowsFile(contestant));
  }

  /** Takes the contestant, the corpus's folder, and the arguments of the whole run. */
  public static void main(String[] args) throws IOException {
    Settings settings = Settings.parse(Arrays.copyOfRange(args, 2, args.length));
    KeystrokeComparison comparison =
        new KeystrokeComparison(new Corpus(Path.of(args[1])), settings);
    Contestant contestant = Contestant.valueOf(args[0]);
    Files.writeString(comparison.rowsFile(contestant), comparison.inLucene(contestant));
  }

  private String inLucene(Contestant contestant) throws IOException {
    List<String> lines = lines();
    List<String> keystrokes = Keystrokes.sample(lines, settings.patterns, settings.seed);
    Path folder = corpus.folder().resolve(EnumNames.of(contestant) + "-keystrokes");
    return switch (contestant) {
      case INFIX -> {
        if (!settings.reuse.contains(Settings.Reuse.INFIX_INDEX)) {
          IOUtils.rm(folder);
        }
        try (LuceneBox box = LuceneBox.infix(folder, lines)) {
          NaiveTopTen.check(lines, keystrokes, box::lines);
          yield rows(contestant, box, keystrokes);
        }
      }
      case TRIGRAMS -> {
        try (LuceneBox box = LuceneBox.trigrams(folder, lines)) {
          yield rows(contestant, box, keystrokes);
        }
      }
      case SUGGESTER -> {
        try (SuggesterBox box = new SuggesterBox(folder, lines)) {
          yield rows(contestant, box, keystrokes);
        }
      }
    };
  }

  private String rows(Contestant contestant, SearchBox box, List<String> keystrokes)
      throws IOException {
    String name = EnumNames.of(contestant);
    KeystrokeTimes.warmUp(box, keystrokes, settings.warmUpMillis);
    String counting =
        contestant == Contestant.SUGGESTER ? "" : KeystrokeTimes.row(name, box, keystrokes, true);
    return counting + KeystrokeTimes.row(name, box, keystrokes, false);
  }

  private List<String> lines() throws IOException {
    try (CorpusReader reader = corpus.lines()) {
      return reader.next(Integer.MAX_VALUE);
    }
  }

  private Path rowsFile(Contestant contestant) {
    return corpus.folder().resolve(EnumNames.of(contestant) + "-keystrokes.md");
  }
}
