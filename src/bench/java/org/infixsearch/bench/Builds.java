package org.infixsearch.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.lucene.InLucene;
import org.infixsearch.bench.node.OnNodes;
import org.infixsearch.bench.trial.Engine;
import org.infixsearch.bench.trial.Platform;

/** Knows where the builds of Infix are, and sees to it that none is given another's index. */
final class Builds {
  /** This checkout, which {@code bin/benchmark} names. */
  private static final Path ROOT = Path.of(System.getProperty("infix.root", ""));

  private static final Path CLASSES = ROOT.resolve("target/classes");

  private Builds() {}

  /** Returns the platform that the options ask for, with no outdated index left on it. */
  static Platform platform(Corpus corpus, Options options) throws IOException {
    boolean onNodes = options.onNodes;
    Map<Engine, Path> builds = new EnumMap<>(Map.of(Engine.INFIX, onNodes ? ROOT : CLASSES));
    if (options.engines().contains(Engine.INFIX) && !options.keepIndex) {
      dropIfOutdated(folder(corpus, Engine.INFIX, onNodes), CLASSES, options);
    }
    Path baseline = options.baseline;
    if (baseline != null) {
      builds.put(Engine.BASELINE, baseline.toAbsolutePath());
      Path code = onNodes ? baseline.resolve("target/releases") : baseline;
      dropIfOutdated(folder(corpus, Engine.BASELINE, onNodes), code, options);
    }
    return onNodes
        ? new OnNodes(corpus, options.jvm(), builds)
        : new InLucene(corpus, options.jvm(), builds);
  }

  private static Path folder(Corpus corpus, Engine engine, boolean onNodes) {
    return corpus.resolve(onNodes ? OnNodes.folder(engine) : engine.toString());
  }

  /** Empties a folder that was filled by other code, or with a heap that gives other trees. */
  private static void dropIfOutdated(Path folder, Path code, Options options) throws IOException {
    Path stamp = folder.resolve("built-by");
    String builder = checksum(code) + " " + options.jvm().heap();
    if (Files.notExists(stamp) || !Files.readString(stamp).equals(builder)) {
      IOUtils.rm(folder);
      Files.createDirectories(folder);
      Files.writeString(stamp, builder);
    }
  }

  /** Takes a file or a folder. */
  private static long checksum(Path code) throws IOException {
    CRC32C checksum = new CRC32C();
    try (Stream<Path> paths = Files.walk(code.toRealPath())) {
      for (Path file : paths.filter(Files::isRegularFile).sorted().toList()) {
        checksum.update(Files.readAllBytes(file));
      }
    }
    return checksum.getValue();
  }
}
