package org.infixsearch.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.tests.util.TestUtil;
import org.infixsearch.MemoryLimit;
import org.infixsearch.SubstringQuery;
import org.infixsearch.codec.block.SubstringDocValues;
import org.infixsearch.codec.shapes.ShapeReader;
import org.infixsearch.pattern.PatternSpec;
import org.infixsearch.pattern.automata.ResourceMeter;
import org.infixsearch.pattern.automata.Verdict;
import org.infixsearch.pattern.plan.Plan;
import org.infixsearch.pattern.syntax.ParseOptions;
import org.infixsearch.testing.CountingDirectory;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Templates;
import org.infixsearch.testing.Texts;

/** Settling candidates by their shapes gives the hits that reading them would, and reads less. */
public class ShapesTest extends SubstringTestCase {
  private static final List<String> CLASSES =
      List.of("[0-9]", "[01]", "[0-9a-f]", "[a-z]", "[A-Z]", "[^ ]", "[0-9A-Za-z]", ".", "[^0-9]");

  private static final List<String> COUNTS =
      List.of("", "", "+", "?", "{2}", "{3}", "{4}", "{1,3}", "{5,}", "{0,6}", "{64,}");

  private final Map<Integer, List<String>> model = new TreeMap<>();
  private final List<String> lines = new ArrayList<>();

  private DirectoryReader indexTemplates(boolean singleValued) throws IOException {
    for (int attempt = 0; attempt < 20; attempt++) {
      model.clear();
      lines.clear();
      model.putAll(new Templates(forkRandom()).model(2000, singleValued));
      model.values().forEach(lines::addAll);
      DirectoryReader reader = indexInTrees(model);
      if (blocks(reader).getFirst().body().shapesLength() > 0) {
        return reader;
      }
    }
    throw new AssertionError("no text of templates got shapes");
  }

  public void testEveryKindOfQueryInEveryWayAgainstTheOracle() throws IOException {
    for (boolean singleValued : List.of(true, false)) {
      DirectoryReader reader = indexTemplates(singleValued);
      TestUtil.checkReader(reader);
      snapshot(reader, model).assertSound(atLeast(25));
    }
  }

  /** The pieces are cut anywhere, so they start, end and lie within slots. */
  public void testWildcardsOfPiecesAgainstTheJdk() throws IOException {
    assertAgrees(
        random -> {
          String line = lines.get(random.nextInt(lines.size()));
          List<String> pieces = new ArrayList<>();
          int at = random.nextInt(line.length());
          for (int left = 2 + random.nextInt(random.nextInt(10) == 0 ? 10 : 2); left > 0; left--) {
            int length = 1 + random.nextInt(random.nextInt(10) == 0 ? 70 : 4);
            int end = Math.min(line.length(), at + length);
            pieces.add(line.substring(at, end));
            // They may touch, overlap or be out of order.
            at = Math.clamp(end + random.nextInt(-5, 12), 0, line.length() - 1);
          }
          String start = random.nextInt(10) == 0 ? "" : "*";
          String end = random.nextInt(10) == 0 ? "" : "*";
          return new Search(
              SubstringQuery.wildcard(
                  FIELD, start + join(pieces, piece -> piece.replace("*", "\\*"), "*") + end),
              (start.isEmpty() ? "^" : "")
                  + join(pieces, Pattern::quote, ".*")
                  + (end.isEmpty() ? "$" : ""));
        });
  }

  public void testClassesBesideTextAgainstTheJdk() throws IOException {
    assertAgrees(
        random -> {
          String line = lines.get(random.nextInt(lines.size()));
          StringBuilder regexp = new StringBuilder(random.nextInt(8) == 0 ? "^" : "");
          for (int left = 1 + random.nextInt(4); left > 0; left--) {
            char next = line.charAt(random.nextInt(line.length()));
            switch (random.nextInt(12)) {
              case 0 -> regexp.append(".*");
              case 1, 2, 3, 4 -> regexp.append(".*[".indexOf(next) < 0 ? "" : "\\").append(next);
              default ->
                  regexp
                      .append(CLASSES.get(random.nextInt(CLASSES.size())))
                      .append(COUNTS.get(random.nextInt(COUNTS.size())));
            }
          }
          regexp.append(random.nextInt(8) == 0 ? "$" : "");
          return new Search(
              SubstringQuery.extendedRegexp(FIELD, regexp.toString()), regexp.toString());
        });
  }

  private record Search(SubstringQuery query, String regexp) {}

  private static String join(List<String> pieces, Function<String, String> spelling, String gap) {
    return pieces.stream().map(spelling).collect(Collectors.joining(gap));
  }

