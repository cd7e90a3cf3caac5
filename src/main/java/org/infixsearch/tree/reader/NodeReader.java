package org.infixsearch.tree.reader;

import static org.infixsearch.tree.format.NodeLayout.HAS_TERMINATORS_BITS;
import static org.infixsearch.tree.format.NodeLayout.INNER_COUNT_BITS;
import static org.infixsearch.tree.format.NodeLayout.LENGTH_CODE_BITS;
import static org.infixsearch.tree.format.NodeLayout.LEVEL_BITS;
import static org.infixsearch.tree.format.NodeLayout.MAGNITUDE_BITS;
import static org.infixsearch.tree.format.NodeLayout.MANY_INNER;
import static org.infixsearch.tree.format.NodeLayout.MANY_LEAVES;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.compat.LuceneMajor;
import org.infixsearch.text.BitStream;
import org.infixsearch.text.Words;
import org.infixsearch.tree.format.EntryList;
import org.infixsearch.tree.format.NodeLayout;
import org.infixsearch.tree.format.OffsetBounds;
import org.infixsearch.tree.format.PackedSet;
import org.infixsearch.tree.format.SummaryLevel;
import org.infixsearch.tree.format.TreeHeader;
import org.jspecify.annotations.Nullable;

/**
 * A movable view of one node of a frozen tree. Its edges are numbered from 0, those to inner nodes
 * before those to leaves. A node that {@link #isList} has entries in place of edges.
 *
 * @lucene.internal
 */
public final class NodeReader {
  private final RandomAccessInput in;
  private final long base;
  private final int entries;
  private final int entryWidth;
  private final int offsetWidth;
  private final boolean singleValued;
  private final boolean hasLists;
  private final long terminatorTable;
  private final int textLength;
  private int @Nullable [] list;

  private int address;
  private int flags;
  private int innerCount;
  private int degree;
  private int lengthWidth;
  private int edgeWidth;
  private long keys;

  NodeReader(RandomAccessInput in, long base, TreeHeader header) {
    this.in = in;
    this.base = base;
    entries = header.entries();
    entryWidth = TreeHeader.entryWidth(entries);
    offsetWidth = header.offsetWidth();
    singleValued = header.singleValued();
    hasLists = header.version() >= TreeHeader.VERSION_LISTS;
    terminatorTable = base + header.terminatorTable();
    textLength = header.textLength();
  }

  /** Moves to the node at this address. */
  public void moveTo(int node) throws IOException {
    moveTo(node, firstWord(node));
  }

  /** Asks the disk for a node. */
  void prefetch(int node) throws IOException {
    LuceneMajor.prefetch(in, base + node, 1);
  }

  int firstWord(int node) throws IOException {
    return in.readInt(base + node);
  }

  /** Moves to a node whose {@link #firstWord} has been read. */
  void moveTo(int node, int word) {
    address = node;
    int used = 1;
    flags = word;
    if (isList()) {
      innerCount = 0;
      degree = 0;
      return;
    }
    int inner = (word >>> (LEVEL_BITS + HAS_TERMINATORS_BITS)) & MANY_INNER;
    int leaves = (word >>> (LEVEL_BITS + HAS_TERMINATORS_BITS + INNER_COUNT_BITS)) & MANY_LEAVES;
    if (inner == MANY_INNER) {
      inner = byteOf(word, used++);
    }
    if (leaves == MANY_LEAVES) {
      leaves = byteOf(word, used++);
    }
    int widths = byteOf(word, used);
    lengthWidth = NodeLayout.lengthWidth(widths & ((1 << LENGTH_CODE_BITS) - 1));
    edgeWidth = lengthWidth + (widths >>> LENGTH_CODE_BITS);
    innerCount = inner;
    degree = inner + leaves;
    keys = base + node + used + Math.min(inner, 1);
  }

  private static int byteOf(int word, int index) {
    return (word >>> (index * Byte.SIZE)) & 0xFF;
  }

  int address() {
    return address;
  }

  /** Tells whether the node is just a list of the entries below it. */
  public boolean isList() {
    return hasLists && summaryLevel() == SummaryLevel.NONE;
  }

  /** Returns the number of entries of a node that {@link #isList}. */
  int listLength() {
    return EntryList.length(flags);
  }

