package org.infixsearch.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.LongStream;
import org.apache.lucene.util.IOSupplier;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.index.IndexFolder;
import org.infixsearch.cli.index.IndexUpdate;
import org.infixsearch.cli.index.LineWriter;
import org.infixsearch.cli.input.FileStamp;
import org.infixsearch.cli.input.Input;
import org.infixsearch.cli.input.InputFinder;
import org.infixsearch.cli.input.NameFilter;
import org.infixsearch.cli.input.ReadOptions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Logs live random lives, and after each event random searches agree with {@link NaiveGrep}. */
class RandomHistoryTest {
  private final Map<String, String> texts = new TreeMap<>();
  private Random random;
  private Shell shell;
  private String replay;

  static LongStream seeds() {
    return Shell.seeds(3);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void searchesGiveExactlyTodaysLines(long seed, @TempDir Path directory) throws IOException {
    begin(seed, directory);
    Files.createDirectory(shell.path("logs"));
    for (int step = 0; step < 25; step++) {
      for (int events = 1 + random.nextInt(3); events > 0; events--) {
        change(randomName());
      }
      if (random.nextInt(3) == 0) {
        dieWhileIndexing();
        assertEquals("", shell.run("check").err(), replay);
        change(randomName());
      }
      Map<String, List<String>> all = linesOf(new ArrayList<>(texts.keySet()));
      if (random.nextBoolean() && !texts.isEmpty()) {
        List<String> some = new ArrayList<>(texts.keySet());
        Collections.shuffle(some, random);
        some = some.subList(0, 1 + random.nextInt(some.size()));
        compare(NaiveGrep.random(random, randomPattern()), some, linesOf(some));
      }
      compare(NaiveGrep.EVERY_LINE, List.of("logs"), all);
      compare(NaiveGrep.random(random, randomPattern()), List.of("logs"), all);
    }
    assertEquals(0, shell.run("check").status(), replay);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void standardInputGivesWhatAFileGives(long seed, @TempDir Path directory) {
    begin(seed, directory);
    for (int round = 0; round < 300; round++) {
      String text = randomText(random.nextInt(200));
      shell.pipe(text);
      compare(
          NaiveGrep.random(random, randomPattern()),
          List.of("-"),
          Map.of("(standard input)", text.lines().toList()));
    }
  }

  private void begin(long seed, Path directory) {
    random = new Random(seed);
    shell = new Shell(directory);
    replay = Shell.replay(seed);
  }

  /** Commits as often as an update can, and stops dead at some opening of a file. */
  private void dieWhileIndexing() throws IOException {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Invocation invocation = new Invocation(shell.environment(nowhere, nowhere));
    InputFinder found =
        new InputFinder(List.of("logs"), new NameFilter(), IndexFolder::isMarker, invocation);
    List<Input> inputs = new ArrayList<>();
    for (Input input : found.inputs()) {
      IOSupplier<InputStream> mortal =
          () -> {
            if (random.nextInt(6) == 0) {
              throw new CancellationException();
            }
            return input.opener().get();
          };
      inputs.add(new Input(input.name(), input.key(), input.size(), FileStamp.NONE, mortal));
    }
    try (LineWriter writer = new LineWriter(shell.index(), 1, 1 + random.nextInt(2))) {
      new IndexUpdate(writer, new ReadOptions.Request(null, null, false), invocation)
          .run(inputs, found::lacks);
    } catch (CancellationException e) {
      // What was committed by now is what SIGKILL would have left.
    }
  }

  private void compare(NaiveGrep grep, List<String> paths, Map<String, List<String>> lines) {
    assertEquals(
        grep.run(lines), shell.run(grep.args(paths)), replay + ": " + grep + " in " + paths);
  }

  private Map<String, List<String>> linesOf(List<String> names) {
    Map<String, List<String>> lines = new LinkedHashMap<>();
    names.forEach(name -> lines.put(name, texts.get(name).lines().toList()));
    return lines;
  }

  private void change(String name) throws IOException {
    String text = texts.get(name);
    if (text == null || text.isEmpty()) {
      write(name, randomText(random.nextInt(12_000)));
      return;
    }
    switch (random.nextInt(10)) {
      case 0 -> write(name, text.substring(0, random.nextInt(text.length())));
      case 1 -> {
        StringBuilder edited = new StringBuilder(text);
        edited.setCharAt(random.nextInt(text.length()), 'X');
        FileTime modified = Files.getLastModifiedTime(shell.path(name));
        write(name, edited.toString());
        Files.setLastModifiedTime(shell.path(name), modified);
      }
      case 2 -> {
        Files.delete(shell.path(name));
        texts.remove(name);
      }
      case 3 -> {
        String rotated = randomName();
        Files.move(shell.path(name), shell.path(rotated), StandardCopyOption.REPLACE_EXISTING);
        texts.put(rotated, text);
        write(name, randomText(random.nextInt(6000)));
      }
      case 4 -> write(randomName(), text + randomText(random.nextInt(20)));
      default -> write(name, text + randomText(random.nextInt(random.nextBoolean() ? 5 : 500)));
    }
  }

  private void write(String name, String text) throws IOException {
    texts.put(name, text);
    shell.write(name, text);
    if (random.nextInt(5) == 0) {
      shell.write(
          name,
          Packer.compress(
              Packer.CODECS.get(random.nextInt(4)), Files.readAllBytes(shell.path(name))));
    }
  }

  private String randomName() {
    return "logs/" + random.nextInt(5);
  }

  private String randomPattern() {
    return randomText(1 + random.nextInt(5)).replace("\n", "");
  }

  private String randomText(int length) {
    StringBuilder text = new StringBuilder();
    random.ints(length, 0, 13).forEach(i -> text.append("aaaabbbbccé \n".charAt(i)));
    return text.toString();
  }
}