  private void assertAgrees(Function<Random, Search> searches) throws IOException {
    Random random = forkRandom();
    for (int round = atLeast(6); round > 0; round--) {
      DirectoryReader reader = indexTemplates(round % 3 > 0);
      for (int i = 0; i < 120; i++) {
        Search search = searches.apply(random);
        // The JDK does not give a range the Kelvin sign, which is a variant of its k.
        boolean anyCase = random.nextInt(4) == 0 && !search.regexp.matches(".*(a-z|A-Z).*");
        SubstringQuery query = anyCase ? search.query.ignoreCase() : search.query;
        Predicate<String> oracle =
            Pattern.compile((anyCase ? "(?iu)" : "") + search.regexp).asPredicate();
        List<Integer> expected =
            model.keySet().stream().filter(id -> model.get(id).stream().anyMatch(oracle)).toList();
        IndexSearcher searcher = i % 4 == 0 ? new Frugal(reader) : uncached(reader);
        assertEquals(query.toString(), expected.size(), searcher.count(query));
        assertEquals(query.toString(), expected, hits(searcher, query));
      }
    }
  }

  /** Grants no memory, so that large automata and sets have to give up. */
  private static final class Frugal extends IndexSearcher implements MemoryLimit {
    private long asked;

    Frugal(IndexReader reader) {
      super(reader);
      setQueryCache(null);
    }

    @Override
    public boolean tryReserve(long bytes) {
      asked += bytes;
      return false;
    }
  }

  public void testEveryShapeHasTheEmptyText() throws IOException {
    IndexSearcher searcher = uncached(indexRequests(closing(new CountingDirectory())));
    var values = searcher.getLeafContexts().getFirst().reader().getBinaryDocValues(FIELD);
    ShapeReader shapes = ((SubstringDocValues) values).open(0).shapes();
    Plan plan = PatternSpec.contains("").compile(ParseOptions.PLAIN);
    ShapeJudge judge = new ShapeJudge(plan, ResourceMeter.UNLIMITED);
    for (int shape = 1; shape <= shapes.count(); shape++) {
      assertEquals(Verdict.ALL, judge.judge(shapes, shape));
    }
  }

  public void testSetsOfStatesAreCharged() throws IOException {
    Frugal searcher = new Frugal(indexRequests(closing(new CountingDirectory())));
    // Each id may leave this in any of hundreds of states, and no text has a match.
    assertEquals(0, searcher.count(SubstringQuery.extendedRegexp(FIELD, "[a-c].{9}[^ -~]")));
    assertTrue(searcher.asked > 0);
  }

  public void testLinesThatTheirShapesSettleAreNotRead() throws IOException {
    CountingDirectory directory = closing(new CountingDirectory());
    DirectoryReader reader = indexRequests(directory);
    long text = blocks(reader).getFirst().body().textLength();
    Map<SubstringQuery, Integer> counts =
        Map.of(
            SubstringQuery.wildcard(FIELD, "*TOOK*MS*").ignoreCase(), 4000,
            SubstringQuery.wildcard(FIELD, "*ms*took*"), 2000,
            SubstringQuery.extendedRegexp(FIELD, "[0-9a-f]{24}"), 6000,
            SubstringQuery.extendedRegexp(FIELD, "[0-9a-f]{25}"), 0,
            SubstringQuery.extendedRegexp(FIELD, "took.*[0-9]{3} ms").wholeWord(), 4000);
    for (var count : counts.entrySet()) {
      long read =
          directory.bytesReadBy(
              () -> assertEquals((int) count.getValue(), uncached(reader).count(count.getKey())));
      assertTrue(count.getKey() + " read " + read + " of " + text, read < text / 5);
    }
  }

  private DirectoryReader indexRequests(CountingDirectory directory) throws IOException {
    Random random = forkRandom();
    for (int id = 0; id < 6000; id++) {
      String request = "1" + Texts.over(random, "0123456789abcdef", 23);
      String time = random.nextInt(100, 1000) + " ms";
      String words = id % 3 == 0 ? time + " is what it took" : "it took all of " + time;
      String padding = "and so on, ".repeat(id % 20);
      model.put(id, List.of(String.format(Locale.ROOT, "%s%s %s", padding, request, words)));
    }
    return index(directory, codec(), model);
  }

  public void testTextWithoutRepeatedShapesStoresNone() throws IOException {
    Random random = forkRandom();
    String[] prose =
        Stream.generate(() -> Texts.over(random, "abcdefghijklm  ", 80))
            .limit(3000)
            .toArray(String[]::new);
    assertEquals(0, blocks(indexInTrees(model(prose))).getFirst().body().shapesLength());
  }

  public void testLinesTooLongForAShapeAreRead() throws IOException {
    for (int id = 0; id < 3000; id++) {
      model.put(id, List.of("took " + id + (id % 1000 == 0 ? " x".repeat(20_000) : "") + " ms"));
    }
    DirectoryReader reader = indexInTrees(model);
    assertTrue(blocks(reader).getFirst().body().shapesLength() > 0);
    IndexSearcher searcher = uncached(reader);
    assertEquals(3000, searcher.count(SubstringQuery.wildcard(FIELD, "*TOOK*ms").ignoreCase()));
    assertEquals(2997, searcher.count(SubstringQuery.extendedRegexp(FIELD, "k.*[0-9] m")));
  }
}
