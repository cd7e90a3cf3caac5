package org.infixsearch.bench.corpus;

import static org.infixsearch.bench.results.QueryClass.ABSENT;
import static org.infixsearch.bench.results.QueryClass.FILTERED;
import static org.infixsearch.bench.results.QueryClass.FREQUENT;
import static org.infixsearch.bench.results.QueryClass.FUZZY;
import static org.infixsearch.bench.results.QueryClass.IGNORE_CASE;
import static org.infixsearch.bench.results.QueryClass.MEDIUM;
import static org.infixsearch.bench.results.QueryClass.RARE;
import static org.infixsearch.bench.results.QueryClass.REGEXP;
import static org.infixsearch.bench.results.QueryClass.SHORT;
import static org.infixsearch.bench.results.QueryClass.WILDCARD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.infixsearch.bench.results.QueryClass;

/**
 * Draws patterns from a corpus by a seed. A <i>stretch</i> is a substring with a random length and
 * a random place in a random line, with no regard to words; lengths are in code points. No pattern
 * is drawn twice.
 *
 * <ul>
 *   <li>Rare, medium, frequent: a stretch of 3 to 24, put in its class by its true count.
 *   <li>Absent: such a stretch with one character changed to another of its line, if no line has
 *       the result.
 *   <li>Short: a stretch of 1 or 2.
 *   <li>Ignore-case: a stretch of 3 to 24 that has letters, each put in a random case.
 *   <li>Wildcard: a stretch of 3 to 12 from each half, or each third, of a line, joined by {@code
 *       *}.
 *   <li>Regexp: a stretch of 8 to 24 that has digits and three other characters in a row, with
 *       {@code [0-9]+} for each run of digits.
 *   <li>Fuzzy: a stretch of 8 to 24 with one character changed, searched within one edit.
 *   <li>Filtered: a frequent pattern and a random bucket, which holds a thousandth of the lines.
 * </ul>
 *
 * <p>A class that the corpus cannot fill, such as frequent in random text, has fewer patterns or
 * none.
 */
final class NeedleSampler {
  private static final int SAMPLE_LINES = 20_000;
  private static final int MAX_LENGTH = 24;
  private static final int CANDIDATES_PER_LITERAL = 30;
  private static final int CANDIDATES_PER_ABSENT = 3;
  private static final int ATTEMPTS_PER_CANDIDATE = 100;

  private final Corpus corpus;
  private final Random random;
  private final int perClass;
  private final List<String> sample = new ArrayList<>();
  private int lineCount;

  private NeedleSampler(Corpus corpus, long seed, int perClass) {
    this.corpus = corpus;
    this.random = new Random(seed);
    this.perClass = perClass;
  }

  /** Draws up to {@code perClass} needles of every class, and counts their hits. */
  static NeedleSet draw(Corpus corpus, long seed, int perClass) throws IOException {
    NeedleSampler draw = new NeedleSampler(corpus, seed, perClass);
    draw.sampleLines();
    List<Needle> needles = draw.byFrequency();
    needles.addAll(draw.byShape(needles));
    needles.addAll(FacetSampler.draw(corpus, draw.sample, draw.random));
    return new NeedleSet(needles);
  }

