package org.infixsearch.tree.builder;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.infixsearch.text.Framing;

/** Checks the structure that Ukkonen's algorithm builds against a naive trie of all suffixes. */
public class SuffixTreeTest extends LuceneTestCase {
  private static final char END = (char) (Framing.END & 0xFF);

  public void testAbcabxabcdHasTheTextbookNodesAndLinks() {
    Built built = new Built(List.of("abcabxabcd"));
    Map<String, String> links = new TreeMap<>();
    built.inner.forEach((label, node) -> links.put(label, built.linkOf(node)));
    assertEquals(Map.of("", "", "ab", "b", "abc", "bc", "b", "", "bc", "c", "c", ""), links);
    built.assertEqualsNaiveTrie();
  }

  public void testEmptyValuesHaveOnlyTheirTerminators() {
    Built built = new Built(List.of("", "", ""));
    assertEquals(Set.of(""), built.inner.keySet());
    built.assertEqualsNaiveTrie();
  }

  public void testNulAndDollarAreOrdinaryBytes() {
    new Built(List.of("\0\0$\0", "$$\0", "\0", "a\0b\0c\0d\0e\0\0")).assertEqualsNaiveTrie();
  }

  public void testEqualValuesHaveDistinctLeaves() {
    new Built(List.of("banana", "banana", "nana", "banana")).assertEqualsNaiveTrie();
  }

  public void testANodeMayHaveAChildForEveryByte() {
    List<String> values = new ArrayList<>();
    for (char c = 0; c < END; c++) {
      values.add("x" + c);
    }
    values.addFirst("x");
    Collections.shuffle(values.subList(1, values.size()), random());
    new Built(values).assertEqualsNaiveTrie();
  }

  public void testRandomValuesInAnyOrderMakeTheSameTree() {
    for (int round = atLeast(400); round > 0; round--) {
      int alphabet = random().nextInt(4) == 0 ? 30 : TestUtil.nextInt(random(), 1, 4);
      List<String> values = new ArrayList<>();
      for (int count = TestUtil.nextInt(random(), 1, 12); count > 0; count--) {
        StringBuilder value = new StringBuilder();
        for (int length = random().nextInt(25); length > 0; length--) {
          value.append((char) random().nextInt(alphabet));
        }
        values.add(value.toString());
      }
      Built built = new Built(values);
      built.assertEqualsNaiveTrie();
      Collections.shuffle(values, random());
      Built shuffled = new Built(values);
      shuffled.assertEqualsNaiveTrie();
      assertEquals(built.inner.keySet(), shuffled.inner.keySet());
    }
  }

  /** A tree, read back as strings. */
  private static final class Built {
    final String text;
    final FreezeNotes notes;
    final NodeStore nodes;
    final Map<String, Integer> inner = new HashMap<>();

    /** For each suffix, the string of the node from which its leaf hangs. */
    final Map<Integer, String> leaves = new HashMap<>();

    /** The suffixes that the chains of links from the tails stand for. */
    final Set<Integer> ends = new HashSet<>();

    Built(List<String> values) {
      text = String.join("" + END, values) + END;
      nodes = new NodeStore(new Arena(0));
      notes = new FreezeNotes(nodes);
      notes.reset(nodes, text.length());
      SuffixTree tree = new SuffixTree(text.getBytes(ISO_8859_1), nodes, notes);
      int end = 0;
      for (String value : values) {
        end += value.length() + 1;
        tree.extendTo(end);
      }
      readEdges();
      for (int value = 0; value < notes.valueCount(); value++) {
        for (int node = notes.tail(value); ; node = nodes.suffixLink(node)) {
          // A leaf that is a child under the key END is on its value's chain too.
          String before = leaves.put(notes.terminator(value) - nodes.depth(node), label(node));
          assertTrue(before == null || before.equals(label(node)));
          ends.add(notes.terminator(value) - nodes.depth(node));
          if (node == NodeStore.ROOT) {
            break;
          }
        }
      }
    }

    private void readEdges() {
      Deque<Integer> pending = new ArrayDeque<>(List.of(NodeStore.ROOT));
      while (!pending.isEmpty()) {
        int node = pending.pop();
        assertNull(inner.put(label(node), node));
        for (int i = 0; i < nodes.degree(node); i++) {
          int child = nodes.child(node, i);
          String below = label(node) + (char) (nodes.key(node, i) & 0xFF);
          assertTrue(text.startsWith(below, nodes.start(child)));
          assertEquals(child, nodes.target(nodes.edge(node, nodes.key(node, i))));
          if (NodeStore.isLeaf(child)) {
            assertNull(leaves.put(nodes.start(child), label(node)));
          } else {
            pending.push(child);
          }
        }
      }
    }

    String label(int node) {
      return text.substring(nodes.start(node), nodes.start(node) + nodes.depth(node));
    }

    String linkOf(int node) {
      return node == NodeStore.ROOT ? "" : label(nodes.suffixLink(node));
    }

    /** A byte stands for itself, and a terminator for something that nothing else does. */
    int symbolAt(int position) {
      return position < 0 || text.charAt(position) == END ? ~(position + 1) : text.charAt(position);
    }

    void assertEqualsNaiveTrie() {
      Map<String, Set<Integer>> after = new HashMap<>();
      Map<String, Set<Integer>> before = new HashMap<>();
      for (int start = 0; start < text.length(); start++) {
        for (int end = start; end <= text.indexOf(END, start); end++) {
          String string = text.substring(start, end);
          after.computeIfAbsent(string, s -> new HashSet<>()).add(symbolAt(end));
          before.computeIfAbsent(string, s -> new HashSet<>()).add(symbolAt(start - 1));
        }
      }
      after.entrySet().removeIf(e -> e.getValue().size() < 2 && !e.getKey().isEmpty());
      assertEquals("inner nodes are the strings that branch", after.keySet(), inner.keySet());

      assertEquals("each suffix has one leaf", text.length(), leaves.size());
      for (int start = 0; start < text.length(); start++) {
        String parent = text.substring(start, text.indexOf(END, start));
        while (!inner.containsKey(parent)) {
          parent = parent.substring(0, parent.length() - 1);
        }
        assertEquals(parent, leaves.get(start));
        assertEquals(text.charAt(start + parent.length()) == END, ends.contains(start));
      }

      for (Map.Entry<String, Integer> entry : inner.entrySet()) {
        String label = entry.getKey();
        int node = entry.getValue();
        assertEquals("xA links to A", label.isEmpty() ? "" : label.substring(1), linkOf(node));
        assertEquals(label.isEmpty() || before.get(label).size() > 1, nodes.isLeftDiverse(node));
        if (!nodes.isLeftDiverse(node)) {
          int madeBefore = NodeStore.nodeAt(NodeStore.ordinal(node) - 1);
          assertEquals("A is made right after xA", node, nodes.suffixLink(madeBefore));
        }
      }
    }
  }
}
