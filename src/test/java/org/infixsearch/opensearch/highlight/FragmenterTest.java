package org.infixsearch.opensearch.highlight;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.infixsearch.SubstringQuery;

public class FragmenterTest extends LuceneTestCase {
  private static final List<String> ALPHABET = List.of("a", "b", "b", " ", "😀");

  private static String randomText(int min, int max) {
    StringBuilder text = new StringBuilder();
    for (int i = TestUtil.nextInt(random(), min, max); i > 0; i--) {
      text.append(ALPHABET.get(random().nextInt(ALPHABET.size())));
    }
    return text.toString();
  }

  private static List<String> fragments(
      String text, List<String> needles, int size, int count, LongConsumer heap) {
    Fragmenter fragmenter =
        new Fragmenter(new Fragmenter.Options("[", "]", false, size, count, false, 0), heap);
    List<SubstringQuery> patterns =
        needles.stream().map(needle -> SubstringQuery.contains("f", needle)).toList();
    fragmenter.add(MarkedText.of(text, patterns, text.length()));
    return fragmenter.fragments();
  }

  public void testMatchesThatOverlapAreOneMarkAndThoseThatTouchAreTwo() {
    assertEquals(
        List.of("[abcd][e]f"),
        fragments("abcdef", List.of("bcd", "e", "ab", "c"), 9, 1, bytes -> {}));
  }

  public void testTheFragmentsKeptAreTheFirstOfThoseWithMostMarks() {
    for (int round = atLeast(500); round > 0; round--) {
      String text = randomText(0, 60);
      List<String> needles = List.of(randomText(1, 2), randomText(1, 3));
      int size = TestUtil.nextInt(random(), 1, 12);
      int count = TestUtil.nextInt(random(), 1, 4);
      List<String> all = fragments(text, needles, size, 100, bytes -> {});
      List<String> best =
          IntStream.range(0, all.size())
              .boxed()
              .sorted(Comparator.comparing(i -> -all.get(i).chars().filter(c -> c == '[').count()))
              .limit(count)
              .sorted()
              .map(all::get)
              .toList();
      assertEquals(best, fragments(text, needles, size, count, bytes -> {}));
    }
  }

  public void testOnlyTheFragmentsThatAreKeptStayCharged() {
    AtomicLong kept = new AtomicLong();
    AtomicLong afterEvictions = new AtomicLong();
    assertEquals(List.of("[a][a][a]"), fragments("aaa", List.of("a"), 3, 1, kept::addAndGet));
    assertEquals(
        List.of("[a][a][a]"),
        fragments("abbaabaaaabb", List.of("a"), 3, 1, afterEvictions::addAndGet));
    assertTrue(kept.get() > 0);
    assertEquals(kept.get(), afterEvictions.get());
  }

  public void testFragmentsHoldEveryMatchOnceAndAreWholeCharactersWithinTheSize() {
    for (int round = atLeast(2_000); round > 0; round--) {
      String text = randomText(0, 60);
      String needle = randomText(1, 3);
      int size = TestUtil.nextInt(random(), 1, 70);
      List<String> fragments = fragments(text, List.of(needle), size, 100, bytes -> {});

      String whole = text.replace(needle, "[" + needle + "]");
      int at = 0;
      for (String fragment : fragments) {
        int start = whole.indexOf(fragment, at);
        assertTrue(whole + " " + fragments, start >= 0 && fragment.contains("["));
        assertFalse("a match was skipped", whole.substring(at, start).contains("["));
        at = start + fragment.length();
        assertTrue(fragment.replaceAll("[\\[\\]]", "").length() <= Math.max(size, needle.length()));
        assertTrue("a surrogate pair was split", UTF_8.newEncoder().canEncode(fragment));
      }
      assertFalse("a match was skipped", whole.substring(at).contains("["));
      if (text.length() <= size && text.contains(needle)) {
        assertEquals(List.of(whole), fragments);
      }
    }
  }
}
