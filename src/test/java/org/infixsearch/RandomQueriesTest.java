package org.infixsearch;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.infixsearch.testing.Oracle;
import org.infixsearch.testing.RandomPatterns;
import org.infixsearch.testing.RandomPatterns.Kind;
import org.infixsearch.testing.Snapshot;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** Every kind of query agrees with the oracle, on indexes large enough for every fast path. */
public class RandomQueriesTest extends SubstringTestCase {
  public void testTwoLetters() throws IOException {
    check(model(Texts.TWO_LETTERS, 0, atLeast(5000)));
  }

  public void testFourLetters() throws IOException {
    check(model(Texts.FOUR_LETTERS, 0, atLeast(3000)));
  }

  public void testPeriodicValues() throws IOException {
    check(model(Texts.RUNS, 0, atLeast(2000)));
  }

  public void testLogs() throws IOException {
    check(model(Texts.LOGS, 0, atLeast(5000)));
  }

  public void testLettersWithManyCases() throws IOException {
    check(model(Texts.CASES, 0, atLeast(2000)));
  }

  public void testOperatorsAndControlCharactersAsText() throws IOException {
    check(model(Texts.OPERATORS, 0, atLeast(2000)));
  }

  public void testNodesWithManyChildren() throws IOException {
    check(model(Texts.WIDE, 0, atLeast(4000)));
  }

  public void testAllOfUnicode() throws IOException {
    check(model(Texts.UNICODE, 0, atLeast(1500)));
  }

  public void testThousandsOfCopiesOfAFewDocuments() throws IOException {
    Map<Integer, List<String>> few = model(Texts.any(random()), 0, 1 + random().nextInt(12));
    Map<Integer, List<String>> model = new TreeMap<>();
    for (int id = atLeast(3000); id >= 0; id--) {
      model.put(id, few.get(random().nextInt(few.size())));
    }
    check(model);
  }

  public void testAFewTextsInManyDifferentDocuments() throws IOException {
    Texts texts = Texts.any(random());
    Random random = forkRandom();
    List<String> few = Stream.generate(() -> texts.value(random)).limit(6).toList();
    Supplier<String> value =
        () ->
            (random.nextBoolean() ? "" : texts.value(random))
                + few.get(random.nextInt(few.size()))
                + (random.nextBoolean() ? "" : texts.value(random));
    Map<Integer, List<String>> model = new TreeMap<>();
    for (int id = atLeast(2000); id >= 0; id--) {
      model.put(id, Stream.generate(value).limit(1 + id % 2).toList());
    }
    check(model);
  }

  public void testAFieldThatFewDocumentsHave() throws IOException {
    Map<Integer, List<String>> model = model(Texts.LOGS, 0, atLeast(5000));
    model.replaceAll((id, values) -> random().nextInt(40) == 0 ? values : List.of());
    check(model);
  }

  public void testDocumentsWithHundredsOfValues() throws IOException {
    Texts texts = Texts.any(random());
    Random random = forkRandom();
    Map<Integer, List<String>> model = model(texts, 0, 100);
    for (int id = 0; id < 100; id += 20) {
      model.put(id, Stream.generate(() -> texts.value(random)).limit(100 + 3 * id).toList());
    }
    check(model);
  }

  public void testValuesFromEmptyToOverAHundredKilobytes() throws IOException {
    Map<Integer, List<String>> model = new TreeMap<>();
    for (int length = 0; length < 140_000; length = 2 * length + 1) {
      Texts texts = random().nextBoolean() ? Texts.LOGS : Texts.UNICODE;
      model.put(model.size(), List.of(texts.longValue(forkRandom(), length)));
    }
    snapshot(indexInTrees(model), model).assertSound(atLeast(25));
  }

  public void testLongValuesThatDifferInOnePlace() throws IOException {
    String common = Texts.over(forkRandom(), "abcdefgh", 66_000 + random().nextInt(10_000));
    String[] values =
        IntStream.range(0, 10).mapToObj(i -> i + common + i + "tail").toArray(String[]::new);
    IndexSearcher searcher = uncached(indexInTrees(model(values)));
    for (int i = 0; i < values.length; i++) {
      String rest = common.substring(random().nextInt(1000));
      String slip = rest.substring(0, 60_000) + "x" + rest.substring(60_001);
      assertEquals(List.of(i), hits(searcher, SubstringQuery.contains(FIELD, rest + i)));
      assertEquals(List.of(i), hits(searcher, SubstringQuery.exact(FIELD, values[i])));
      assertEquals(values.length, searcher.count(SubstringQuery.contains(FIELD, rest)));
      assertEquals(0, searcher.count(SubstringQuery.contains(FIELD, slip + i)));
    }
  }