  /**
   * Returns an array that starts with a list's first {@code count} entries, valid until the next
   * call.
   */
  int[] readList(int count) throws IOException {
    if (list == null || list.length < count) {
      list = new int[count <= Long.BYTES ? Long.BYTES : NodeLayout.MAX_LIST_LENGTH];
    }
    EntryList.read(in, base + address, entryWidth, list, count);
    checked(list[count - 1]); // They ascend.
    return list;
  }

  /** Returns the number of edges, terminator leaves apart. */
  public int degree() {
    return degree;
  }

  /** Returns the first byte of an edge's label. */
  public byte key(int edge) throws IOException {
    return in.readByte(keys + edge);
  }

  /** Returns the edge whose label starts with this byte, or -1. */
  public int edge(byte key) throws IOException {
    long wanted = Words.repeat(key);
    for (int first = 0; first < degree; first += Long.BYTES) {
      long equal = Words.equalBytes(in.readLong(keys + first), wanted);
      if (equal != 0) {
        int edge = first + Words.firstByte(equal);
        return edge < degree ? edge : -1;
      }
    }
    return -1;
  }

  /** Tells whether an edge leads to a leaf. */
  public boolean isLeaf(int edge) {
    return edge >= innerCount;
  }

  /** Returns the length of the label of an edge to an inner node. */
  public int length(int edge) throws IOException {
    return (int) bits(edge * edgeWidth, lengthWidth) + 1;
  }

  /** Returns the address of the inner node that an edge leads to, always less than this one's. */
  public int child(int edge) throws IOException {
    long distance = bits(edge * edgeWidth, edgeWidth) >>> lengthWidth;
    if (distance >= address) {
      throw corrupt("an edge leaves the tree");
    }
    return address - 1 - (int) distance;
  }

  /** Returns the entry of the leaf that an edge leads to. */
  public int entry(int edge) throws IOException {
    return checked(bits(innerCount * edgeWidth + (edge - innerCount) * entryWidth, entryWidth));
  }

  /** Returns what the node stores beside its edges. */
  public SummaryLevel summaryLevel() {
    return SummaryLevel.of(flags & ((1 << LEVEL_BITS) - 1));
  }

  /** Returns an entry that holds the string of a node with a {@code SummaryLevel.SAMPLE}. */
  public int sampleEntry() throws IOException {
    return checked(bits(summaryBit(), entryWidth));
  }

  /** Returns where in its {@link #sampleEntry} the node's string ends. */
  public int sampleEnd() throws IOException {
    return (int) bits(summaryBit() + entryWidth, offsetWidth);
  }

  /** Returns everything below this node. */
  public Subtree subtree() throws IOException {
    if (isList()) {
      return Subtree.ofList(address, -1L >>> (Long.SIZE - listLength()));
    }
    if (summaryLevel() == SummaryLevel.NONE) {
      int guess = degree + innerCount + 1;
      return new Subtree(Subtree.Kind.NODE, address, guess, false, guess);
    }

    // Only the number of bits in the step count is stored, so take the middle of that range.
    int steps = (int) (3L << magnitude() >>> 2);
    boolean counted = summaryLevel().has(SummaryLevel.COUNT);
    int size = counted ? checked(bits(countBit(), entryWidth)) + 1 : Math.min(entries, steps);
    return new Subtree(Subtree.Kind.NODE, address, size, counted, steps);
  }

  /** Returns the bounds of the end of this node's string, if the node stores it. */
  public @Nullable OffsetBounds offsetBounds() throws IOException {
    if (!storesOffsetBounds()) {
      return null;
    }
    int bit = boundsBit();
    return new OffsetBounds(
        (int) bits(bit, offsetWidth),
        (int) bits(bit + offsetWidth, offsetWidth),
        (int) bits(bit + 2 * offsetWidth, offsetWidth),
        (int) bits(bit + 3 * offsetWidth, offsetWidth));
  }

  /** Tells whether any value ends with this node's string. */
  public boolean hasTerminators() {
    return (flags & (1 << LEVEL_BITS)) != 0 && !isList();
  }

