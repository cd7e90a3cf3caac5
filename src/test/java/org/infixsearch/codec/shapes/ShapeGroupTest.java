package org.infixsearch.codec.shapes;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.infixsearch.testing.Texts;
import org.infixsearch.text.Slots;

/** The shape that some entries get, written as a regular expression. */
public class ShapeGroupTest extends LuceneTestCase {
  private static final List<String> KINDS = List.of("0-9", "a-f", "A-F", "g-z", "G-Z");

  private static String shapeOf(List<String> entries) {
    SlotFinder finder = new SlotFinder();
    BytesRef first = new BytesRef(entries.getFirst());
    BytesRef skeleton = BytesRef.deepCopyOf(finder.find(first));
    ShapeGroup group = new ShapeGroup(first.bytes, finder);
    for (String entry : entries.subList(1, entries.size())) {
      BytesRef text = new BytesRef(entry);
      assertEquals(entry, skeleton, finder.find(text));
      group.add(text.bytes, finder);
    }
    BytesRefBuilder shape = new BytesRefBuilder();
    group.spell(skeleton, shape);

    StringBuilder regexp = new StringBuilder();
    for (int at = 0; at < shape.length(); at++) {
      if (shape.byteAt(at) != Slots.MARK) {
        regexp.append((char) shape.byteAt(at));
        continue;
      }
      int slot = Slots.read(shape.bytes(), at);
      regexp.append('[');
      for (int kind = 0; kind < KINDS.size(); kind++) {
        regexp.append((Slots.kinds(slot) >> kind & 1) == 0 ? "" : KINDS.get(kind));
      }
      regexp.append("]{" + Slots.minLength(slot) + "," + Slots.maxLength(slot) + "}");
      at += Slots.BYTES - 1;
    }
    return regexp.toString();
  }

  private static List<String> many(String... entries) {
    return Collections.nCopies(10, List.of(entries)).stream().flatMap(List::stream).toList();
  }

  public void testWhatALargeGroupSharesIsText() {
    assertEquals(
        "09:15:0[0-9]{1,1} took [0-9]{2,3}ms for [0-9a-f]{4,4}",
        shapeOf(many("09:15:04 took 12ms for 4f2a", "09:15:07 took 340ms for 77be")));
  }

  public void testASmallGroupKeepsOnlyLettersAndShortNumbers() {
    assertEquals(
        "v2 user[0-9]{4,4} [0-9a-f]{4,4}",
        shapeOf(List.of("v2 user1001 ab12", "v2 user1002 ab12")));
  }

  public void testHexadecimalLettersJoinedToAnIdArePartOfIt() {
    assertEquals(
        "add req-[0-9a-f]{2,2}:[0-9a-f]{2,2}-[0-9a-f]{2,2}",
        shapeOf(List.of("add req-fa:16-ce", "add req-01:ab-23")));
  }

  public void testALongIdIsSeveralSlots() {
    assertEquals("[0-9]{63,63}[0-9]{1,7}", shapeOf(List.of("1".repeat(64), "2".repeat(70))));
  }

  public void testEveryEntryFitsItsShape() {
    Random random = new Random(random().nextLong());
    for (int round = atLeast(5000); round > 0; round--) {
      String letters = List.of("1x", "12x", "1aZ").get(random.nextInt(3));
      String[] ids =
          Stream.generate(() -> Texts.over(random, letters, 1 + random.nextInt(5)))
              .filter(id -> id.contains("1"))
              .limit(1 + random.nextInt(4))
              .toArray(String[]::new);
      String shape = shapeOf(random.nextBoolean() ? many(ids) : List.of(ids));
      for (String id : ids) {
        assertTrue(id + " does not fit " + shape, id.matches(shape));
      }
    }
  }
}