  public void testLongLiteralsThatNearlyMatchEverywhere() throws IOException {
    Random random = forkRandom();
    for (int round = atLeast(10); round > 0; round--) {
      String period = Texts.over(random, "ab", 1 + random.nextInt(3));
      Supplier<String> run = () -> period.repeat(50 + random.nextInt(100)) + "c";
      Map<Integer, List<String>> model = new TreeMap<>();
      for (int id = 0; id < 10; id++) {
        model.put(id, List.of(run.get() + run.get() + run.get()));
      }
      for (DirectoryReader reader : indexBothWays(model)) {
        String text = period.repeat(40 + random.nextInt(100)) + "c" + period.repeat(100);
        snapshot(reader, model).assertHits(Oracle.contains(FIELD, text));
      }
    }
  }

  public void testWalksTooDeepToFinishFallBackOnChecking() throws IOException {
    Map<Integer, List<String>> model = new TreeMap<>();
    for (int id = 0; id < 70; id++) {
      model.put(id, List.of("a".repeat(240 + id) + (id % 3 == 0 ? "x" : "")));
    }
    // The states of this automaton are so large that a walk has no room for them all.
    Query crowded = SubstringQuery.extendedRegexp(FIELD, "^([ab]?){1300}[c-z]");
    assertEquals(
        model.keySet().stream().filter(id -> id % 3 == 0).toList(),
        hits(uncached(indexInTrees(model)), crowded));

    String run = "a".repeat(2000);
    assertFinds(
        SubstringQuery.anyOf(FIELD, "b", "A".repeat(1500)).ignoreCase(),
        List.of(run, "B"),
        List.of(run.substring(501)));
  }

  public void testMoreDocumentsInATreeThanSixteenBitsCanNumber() throws IOException {
    Map<Integer, List<String>> model = new TreeMap<>();
    for (int id = 0; id < 70_000; id++) {
      model.put(id, List.of(Integer.toString(random().nextInt(1 << 20), 32)));
    }
    snapshot(indexInTrees(model), model).assertSound(atLeast(10));
  }

  public void testManySmallTreesInOneSegment() throws IOException {
    SubstringCodec.setMemoryBudget(SMALLEST_BUDGET);
    Map<Integer, List<String>> model = model(Texts.LOGS, 0, atLeast(5000));
    DirectoryReader reader = check(model);
    assertTrue(SubstringStats.of(reader, FIELD).trees() > 2);
  }

  public void testTinyIndexesByTreeAndByScan() throws IOException {
    for (int round = atLeast(60); round > 0; round--) {
      Map<Integer, List<String>> model = model(Texts.any(random()), 0, 1 + random().nextInt(30));
      DirectoryReader reader = round % 3 == 0 ? indexWithoutCodec(model) : indexInTrees(model);
      snapshot(reader, model).assertSound(12);
    }
  }

  public void testEveryShortLiteralOverTwoLetters() throws IOException {
    Map<Integer, List<String>> model = model(Texts.TWO_LETTERS, 0, 1500);
    Snapshot snapshot = snapshot(indexInTrees(model), model);
    for (int bits = 1; bits < 1 << 6; bits++) {
      String text = Integer.toBinaryString(bits).substring(1).replace('0', 'a').replace('1', 'b');
      snapshot.assertHits(Oracle.contains(FIELD, text));
      snapshot.assertHits(Oracle.prefix(FIELD, text));
      snapshot.assertHits(Oracle.suffix(FIELD, text));
      snapshot.assertHits(Oracle.exact(FIELD, text));
    }
  }

  private DirectoryReader check(Map<Integer, List<String>> model) throws IOException {
    DirectoryReader reader = indexInTrees(model);
    assertEquals(0, SubstringStats.of(reader, FIELD).documentsScanned());
    Snapshot snapshot = snapshot(reader, model);
    snapshot.assertValues();
    RandomPatterns patterns = snapshot.patterns();
    for (int round = atLeast(4); round > 0; round--) {
      for (Kind kind : Kind.values()) {
        snapshot.assertEveryWay(patterns.next(kind));
      }
      snapshot.assertCombinations(patterns.next(), patterns.next());
    }
    return reader;
  }
}
