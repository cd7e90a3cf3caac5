package org.infixsearch.primitives;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.tests.util.LuceneTestCase;

/** The collections behave as the JDK's boxed ones do. */
public class PrimitivesTest extends LuceneTestCase {
  public void testIntList() {
    IntList list = new IntList(random().nextInt(3));
    List<Integer> model = new ArrayList<>();
    for (int step = atLeast(2000); step > 0; step--) {
      int value = random().nextInt();
      if (model.isEmpty() || random().nextInt(3) > 0) {
        list.add(value);
        model.add(value);
      } else if (random().nextBoolean()) {
        assertEquals((int) model.removeLast(), list.removeLast());
      } else {
        int index = random().nextInt(model.size());
        assertEquals((int) model.set(index, value), list.get(index));
        list.set(index, value);
      }
    }
    assertEquals(model, Arrays.stream(list.toArray()).boxed().toList());
    list.clear();
    assertTrue(list.isEmpty());
  }

  public void testLongSet() {
    LongSet set = new LongSet();
    Set<Long> model = new HashSet<>();
    for (int step = atLeast(5000); step > 0; step--) {
      long value = random().nextLong(60) << Integer.SIZE | random().nextLong(60);
      assertEquals(model.add(value), set.add(value));
    }
  }
}
