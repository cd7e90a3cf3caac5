package org.infixsearch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.github.luben.zstd.Zstd;
import com.ibm.icu.text.CharsetDetector;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.apache.commons.compress.archivers.tar.TarUtils;
import org.apache.commons.io.input.NullInputStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.lucene.index.IndexWriter;
import org.infixsearch.cli.console.DisplayText;
import org.infixsearch.cli.index.IndexSnapshot;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tukaani.xz.MemoryLimitException;

/** What only a real process shows: signals, pipes and a small heap. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProcessTest {
  private Shell shell;
  private Process process;

  @BeforeEach
  void openShell(@TempDir Path directory) {
    shell = new Shell(directory);
  }

  @AfterEach
  void endProcess() throws InterruptedException {
    process.destroyForcibly().waitFor();
  }

  private void start(String... args) throws IOException, URISyntaxException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx32m", "-XX:+UseSerialGC", "--enable-native-access=ALL-UNNAMED"));
    command.add("-Djava.util.logging.config.file=/dev/null");
    command.addAll(List.of("-cp", classPath(), Main.class.getName()));
    command.addAll(List.of(args));
    ProcessBuilder builder = new ProcessBuilder(command).directory(shell.directory.toFile());
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
    process = builder.redirectError(shell.path("err").toFile()).start();
  }

  /** What the command ships with, and not the OpenSearch of the tests, whose codecs would load. */
  private static String classPath() throws URISyntaxException {
    StringJoiner path = new StringJoiner(File.pathSeparator);
    for (Class<?> type :
        List.of(
            Zstd.class,
            NullInputStream.class,
            ArrayUtils.class,
            CharsetDetector.class,
            Main.class,
            IndexWriter.class,
            JsonFactory.class,
            TarUtils.class,
            MemoryLimitException.class)) {
      path.add(
          Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString());
    }
    return path.toString();
  }

  @Test
  void afterSigkillTheNextRunGivesEveryLineOnce() throws Exception {
    int lines = 100_000;
    shell.write("a", UpdateTest.log("the same old story, told at some length ".repeat(3), lines));
    // It goes on to wait for standard input, so it cannot finish before it is killed.
    start("index", "a", "-");
    while (committedLines() == 0) {
      assertTrue(process.isAlive(), Files.readString(shell.path("err")));
      Thread.sleep(10);
    }
    process.destroyForcibly().waitFor();
    int kept = committedLines();
    assertTrue(kept < lines, "the run was killed too late");

    assertEquals(
        "Indexed " + DisplayText.count(lines - kept, "line") + " from 1 file.\n",
        shell.out("index", "a"));
    List<String> numbers = shell.out("search", "-oE", "[0-9]+", "a").lines().toList();
    assertEquals(lines, numbers.size());
    for (int line = 1; line <= lines; line++) {
      assertEquals("a:" + line + ":" + line, numbers.get(line - 1));
    }
  }

  private int committedLines() throws IOException {
    try (IndexSnapshot snapshot =
        shell.index().exists() ? IndexSnapshot.open(shell.index()) : IndexSnapshot.empty()) {
      return snapshot.reader().numDocs();
    }
  }

  @Test
  void aClosedPipeEndsQuietly() throws Exception {
    shell.write("a", UpdateTest.log("line", 50_000));
    shell.out("index", "a");
    start("search", "line", "a");
    try (BufferedReader out = process.inputReader(UTF_8)) {
      assertEquals("a:1:line 1", out.readLine());
    }
    assertEquals(0, process.waitFor());
    assertEquals("", Files.readString(shell.path("err")));
  }

  @Test
  void aMatchInALivePipeIsPrintedAtOnceAndTheLimitEndsTheSearch() throws Exception {
    start("search", "-m2", "hit", "-");
    BufferedReader out = process.inputReader(UTF_8);
    process.outputWriter(UTF_8).append("miss\nhit\n").flush();
    assertEquals("(standard input):2:hit", out.readLine());
    process.outputWriter(UTF_8).append("hit\n").flush();
    assertEquals("(standard input):3:hit", out.readLine());
    assertEquals(0, process.waitFor());
  }
}
