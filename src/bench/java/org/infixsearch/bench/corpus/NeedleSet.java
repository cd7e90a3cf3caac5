package org.infixsearch.bench.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.infixsearch.bench.results.EnumNames;
import org.infixsearch.bench.results.ProgressLog;
import org.infixsearch.bench.results.QueryClass;
import org.infixsearch.bench.results.Results;
import org.infixsearch.bench.results.Tsv;

/**
 * The needles of one corpus. In their file, a row has class, bucket, five true answers and the
 * literals.
 */
public record NeedleSet(List<Needle> all) {
  /** Notes in the results if the needles are those of an earlier run. */
  public static NeedleSet readOrDraw(Corpus corpus, long seed, int perClass, Results results)
      throws IOException {
    Path file = corpus.needles(perClass);
    if (Files.exists(file)) {
      results.note("The patterns and their true counts are reused from an earlier run.");
    } else {
      ProgressLog.say("drawing patterns and counting their hits");
      NeedleSampler.draw(corpus, seed, perClass).write(file);
    }
    return read(file);
  }

  public static NeedleSet read(Path file) throws IOException {
    List<Needle> needles = new ArrayList<>();
    for (List<String> row : Tsv.read(file)) {
      needles.add(
          new Needle(
              EnumNames.parse(QueryClass.class, row.get(0)),
              List.copyOf(row.subList(7, row.size())),
              Integer.parseInt(row.get(1)),
              new TrueHits(
                  Integer.parseInt(row.get(2)),
                  Integer.parseInt(row.get(3)),
                  Integer.parseInt(row.get(4)),
                  Integer.parseInt(row.get(5)),
                  Integer.parseInt(row.get(6)))));
    }
    return new NeedleSet(needles);
  }

  private void write(Path file) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    for (Needle needle : all) {
      List<String> row = new ArrayList<>();
      row.add(EnumNames.of(needle.queryClass()));
      TrueHits hits = needle.hits();
      IntStream.of(
              needle.bucket(),
              hits.all(),
              hits.recent(),
              hits.kept(),
              hits.newest(),
              hits.topStretches())
          .forEach(number -> row.add(Integer.toString(number)));
      row.addAll(needle.literals());
      rows.add(row);
    }
    Tsv.write(file, rows);
  }

  /**
   * Returns one class, ordered so that the first few are representative when a slow engine has time
   * for no more: the median by hits, then the quartiles, then the octiles, and so on.
   */
  public List<Needle> of(QueryClass queryClass) {
    List<Needle> byHits =
        all.stream()
            .filter(needle -> needle.queryClass() == queryClass)
            .distinct()
            .sorted(Comparator.comparingInt(needle -> needle.hits().all()))
            .toList();
    Set<Needle> ordered = new LinkedHashSet<>();
    for (int i = 1; ordered.size() < byHits.size(); i++) {
      // With its bits reversed, i counts 1/2, 1/4, 3/4, 1/8, 5/8 and so on.
      long fraction = Integer.toUnsignedLong(Integer.reverse(i));
      ordered.add(byHits.get((int) (fraction * byHits.size() >>> Integer.SIZE)));
    }
    return List.copyOf(ordered);
  }
}
