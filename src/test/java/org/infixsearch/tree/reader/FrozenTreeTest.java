package org.infixsearch.tree.reader;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.primitives.IntList;
import org.infixsearch.text.BitStream;
import org.infixsearch.text.BytesFinder;
import org.infixsearch.text.Grams;
import org.infixsearch.tree.builder.TreeBuilder;
import org.infixsearch.tree.format.SummaryLevel;
import org.infixsearch.tree.format.TreeHeader;

/** Freezes trees and looks strings up in them, against {@link String#contains}. */
public class FrozenTreeTest extends LuceneTestCase {
  private static final String END = "\u00ff";

  public void testBananaSharesItsSubtrees() throws IOException {
    // Enough entries that these nodes are more than lists.
    Frozen frozen = new Frozen(IntStream.range(0, 100).mapToObj(i -> "banana" + i + END).toList());
    // "na" only ever follows "a", so it is stored as "ana", which is reached both ways.
    assertEquals(frozen.find("ana").id(), frozen.find("na").id());
    assertNotEquals(frozen.find("a").id(), frozen.find("na").id());
    assertNull(frozen.find("axa"));
  }

  public void testASmallSubtreeIsAListOfItsEntries() throws IOException {
    Frozen frozen = new Frozen(List.of("banana" + END, "nab" + END, "nag" + END));
    assertEquals(Subtree.Kind.LIST, frozen.find("na").kind());
    assertEquals(3, frozen.count("na"));
    assertEquals(1, frozen.count("nag"));
    assertEquals(0, frozen.count("nap"));
  }

  public void testTheRepeatsOfAListAreCountedWithoutListingThem() throws IOException {
    List<String> entries = new ArrayList<>(Collections.nCopies(1000, "at Foo.run" + END));
    entries.addAll(Collections.nCopies(500, "at Bar.run" + END));
    Frozen frozen = new Frozen(entries);
    assertTrue(frozen.find(".run").counted());
    assertEquals(1500, frozen.find(".run").size());
    assertEquals(500, frozen.find("Bar").size());
  }

  public void testRandomEntriesAgainstContains() throws IOException {
    Set<SummaryLevel> seen = EnumSet.noneOf(SummaryLevel.class);
    for (int round = atLeast(60); round > 0; round--) {
      int alphabet = round % 5 == 0 ? 250 : TestUtil.nextInt(random(), 1, 5);
      List<String> entries = new ArrayList<>();
      for (int count = round % 6 == 0 ? 4000 : 1 + random().nextInt(60); count > 0; count--) {
        boolean repeat = !entries.isEmpty() && random().nextInt(5) == 0;
        entries.add(repeat ? entries.get(random().nextInt(entries.size())) : entry(alphabet));
      }
      Frozen frozen = new Frozen(entries);
      for (String entry : entries) {
        for (String value : entry.split("(?<=" + END + ")", -1)) {
          assertTrue(frozen.passesFilter(value));
        }
      }
      for (int i = 0; i < 100; i++) {
        String needle = text(alphabet, 1 + random().nextInt(i % 2 == 0 ? 3 : 12));
        frozen.assertFinds(random().nextInt(4) == 0 ? needle.substring(1) + END : needle, seen);
      }
    }
    assertEquals("every kind of node was looked up", EnumSet.allOf(SummaryLevel.class), seen);
  }

  /** Pieces of entries come to long lists before they end, which are then narrowed by probes. */
  public void testPiecesOfEntriesAgainstContains() throws IOException {
    for (int round = atLeast(8); round > 0; round--) {
      int alphabet = TestUtil.nextInt(random(), 2, 8);
      List<String> entries = Stream.generate(() -> entry(alphabet)).limit(1500).toList();
      Frozen frozen = new Frozen(entries);
      for (int i = 0; i < 300; i++) {
        String entry = entries.get(random().nextInt(entries.size()));
        String value = entry.substring(0, entry.indexOf(END) + 1);
        if (value.length() > 2) {
          int from = random().nextInt(value.length() - 2);
          int to = TestUtil.nextInt(random(), from + 2, value.length());
          char[] piece = value.substring(from, to).toCharArray();
          if (i % 3 == 0) {
            piece[random().nextInt(piece.length)] = (char) random().nextInt(alphabet);
          }
          frozen.assertFinds(new String(piece), EnumSet.noneOf(SummaryLevel.class));
        }
      }
    }
  }

