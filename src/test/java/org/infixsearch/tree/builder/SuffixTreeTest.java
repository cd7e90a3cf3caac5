package org.infixsearch.tree.builder;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.infixsearch.text.Framing;

/** The shared tree, unfolded, is the plain one; and it shares all that can be shared. */
public class SuffixTreeTest extends LuceneTestCase {
  private static final char END = (char) (Framing.END & 0xFF);

  public void testBananaHasOneNodeForAnaAndNa() {
    Built built = new Built(List.of("banana"));
    assertEquals(Map.of("", "", "a", "", "ana", "a"), built.links());
    assertEquals(built.inner.get("ana"), built.inner.get("na"));
    built.assertIsThePlainTree();
  }

  public void testNaGetsANodeOfItsOwnOnceItOccursWithoutA() {
    Built built = new Built(List.of("banana", "nab"));
    assertEquals("na", built.links().get("ana"));
    assertNotEquals(built.inner.get("ana"), built.inner.get("na"));
    built.assertIsThePlainTree();
  }

  public void testAbcabxabcdHasTheTextbookNodesInTwoClasses() {
    Built built = new Built(List.of("abcabxabcd"));
    assertEquals(Set.of("", "ab", "abc", "b", "bc", "c"), built.inner.keySet());
    assertEquals(Map.of("", "", "ab", "", "abc", ""), built.links());
    built.assertIsThePlainTree();
  }

  public void testEmptyValuesHaveOnlyTheirTerminators() {
    Built built = new Built(List.of("", "", ""));
    assertEquals(Set.of(""), built.inner.keySet());
    built.assertIsThePlainTree();
  }

  public void testNulAndDollarAreOrdinaryBytes() {
    new Built(List.of("\0\0$\0", "$$\0", "\0", "a\0b\0c\0d\0e\0\0")).assertIsThePlainTree();
  }

  public void testEqualValuesHaveDistinctLeaves() {
    new Built(List.of("banana", "banana", "nana", "banana")).assertIsThePlainTree();
  }

  public void testANodeWithAChildForEveryByteCanBeUnshared() {
    List<String> values = new ArrayList<>();
    for (char c = 0; c < END; c++) {
      values.add("xyz" + c);
    }
    values.addAll(List.of("xyz", "yzab", "zcd"));
    Collections.shuffle(values, random());
    new Built(values).assertIsThePlainTree();
  }

  public void testAFibonacciWordAndARunOfOneLetter() {
    String shorter = "a";
    String word = "ab";
    while (word.length() < 200) {
      String longer = word + shorter;
      shorter = word;
      word = longer;
    }
    new Built(List.of(word, "a".repeat(100), shorter)).assertIsThePlainTree();
  }

  public void testRandomValuesInAnyOrderMakeTheSameTree() {
    for (int round = atLeast(400); round > 0; round--) {
      int alphabet = random().nextInt(4) == 0 ? 30 : TestUtil.nextInt(random(), 1, 4);
      List<String> values = new ArrayList<>();
      for (int count = TestUtil.nextInt(random(), 1, 12); count > 0; count--) {
        values.add(randomValue(alphabet, values));
      }
      Built built = new Built(values);
      built.assertIsThePlainTree();
      Collections.shuffle(values, random());
      Built shuffled = new Built(values);
      shuffled.assertIsThePlainTree();
      assertEquals(built.links(), shuffled.links());
    }
  }

  /** Letters, runs of one, and whole earlier values or pieces of them. It may be empty. */
  private static String randomValue(int alphabet, List<String> earlier) {
    StringBuilder value = new StringBuilder();
    for (int parts = random().nextInt(random().nextBoolean() ? 3 : 20); parts > 0; parts--) {
      if (earlier.isEmpty() || value.length() > 40 || random().nextInt(4) > 0) {
        int run = random().nextInt(5) == 0 ? random().nextInt(8) : 1;
        value.repeat((char) random().nextInt(alphabet), run);
      } else {
        String other = earlier.get(random().nextInt(earlier.size()));
        value.append(other, random().nextBoolean() ? 0 : other.length() / 2, other.length());
      }
    }
    return value.toString();
  }

  /** A tree, unfolded into strings. */
  private static final class Built {
    final String text;
    final FreezeNotes notes;
    final NodeStore nodes;

    /** The node that each path from the root leads to. */
    final Map<String, Integer> inner = new HashMap<>();

    /** For each suffix, the string from which its leaf hangs. */
    final Map<Integer, String> leaves = new TreeMap<>();

    /** The suffixes that the chains of links from the tails stand for. */
    final Set<Integer> ends = new HashSet<>();

