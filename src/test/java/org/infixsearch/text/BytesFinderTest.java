package org.infixsearch.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.apache.lucene.tests.util.LuceneTestCase;

public class BytesFinderTest extends LuceneTestCase {
  public void testAgreesWithIndexOfInAnyRange() {
    for (int round = atLeast(20_000); round > 0; round--) {
      // Mostly one letter, so that comparisons fail late and the search by borders takes over.
      int rarity = 2 + random().nextInt(60);
      String text = text(random().nextInt(400), rarity);
      String needle = text(1 + random().nextInt(round % 2 == 0 ? 4 : 80), rarity);
      int from = random().nextInt(text.length() + 1);
      int to = from + random().nextInt(text.length() - from + 1);
      assertEquals(
          text.indexOf(needle, from, to),
          new BytesFinder(needle.getBytes(ISO_8859_1))
              .indexIn(text.getBytes(ISO_8859_1), from, to));
    }
  }

  public void testANearMissAtEveryPlaceIsNotQuadratic() {
    String needle = "a".repeat(500_000) + "b" + "a".repeat(500_000);
    byte[] text = ("a".repeat(8_000_000) + needle).getBytes(ISO_8859_1);
    assertEquals(
        8_000_000, new BytesFinder(needle.getBytes(ISO_8859_1)).indexIn(text, 0, text.length));
  }

  private static String text(int length, int rarity) {
    StringBuilder text = new StringBuilder();
    while (text.length() < length) {
      text.append(random().nextInt(rarity) == 0 ? '\u00e9' : 'a');
    }
    return text.toString();
  }

  public void testFindsEveryOccurrenceThoughTheyOverlap() {
    Random random = random();
    for (int round = 0; round < 20_000; round++) {
      String unit = Integer.toBinaryString(random.nextInt(16));
      String needle = unit.repeat(12).substring(0, 1 + random.nextInt(12));
      StringBuilder text = new StringBuilder();
      while (text.length() < 60) {
        text.append(
            random.nextInt(4) == 0
                ? Integer.toString(random.nextInt(2))
                : needle.substring(random.nextInt(needle.length())));
      }
      byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
      BytesFinder finder = new BytesFinder(needle.getBytes(StandardCharsets.UTF_8));
      for (int at = text.indexOf(needle); at >= 0; at = text.indexOf(needle, at + 1)) {
        assertEquals(
            needle + " in " + text,
            text.indexOf(needle, at + 1),
            finder.nextIndexIn(bytes, at, bytes.length));
      }
    }
  }
}