  public void testAStringWithHundredsOfEntriesIsCountedWithoutListingThem() throws IOException {
    Frozen frozen =
        new Frozen(IntStream.range(0, 300).mapToObj(i -> "key=" + i + " key=" + END).toList());
    assertTrue(frozen.find("key=").counted());
    assertEquals(300, frozen.find("key=").size());
  }

  public void testTheWorkAllowedForCountingSufficesForRandomIds() throws IOException {
    Random random = new Random(random().nextLong());
    Frozen frozen =
        new Frozen(
            random.longs(500_000, 10_000_000, 100_000_000).mapToObj(id -> id + END).toList());
    for (char digit = '0'; digit <= '9'; digit++) {
      assertTrue(frozen.find("" + digit).counted());
    }
  }

  public void testTheFilterPassesEveryEntryAndFewStrangers() throws IOException {
    List<String> entries = Stream.generate(() -> text(250, 40) + END).limit(500).toList();
    Frozen frozen = new Frozen(entries);
    int strangers = 0;
    for (String entry : entries) {
      assertTrue(frozen.passesFilter(entry));
      strangers += frozen.passesFilter(text(250, 8)) ? 1 : 0;
    }
    assertTrue(strangers + " passed", strangers < entries.size() / 10);
  }

  public void testSetsStopAtTheSizeOfTheText() throws IOException {
    // Here every string of up to 12 bytes is frequent, so sets would take twice the text.
    Random random = new Random(random().nextLong());
    List<String> entries = new ArrayList<>();
    while (entries.size() < 100_000) {
      entries.add(Long.toBinaryString(random.nextLong() >>> 24 | 1L << 40).substring(1) + END);
    }
    Frozen frozen = new Frozen(entries);
    TreeHeader header = frozen.tree.header();
    assertTrue(header.toString(), header.length() < 5.6 * header.textLength());
    for (String needle : List.of("0", "1", "0110", "1001", "001101001110", "110010110001")) {
      frozen.assertFinds(needle, EnumSet.noneOf(SummaryLevel.class));
    }
  }

  // Any step of building, freezing or listing that is quadratic or recursive fails these for good.

  public void testARunOfOneByte() throws IOException {
    Frozen frozen = new Frozen(List.of("a".repeat(1_000_000) + END, "ab" + END));
    assertEquals(2, frozen.count("a"));
    assertEquals(1, frozen.count("aa"));
    assertEquals(1, frozen.count("a".repeat(1_000_000)));
    assertEquals(0, frozen.count("a".repeat(1_000_001)));
  }

  public void testAFibonacciString() throws IOException {
    String previous = "a";
    String word = "ab";
    while (word.length() < 1_000_000) {
      String next = word + previous;
      previous = word;
      word = next;
    }
    Frozen frozen = new Frozen(List.of(word + END));
    assertEquals(1, frozen.count("aba"));
    assertEquals(1, frozen.count(previous));
    assertEquals(0, frozen.count("bb"));
    assertEquals(0, frozen.count("aaa"));
  }

  public void testAMillionIdenticalEntries() throws IOException {
    assertEquals(1_000_000, new Frozen(Collections.nCopies(1_000_000, "same" + END)).count("am"));
  }

  public void testAMillionIdenticalValuesInOneEntry() throws IOException {
    assertEquals(1, new Frozen(List.of(("ab" + END).repeat(1_000_000))).count("b" + END));
  }

