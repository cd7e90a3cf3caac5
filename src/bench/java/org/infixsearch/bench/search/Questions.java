package org.infixsearch.bench.search;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.Line;

/**
 * The searches of a corpus, with their true answers. Each class is drawn when it is first needed,
 * and kept in a file. One that the corpus cannot fill, such as frequent in random text, has fewer
 * searches or none.
 */
public record Questions(Corpus corpus, long seed, int perClass) {
  private static final int SAMPLE_LINES = 20_000;

  /** Keys are few, as the scan keeps every text that follows one. */
  private static final int MAX_KEYS = 10;

  /** Returns the questions of these classes. */
  public Map<SearchClass, List<Question>> of(List<SearchClass> classes) throws IOException {
    List<SearchClass> missing = classes.stream().filter(c -> Files.notExists(file(c))).toList();
    if (!missing.isEmpty()) {
      draw(missing);
    }
    Map<SearchClass, List<Question>> questions = new EnumMap<>(SearchClass.class);
    for (SearchClass searchClass : classes) {
      questions.put(searchClass, read(file(searchClass)));
    }
    return questions;
  }

  private void draw(List<SearchClass> classes) throws IOException {
    List<String> sample = sampleLines();
    Map<SearchClass, List<Tally>> tallies = new EnumMap<>(SearchClass.class);
    for (SearchClass searchClass : classes) {
      List<Search> drawn = new Sampler(sample, seed).draw(searchClass, candidates(searchClass));
      tallies.put(searchClass, drawn.stream().map(s -> new Tally(searchClass, s, corpus)).toList());
    }

    List<Tally> all = tallies.values().stream().flatMap(List::stream).toList();
    corpus.forEachBatch(
        LineBlock.MAX_LINES,
        lines -> {
          LineBlock block = new LineBlock(lines);
          all.parallelStream().forEach(tally -> tally.add(block));
        });

    for (Map.Entry<SearchClass, List<Tally>> entry : tallies.entrySet()) {
      write(
          file(entry.getKey()),
          entry.getValue().stream()
              .filter(Tally::fitsClass)
              .limit(wanted(entry.getKey()))
              .map(Tally::toQuestion)
              .toArray(Question[]::new));
    }
  }

  private int wanted(SearchClass searchClass) {
    return switch (searchClass) {
      case TYPED, WORD -> Integer.MAX_VALUE;
      case KEY -> Math.min(perClass, MAX_KEYS);
      default -> perClass;
    };
  }

  /** Returns how many to draw, as many will have too few or too many hits. */
  private int candidates(SearchClass searchClass) {
    return switch (searchClass) {
      case RARE, MEDIUM -> 30 * perClass;
      case FREQUENT -> 10 * perClass;
      case ABSENT, KEY -> 3 * wanted(searchClass);
      default -> perClass;
    };
  }

  /** Samples by a reservoir. */
  private List<String> sampleLines() throws IOException {
    Random random = new Random(seed);
    List<String> sample = new ArrayList<>();
    corpus.forEachBatch(
        SAMPLE_LINES,
        lines -> {
          for (Line line : lines) {
            int slot = random.nextInt(line.number() + 1);
            if (sample.size() < SAMPLE_LINES) {
              sample.add(line.text());
            } else if (slot < SAMPLE_LINES) {
              sample.set(slot, line.text());
            }
          }
        });
    return sample;
  }

  private Path file(SearchClass searchClass) {
    return corpus.resolve("searches").resolve(searchClass + "-" + perClass + "-seed-" + seed);
  }

  /** Writes the whole file or none, because a later run trusts any file that it finds. */
  private static void write(Path file, Question[] questions) throws IOException {
    Path partial = Files.createDirectories(file.getParent()).resolve("partial");
    try (ObjectOutputStream out = new ObjectOutputStream(Files.newOutputStream(partial))) {
      out.writeObject(questions);
    }
    Files.move(partial, file);
  }

  private static List<Question> read(Path file) throws IOException {
    try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(file))) {
      return List.of((Question[]) in.readObject());
    } catch (ClassNotFoundException e) {
      throw new IOException(file + " is from another version of the benchmark; delete it", e);
    }
  }
}