  private void sampleLines() throws IOException {
    try (CorpusReader lines = corpus.lines()) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        int slot = random.nextInt(++lineCount);
        if (sample.size() < SAMPLE_LINES) {
          sample.add(line);
        } else if (slot < SAMPLE_LINES) {
          sample.set(slot, line);
        }
      }
    }
  }

  private List<Needle> byFrequency() throws IOException {
    List<Needle> candidates = distinct(perClass * CANDIDATES_PER_LITERAL, this::literal);
    candidates.addAll(distinct(perClass * CANDIDATES_PER_ABSENT, this::absent));
    List<Needle> counted = TrueHitCounter.count(corpus, candidates);
    List<Needle> needles = new ArrayList<>();
    for (QueryClass queryClass : List.of(ABSENT, RARE, MEDIUM, FREQUENT)) {
      counted.stream()
          .filter(needle -> (needle.queryClass() == ABSENT) == (queryClass == ABSENT))
          .filter(needle -> QueryClass.byFrequency(needle.hits().all(), lineCount) == queryClass)
          .limit(perClass)
          .forEach(needle -> needles.add(needle.withClass(queryClass)));
    }
    return needles;
  }

  private List<Needle> byShape(List<Needle> literals) throws IOException {
    List<Needle> needles = distinct(perClass, this::oneOrTwoCharacters);
    needles.addAll(distinct(perClass, this::ignoreCase));
    needles.addAll(distinct(perClass, this::wildcard));
    needles.addAll(distinct(perClass, this::regexp));
    needles.addAll(distinct(perClass, this::fuzzy));
    for (Needle literal : literals) {
      if (literal.queryClass() == FREQUENT) {
        needles.add(
            new Needle(FILTERED, literal.literals(), random.nextInt(Buckets.COUNT), TrueHits.NONE));
      }
    }
    return TrueHitCounter.count(corpus, needles);
  }

  private List<Needle> distinct(int count, Function<int[], Optional<Needle>> fromLine) {
    Set<Needle> needles = new LinkedHashSet<>();
    for (long left = (long) count * ATTEMPTS_PER_CANDIDATE; left > 0; left--) {
      int[] line = sample.get(random.nextInt(sample.size())).codePoints().toArray();
      fromLine.apply(line).ifPresent(needles::add);
      if (needles.size() == count) {
        break;
      }
    }
    return new ArrayList<>(needles);
  }

  /** Returns a literal whose class is settled once it has been counted. */
  private Optional<Needle> literal(int[] line) {
    return stretch(line, 3, MAX_LENGTH).map(text -> Needle.of(RARE, text));
  }

  private Optional<Needle> absent(int[] line) {
    return stretch(line, 3, MAX_LENGTH)
        .flatMap(text -> changeOne(text, line))
        .map(text -> Needle.of(ABSENT, text));
  }

  private Optional<Needle> oneOrTwoCharacters(int[] line) {
    return stretch(line, 1, 2).map(text -> Needle.of(SHORT, text));
  }

  private Optional<Needle> ignoreCase(int[] line) {
    return stretch(line, 3, MAX_LENGTH)
        .filter(text -> text.codePoints().anyMatch(c -> PeerCaseFolding.variants(c).length > 1))
        .map(
            text ->
                string(text.codePoints().map(c -> oneOf(PeerCaseFolding.variants(c))).toArray()))
        .map(text -> Needle.of(IGNORE_CASE, text));
  }

  private Optional<Needle> wildcard(int[] line) {
    String[] literals = new String[random.nextInt(2, 4)];
    int share = line.length / literals.length;
    for (int i = 0; i < literals.length; i++) {
      Optional<String> text = stretch(Arrays.copyOfRange(line, i * share, (i + 1) * share), 3, 12);
      if (text.isEmpty()) {
        return Optional.empty();
      }
      literals[i] = text.get();
    }
    return Optional.of(Needle.of(WILDCARD, literals));
  }

  private Optional<Needle> regexp(int[] line) {
    return stretch(line, 8, MAX_LENGTH)
        .map(text -> text.split(Needle.DIGITS, -1))
        .filter(
            parts -> parts.length > 1 && Arrays.stream(parts).anyMatch(NeedleSampler::hasTrigram))
        .map(parts -> Needle.of(REGEXP, parts));
  }

  private Optional<Needle> fuzzy(int[] line) {
    return stretch(line, 8, MAX_LENGTH)
        .flatMap(text -> changeOne(text, line))
        .map(text -> Needle.of(FUZZY, text));
  }

  private Optional<String> stretch(int[] line, int minLength, int maxLength) {
    int length = random.nextInt(minLength, maxLength + 1);
    return length > line.length
        ? Optional.empty()
        : Optional.of(new String(line, random.nextInt(line.length - length + 1), length));
  }

  private Optional<String> changeOne(String text, int[] line) {
    int[] codePoints = text.codePoints().toArray();
    codePoints[random.nextInt(codePoints.length)] = oneOf(line);
    return Optional.of(string(codePoints)).filter(changed -> !changed.equals(text));
  }

  private int oneOf(int[] codePoints) {
    return codePoints[random.nextInt(codePoints.length)];
  }

  private static String string(int[] codePoints) {
    return new String(codePoints, 0, codePoints.length);
  }

  private static boolean hasTrigram(String text) {
    return text.codePointCount(0, text.length()) >= 3;
  }
}
