package org.infixsearch.tree.reader;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.RandomAccessInput;
import org.infixsearch.tree.format.TreeHeader;
import org.junit.jupiter.api.Test;

class SubtreeCollectorTest {
  @Test
  void aDamagedTreeQueuesFewMoreNodesThanASoundOneHas() {
    // In a file of this byte alone, a node with 25 edges to inner nodes starts everywhere.
    long word = 0x1919191919191919L;
    AtomicInteger nodesRead = new AtomicInteger();
    RandomAccessInput in =
        (RandomAccessInput)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {RandomAccessInput.class},
                (proxy, method, arguments) ->
                    switch (method.getName()) {
                      case "readInt" -> {
                        nodesRead.incrementAndGet();
                        yield (int) word;
                      }
                      case "readLong" -> word;
                      default -> "the file";
                    });
    int textLength = 10_000;
    int root = 50_000;
    TreeHeader header =
        new TreeHeader(TreeHeader.VERSION_CURRENT, 100, textLength, 8, true, 0, 0, root, 0, 60_000);
    SubtreeCollector collector =
        new SubtreeCollector(new NodeReader(in, 0, header), null, header, false);
    List<Subtree> subtrees = List.of(new Subtree(Subtree.Kind.NODE, root, 1, false, 1));
    assertThrows(CorruptIndexException.class, () -> collector.of(subtrees));
    assertTrue(nodesRead.get() < 3 * textLength, nodesRead + " nodes");
  }
}
