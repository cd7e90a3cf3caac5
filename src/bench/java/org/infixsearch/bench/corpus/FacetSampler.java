package org.infixsearch.bench.corpus;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.infixsearch.bench.results.QueryClass;

/**
 * Draws the texts whose continuations are counted: a word of a random line with the separator after
 * it, such as {@code user=}, that a hundredth of the lines have. Its class is settled by its true
 * number of distinct stretches: few are up to a thousand. Filtered is a text with few, in one
 * {@link Buckets bucket}.
 */
final class FacetSampler {
  private static final Pattern KEY = Pattern.compile("[\\p{Alpha}_]{3,}\"*[=:/\\[ ] ?[\"']*");
  private static final int MAX_FEW = 1000;
  private static final int CANDIDATES = 30;
  private static final int ATTEMPTS = 300;

  /**
   * A text with more distinct stretches than this is dropped, to bound the memory of counting them.
   */
  private static final int MAX_DISTINCT = 500_000;

  private FacetSampler() {}

  /** A text, and its counts in all lines and in one bucket. */
  private record Candidate(String text, int bucket, StretchCounts all, StretchCounts inBucket) {
    Needle needle(QueryClass queryClass, StretchCounts counts) {
      return new Needle(
          queryClass, List.of(text), bucket, new TrueHits(counts.lines(), 0, 0, -1, counts.top()));
    }
  }

  static List<Needle> draw(Corpus corpus, List<String> sample, Random random) throws IOException {
    List<Candidate> candidates = new ArrayList<>();
    for (String text : texts(sample, random)) {
      candidates.add(
          new Candidate(
              text,
              random.nextInt(Buckets.COUNT),
              new StretchCounts(text),
              new StretchCounts(text)));
    }
    try (CorpusReader lines = corpus.lines()) {
      long number = 0;
      for (String line = lines.next(); line != null; line = lines.next()) {
        int bucket = Buckets.of(number++);
        for (Candidate candidate : candidates) {
          candidate.all.add(line);
          if (candidate.bucket == bucket) {
            candidate.inBucket.add(line);
          }
        }
        candidates.removeIf(candidate -> candidate.all.distinct() > MAX_DISTINCT);
      }
    }
    List<Needle> needles = new ArrayList<>();
    for (Candidate candidate : candidates) {
      boolean few = candidate.all.distinct() <= MAX_FEW;
      needles.add(
          candidate.needle(
              few ? QueryClass.FEW_STRETCHES : QueryClass.MANY_STRETCHES, candidate.all));
      if (few) {
        needles.add(candidate.needle(QueryClass.FILTERED_STRETCHES, candidate.inBucket));
      }
    }
    return needles;
  }

  private static Set<String> texts(List<String> sample, Random random) {
    Set<String> texts = new LinkedHashSet<>();
    for (int left = ATTEMPTS; left > 0 && texts.size() < CANDIDATES; left--) {
      List<String> keys =
          KEY.matcher(sample.get(random.nextInt(sample.size())))
              .results()
              .map(MatchResult::group)
              .toList();
      String key = keys.isEmpty() ? null : keys.get(random.nextInt(keys.size()));
      if (key != null
          && sample.stream().filter(line -> line.contains(key)).count() * 100 >= sample.size()) {
        texts.add(key);
      }
    }
    return texts;
  }
}