  public void testAMillionValuesWithTheSameTail() throws IOException {
    Frozen frozen =
        new Frozen(IntStream.range(0, 1_000_000).mapToObj(i -> i + "xy" + END).toList());
    assertEquals(1_000_000, frozen.count("xy" + END));
    assertEquals(100_000, frozen.count("7x"));
  }

  private static String entry(int alphabet) {
    StringBuilder entry = new StringBuilder();
    for (int values = random().nextInt(8) == 0 ? random().nextInt(4) : 1; values > 0; values--) {
      entry.append(text(alphabet, random().nextInt(30))).append(END);
    }
    return entry.toString();
  }

  private static String text(int alphabet, int length) {
    StringBuilder text = new StringBuilder();
    while (text.length() < length) {
      text.append((char) random().nextInt(alphabet));
    }
    return text.toString();
  }

  /** A frozen tree over entries whose chars stand for bytes. */
  private static final class Frozen implements EntryText {
    final List<String> entries;
    final FrozenTree tree;
    final RandomAccessInput in;

    Frozen(List<String> entries) throws IOException {
      this.entries = entries;
      int length = entries.stream().mapToInt(String::length).sum();
      int longest = entries.stream().mapToInt(String::length).max().orElseThrow();
      TreeBuilder builder =
          new TreeBuilder(TreeBuilder.worstMemory(length) + 1000L * entries.size());
      builder.start(length, longest);
      for (int entry = 0; entry < entries.size(); entry++) {
        assertNotEquals(TreeBuilder.NO_ROOM, builder.add(read(entry)));
      }
      BitStream bits = new BitStream();
      TreeHeader header = builder.freeze(bits);
      ByteBuffersDataOutput out = new ByteBuffersDataOutput();
      bits.writeTo(out);
      out.writeLong(0);
      in = out.toDataInput();
      tree = new FrozenTree(in, 0, header, this, new DiskWaits());
    }

    @Override
    public BytesRef read(int entry) {
      return read(entry, 0, entries.get(entry).length());
    }

    @Override
    public BytesRef read(int entry, int from, int to) {

      return new BytesRef(entries.get(entry).substring(from, to).getBytes(ISO_8859_1));
    }

    Subtree find(String needle) throws IOException {
      return tree.find(new BytesFinder(needle.getBytes(ISO_8859_1)));
    }

    boolean passesFilter(String needle) throws IOException {
      byte[] bytes = needle.getBytes(ISO_8859_1);
      IntList grams = new IntList();
      for (int from = 0; from < bytes.length; from++) {
        Grams.select(bytes, from, Math.min(from + Grams.LONG, bytes.length), grams);
      }
      return tree.header().filter(0).firstMissing(in, grams.toArray(), 0, grams.toArray().length)
          < 0;
    }

    int count(String needle) throws IOException {
      Subtree subtree = find(needle);
      if (subtree == null) {
        return 0;
      }
      int count = tree.count(List.of(subtree));
      assertEquals(count, tree.entries(List.of(subtree)).size());
      return count;
    }

    void assertFinds(String needle, Set<SummaryLevel> seen) throws IOException {
      List<Integer> expected =
          IntStream.range(0, entries.size())
              .filter(entry -> entries.get(entry).contains(needle))
              .boxed()
              .toList();
      assertEquals(expected.size(), count(needle));
      Subtree subtree = find(needle);
      EntrySet set = tree.entries(subtree == null ? List.of() : List.of(subtree));
      List<Integer> actual = new ArrayList<>();
      for (int entry = set.next(0); entry != EntrySet.NO_MORE; entry = set.next(entry + 1)) {
        actual.add(entry);
      }
      assertEquals(expected, actual);
      if (subtree != null
          && (subtree.kind() == Subtree.Kind.NODE || subtree.kind() == Subtree.Kind.LIST)) {
        NodeReader node = tree.newNodeReader();
        node.moveTo(subtree.id());
        seen.add(node.summaryLevel());
      }
    }
  }
}
