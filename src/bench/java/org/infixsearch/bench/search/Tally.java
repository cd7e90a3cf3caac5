package org.infixsearch.bench.search;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.Line;
import org.jspecify.annotations.Nullable;

/** Finds the true answers to one search by scanning, with no engine's help. */
final class Tally {
  private final SearchClass searchClass;
  private final Search search;
  private final Corpus corpus;
  private final Predicate<String> matcher;
  private final List<int[]> requiredGrams;
  private final int bucket;
  private final @Nullable KeyCounts keys;
  private int all;
  private int recent;
  private int inBucket;
  private int kept;
  private int newest = -1;

  Tally(SearchClass searchClass, Search search, Corpus corpus) {
    this.searchClass = searchClass;
    this.search = search;
    this.corpus = corpus;
    matcher = search.matcher();
    requiredGrams = search.required().stream().map(LineBlock::grams).toList();
    bucket = search.bucket();
    keys =
        searchClass == SearchClass.KEY && search instanceof Search.Literal key
            ? new KeyCounts(key.text())
            : null;
  }

  /** Adds the hits of the next block, unless there are too many for the class already. */
  void add(LineBlock block) {
    if (all <= searchClass.maxHits(corpus.lines())) {
      block.forEachHit(requiredGrams, search.ignoreCase(), matcher, this::addHit);
    }
  }

  private void addHit(Line line) {
    all++;
    if (line.number() >= corpus.firstRecentLine()) {
      recent++;
      newest = line.number();
    }
    int itsBucket = Line.bucketOf(line.number());
    inBucket += itsBucket == bucket ? 1 : 0;
    kept += itsBucket >= Line.FIRST_KEPT_BUCKET ? 1 : 0;
    if (keys != null) {
      keys.add(line.text());
    }
  }

  /** Tells whether the search has turned out to belong to the class that it was drawn for. */
  boolean fitsClass() {
    return all >= searchClass.minHits(corpus.lines()) && all <= searchClass.maxHits(corpus.lines());
  }

  Question toQuestion() {
    Map<Mode, Integer> answers = new EnumMap<>(Mode.class);
    for (Mode mode : Mode.values()) {
      answers.put(mode, answer(mode));
    }
    return new Question(search, answers);
  }

  private int answer(Mode mode) {
    return switch (mode) {
      case COUNT, COLD, BOOL -> all;
      case RANGE, DASHBOARD -> recent;
      case FILTERED -> inBucket;
      case DELETED -> kept;
      case TOP10 -> Math.min(all, Mode.MAX_TOTAL);
      case NEWEST -> newest;
      case FACET -> keys == null ? 0 : keys.top();
      case RANKED -> Math.min(all, Mode.TOP_HITS);
    };
  }
}