    Built(List<String> values) {
      text = String.join("" + END, values) + END;
      nodes = new NodeStore(new Arena(Integer.MAX_VALUE));
      notes = new FreezeNotes(nodes);
      notes.reset(nodes, text.length());
      SuffixTree tree = new SuffixTree(text.getBytes(ISO_8859_1), nodes, notes);
      for (int value = 0, end = 0; value < values.size(); value++) {
        end += values.get(value).length() + 1;
        tree.extendTo(end, value);
      }
      unfold(NodeStore.ROOT, "");
      for (int value = 0; value < notes.valueCount(); value++) {
        int terminator = notes.terminator(value);
        for (int length = nodes.depth(notes.tail(value)); length >= 0; length--) {
          // A leaf that is a child under the key END is on its value's chain too.
          String string = text.substring(terminator - length, terminator);
          String before = leaves.put(terminator - length, string);
          assertTrue(before == null || before.equals(string));
          ends.add(terminator - length);
        }
        assertTrue(
            text.startsWith(label(notes.tail(value)), terminator - nodes.depth(notes.tail(value))));
      }
    }

    private void unfold(int node, String path) {
      assertNull(inner.put(path, node));
      for (int i = 0; i < nodes.degree(node); i++) {
        int edge = nodes.edgeAt(node, i);
        int start = nodes.labelStart(edge);
        assertEquals(text.charAt(start), nodes.key(node, i) & 0xFF);
        assertEquals(edge, nodes.edge(node, nodes.key(node, i)));
        if (nodes.isLeaf(edge)) {
          assertTrue(text.startsWith(path, start - path.length()));
          assertEquals(text.chars().limit(start).filter(c -> c == END).count(), nodes.owner(edge));
          assertNull(leaves.put(start - path.length(), path));
        } else {
          unfold(nodes.target(edge), path + text.substring(start, start + nodes.length(edge)));
        }
      }
    }

    String label(int node) {
      return text.substring(nodes.end(node) - nodes.depth(node), nodes.end(node));
    }

    /** For the longest string of each node, that of the target of its suffix link. */
    Map<String, String> links() {
      Map<String, String> links = new TreeMap<>();
      for (int node : inner.values()) {
        links.put(label(node), node == NodeStore.ROOT ? "" : label(nodes.suffixLink(node)));
      }
      return links;
    }

    void assertIsThePlainTree() {
      // A byte stands for itself, and a terminator for something that nothing else does.
      int[] symbols =
          IntStream.range(0, text.length())
              .map(i -> text.charAt(i) == END ? ~i : text.charAt(i))
              .toArray();
      Set<String> plainInner = new TreeSet<>();
      Map<Integer, String> plainLeaves = new TreeMap<>();
      read(new PlainSuffixTree(symbols).root, "", plainInner, plainLeaves);
      assertEquals(plainInner, new TreeSet<>(inner.keySet()));
      assertEquals(plainLeaves, leaves);
      leaves.forEach(
          (start, parent) ->
              assertEquals(text.charAt(start + parent.length()) == END, ends.contains(start)));
      assertSharesAllThatEndAlike();
    }

    private void read(
        PlainSuffixTree.Node node, String path, Set<String> paths, Map<Integer, String> hanging) {
      paths.add(path);
      for (PlainSuffixTree.Node child : node.children.values()) {
        if (child.children.isEmpty()) {
          hanging.put(child.start - path.length(), path);
        } else {
          read(child, path + text.substring(child.start, child.end), paths, hanging);
        }
      }
    }

    /** Two strings share a node just if their occurrences end in the same places. */
    private void assertSharesAllThatEndAlike() {
      Map<List<Integer>, Integer> byEnds = new HashMap<>();
      inner.forEach(
          (path, node) -> {
            List<Integer> places =
                IntStream.range(0, text.length())
                    .filter(end -> text.startsWith(path, end - path.length()))
                    .boxed()
                    .toList();
            assertEquals(node, byEnds.computeIfAbsent(places, unseen -> node));
            assertTrue(label(node).endsWith(path));
            assertEquals(node, inner.get(label(node)));
            int shorter = path.isEmpty() ? node : inner.get(path.substring(1));
            if (shorter != node) {
              assertEquals(
                  "a link leads to the longest other suffix", shorter, nodes.suffixLink(node));
              assertEquals(path.substring(1), label(shorter));
            }
          });
      assertEquals(byEnds.size(), new HashSet<>(inner.values()).size());
      assertEquals(byEnds.size(), nodes.count());
    }
  }
}
