package org.infixsearch.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Random lines that differ only in their numbers and ids, and so have few shapes. The fixed words
 * are of the same few letters as the ids, so that a pattern can match in either, or across both.
 */
public final class Templates {
  private static final List<String> ALPHABETS =
      List.of("01", "019", "0123456789", "01ab", "1aF", "1abk", "01aKsZ");

  private static final List<String> JOINTS =
      List.of(" ", " ", " ", "-", ":", ".", "=", ", ", "_", "", "é", "\u212A", "*", "\"", "[");

  private final Random random;
  private final List<List<Supplier<String>>> templates;

  public Templates(Random random) {
    this.random = random;
    List<String> words =
        Stream.generate(() -> Texts.over(random, "aabbFksZ", 1 + random.nextInt(5)))
            .limit(8)
            .toList();
    templates = Stream.generate(() -> template(words)).limit(5 + random.nextInt(20)).toList();
  }

  private List<Supplier<String>> template(List<String> words) {
    List<Supplier<String>> parts = new ArrayList<>();
    for (int left = 1 + random.nextInt(9); left > 0; left--) {
      String word = random.nextInt(8) == 0 ? "v" + random.nextInt(20) : any(words);
      String joint = any(JOINTS);
      parts.add(random.nextInt(5) < 2 ? field() : () -> word);
      parts.add(() -> joint);
    }
    return parts;
  }

  /** Returns a maker of numbers or ids, which have a digit so that they are taken for such. */
  private Supplier<String> field() {
    String alphabet = any(ALPHABETS);
    int least = random.nextInt(30) == 0 ? 55 + random.nextInt(80) : random.nextInt(6);
    int spread = 1 + random.nextInt(2) * random.nextInt(5);
    // Now and then a value is unlike the others, so that it alone decides what the slot allows.
    return () -> {
      boolean odd = random.nextInt(300) == 0;
      String text =
          Texts.over(random, odd ? "1aFkZ" : alphabet, least + random.nextInt(odd ? 9 : spread));
      int at = random.nextInt(text.length() + 1);
      return text.substring(0, at) + random.nextInt(2) + text.substring(at);
    };
  }

  private String any(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Returns a line. Some templates are far more frequent than others. */
  public String line() {
    int index = random.nextInt(1 + random.nextInt(1 + random.nextInt(templates.size())));
    return templates.get(index).stream().map(Supplier::get).collect(Collectors.joining());
  }

  /** Returns documents with ids from 0, of which some repeat, and some have no value or two. */
  public Map<Integer, List<String>> model(int documents, boolean singleValued) {
    Map<Integer, List<String>> model = new TreeMap<>();
    for (int id = 0; id < documents; id++) {
      int values = singleValued || random.nextInt(10) > 0 ? 1 : random.nextInt(3);
      model.put(
          id,
          id > 0 && random.nextInt(12) == 0
              ? model.get(random.nextInt(id))
              : Stream.generate(this::line).limit(values).toList());
    }
    return model;
  }
}