  /** Returns the terminator leaves of a node that {@link #hasTerminators}. */
  public Subtree terminators() throws IOException {
    int count = vInt(in.readLong(terminatorsStart()));
    return new Subtree(Subtree.Kind.TERMINATORS, address, count, false, count);
  }

  /**
   * Returns the first entry among the terminator leaves of a version 1 node that {@link
   * #hasTerminators}.
   */
  int firstTerminator() throws IOException {
    long at = terminatorsStart();
    return checked(vInt(in.readLong(at + vIntLength(in.readLong(at)))));
  }

  /** Receives entries. */
  interface EntryVisitor {
    void visit(int entry) throws IOException;
  }

  /** Visits the terminator leaves of a node that {@link #hasTerminators}. */
  void forEachTerminator(EntryVisitor visitor) throws IOException {
    long at = terminatorsStart();
    long word = in.readLong(at);
    if (hasLists) {
      forEachInTable(vInt(in.readLong(at + vIntLength(word))), vInt(word), visitor);
      return;
    }
    int entry = 0;
    for (int left = checked(vInt(word) - 1L); left >= 0; left--) {
      at += vIntLength(word);
      word = in.readLong(at);
      entry = checked((long) entry + vInt(word));
      visitor.visit(entry);
    }
  }

  private void forEachInTable(int start, int count, EntryVisitor visitor) throws IOException {
    if ((long) start + count > textLength) {
      throw corrupt("more terminator leaves than the text has bytes");
    }
    for (long place = start; place < start + count; place++) {
      visitor.visit(checked(BitStream.read(in, terminatorTable, place * entryWidth, entryWidth)));
    }
  }

  /** Adds the entries of a node with a {@code SummaryLevel.SET}. */
  void addSetTo(FixedBitSet set) throws IOException {
    long at = setStart();
    PackedSet.addTo(set, in, at + vIntLength(in.readLong(at)));
  }

  private long bits(int bit, int width) throws IOException {
    return BitStream.read(in, keys + degree, bit, width);
  }

  private int summaryBit() {
    return innerCount * edgeWidth + (degree - innerCount) * entryWidth;
  }

  private int countBit() {
    return summaryBit() + entryWidth + offsetWidth + MAGNITUDE_BITS;
  }

  private int magnitude() throws IOException {
    return (int) bits(countBit() - MAGNITUDE_BITS, MAGNITUDE_BITS);
  }

  private int boundsBit() {
    return countBit() + (summaryLevel().has(SummaryLevel.COUNT) ? entryWidth : 0);
  }

  private boolean storesOffsetBounds() throws IOException {
    return singleValued
        && summaryLevel() != SummaryLevel.NONE
        && NodeLayout.storesOffsetBounds(summaryLevel(), magnitude());
  }

  private long setStart() throws IOException {
    int bit = summaryLevel() == SummaryLevel.NONE ? summaryBit() : boundsBit();
    bit += storesOffsetBounds() ? 4 * offsetWidth : 0;
    return keys + degree + ((bit + 7) >>> 3);
  }

  private long terminatorsStart() throws IOException {
    long at = setStart();
    if (summaryLevel() != SummaryLevel.SET) {
      return at;
    }
    long word = in.readLong(at);
    return at + vIntLength(word) + vInt(word);
  }

  /** Returns the length of the variable-length number at the start of a word. */
  private static int vIntLength(long word) {
    return Words.firstByte(~word & 0x80808080L) + 1;
  }

  /** Decodes a number of at most four bytes, as all numbers of entries are, without a branch. */
  private static int vInt(long word) {
    int stops = ~(int) word & 0x80808080;
    int bytes = (int) word & (stops ^ (stops - 1));
    return (bytes & 0x7F)
        | ((bytes >>> 1) & (0x7F << 7))
        | ((bytes >>> 2) & (0x7F << 14))
        | ((bytes >>> 3) & (0x7F << 21));
  }

  int checked(long entry) throws CorruptIndexException {
    if (entry < 0 || entry >= entries) {
      throw corrupt("entry " + entry + " of " + entries);
    }
    return (int) entry;
  }

  CorruptIndexException corrupt(String what) {
    return new CorruptIndexException(
        "damaged suffix tree, at offset " + (base + address) + ": " + what, in.toString());
  }
}
