package org.infixsearch.tree.reader;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.text.BitStream;
import org.infixsearch.text.BytesFinder;
import org.infixsearch.tree.format.OffsetBounds;
import org.infixsearch.tree.format.SummaryLevel;
import org.infixsearch.tree.format.TreeHeader;
import org.jspecify.annotations.Nullable;

/**
 * Reads a frozen suffix tree where it lies, in a file. For use by one thread.
 *
 * @lucene.internal
 */
public final class FrozenTree {

  private final RandomAccessInput in;
  private final long base;
  private final TreeHeader header;
  private final EntryText text;
  private final DiskWaits waits;
  private final NodeReader node;
  private final @Nullable RepeatsReader repeats;

  /** The last descent, which moves {@link #node}. */
  private final Descent descent;

  /** Opens the tree that starts at {@code base}. The input must go on for 8 bytes after it. */
  public FrozenTree(
      RandomAccessInput in, long base, TreeHeader header, EntryText text, DiskWaits waits) {
    this.in = in;
    this.waits = waits;
    this.base = base;
    this.header = header;
    this.text = text;
    node = newNodeReader();
    descent = new Descent(node, header.root());
    repeats = header.repeated() == 0 ? null : new RepeatsReader(in, base, header);
  }

  /** Returns the tree's header. */
  public TreeHeader header() {
    return header;
  }

  /** Returns the text of the entries. */
  public EntryText text() {
    return text;
  }

  /** Returns a reader for walking the tree; {@code TreeHeader.root} is where to start. */
  public NodeReader newNodeReader() {
    return new NodeReader(in, base, header);
  }

  /**
   * Returns the subtree whose entries contain a string, or null if none does. The string may end
   * with a terminator.
   *
   * <p>The {@link Descent} reads no label, so one look at the text, at the end, tells whether the
   * string is there.
   */
  public @Nullable Subtree find(BytesFinder finder) throws IOException {
    byte[] needle = finder.needle();
    int length = Descent.lengthInTree(needle);
    boolean terminated = length < needle.length;
    int depth = descend(needle);
    if (node.isList()) {
      return findInList(finder, depth);
    }
    if (depth < length) {
      int edge = node.edge(needle[depth]);
      return edge >= 0 && contains(node.entry(edge), finder)
          ? counted(Subtree.leaf(node.entry(edge)))
          : null;
    }
    if (terminated && (depth > length || !node.hasTerminators())) {
      return null;
    }
    Subtree subtree = terminated ? node.terminators() : node.subtree();
    if (node.summaryLevel().has(SummaryLevel.SAMPLE)) {
      int start = node.sampleEnd() - depth;
      BytesRef found = text.read(node.sampleEntry(), start, start + length);
      int end = found.offset + found.length;
      return Arrays.equals(needle, 0, length, found.bytes, found.offset, end) ? subtree : null;
    }
    return contains(anyEntry(), finder) ? subtree : null;
  }

  /** Finishes a descent that has come to a list, whose entries share a string of this depth. */
  private @Nullable Subtree findInList(BytesFinder finder, int depth) throws IOException {
    byte[] needle = finder.needle();
    if (depth >= needle.length) {
      // The needle ends within the shared string, so all of the entries have it or none has.
      return contains(node.readList(1)[0], finder) ? counted(node.subtree()) : null;
    }
    // A list does not say how its entries go on, so each has to be read.
    int length = node.listLength();
    int[] entries = node.readList(length);
    long chosen = contains(entries[0], finder) ? 1 : 0;
    // Only a damaged root is a list, and so of depth 0.
    if (chosen == 0
        && depth > 0
        && length > 2
        && !contains(entries[0], new BytesFinder(Arrays.copyOf(needle, depth)))) {
      return null; // The descent went wrong on the way here.
    }
    for (int i = 1; waits.noticed() && i < length; i++) {
      text.prefetchAddress(entries[i]);
    }
    for (int i = 1; waits.noticed() && i < length; i++) {
      text.prefetch(entries[i]);
    }
    for (int i = 1; i < length; i++) {
      chosen |= contains(entries[i], finder) ? 1L << i : 0;
    }
    return chosen == 0 ? null : counted(Subtree.ofList(node.address(), chosen));
  }

  /**
   * Gives a leaf, or part of the current list, its exact size. A few originals may have thousands
   * of repeats, as the lines of a stack trace do.
   */
  private Subtree counted(Subtree subtree) throws IOException {
    int count = 0;
    if (subtree.kind() == Subtree.Kind.LEAF) {
      count = repeats(subtree.id());
    } else if (repeats != null) {
      int[] entries = node.readList(BitStream.width(subtree.chosen()));
      for (long left = subtree.chosen(); left != 0; left &= left - 1) {
        count += repeats.count(entries[Long.numberOfTrailingZeros(left)]);
      }
    }
    return subtree.withRepeats(count);
  }

  /** Returns how many later entries repeat an original. */
  public int repeats(int original) throws IOException {
    return repeats == null ? 0 : repeats.count(original);
  }

  /**
   * Returns the bounds of the end of a string, or null if they are not stored. If the string is not
   * in the tree they mean nothing.
   */
  public @Nullable OffsetBounds offsetBounds(byte[] needle) throws IOException {
    int length = Descent.lengthInTree(needle);
    int depth = descend(needle);
    OffsetBounds bounds = depth < length ? null : node.offsetBounds();
    return bounds == null ? null : bounds.back(depth - needle.length);
  }

  /** Goes down through inner nodes, and returns the depth of the last. */
  private int descend(byte[] needle) throws IOException {
    descent.resume(needle);
    long start = descent.position() == 0 ? waits.start() : 0;
    descent.finish();
    waits.stop(start);
    return descent.position();
  }

  /**
   * Does the descent for a {@link #find} that is to follow, in several trees of a segment. One
   * descent waits for memory or the disk at every node; taken a level of all trees at a time, the
   * waits overlap.
   */
  public static void descendTogether(byte[] needle, List<FrozenTree> trees) throws IOException {
    FrozenTree[] going = new FrozenTree[trees.size()];
    for (int i = 0; i < going.length; i++) {
      going[i] = trees.get(i);
      going[i].descent.resume(needle);
    }
    int[] words = new int[going.length];
    DiskWaits waits = going[0].waits;
    for (int count = going.length; count > 0; ) {
      long start = waits.start();
      for (int i = 0; waits.noticed() && i < count; i++) {
        going[i].node.prefetch(going[i].descent.address());
      }
      for (int i = 0; i < count; i++) {
        words[i] = going[i].node.firstWord(going[i].descent.address());
      }
      waits.stop(start);
      int kept = 0;
      for (int i = 0; i < count; i++) {
        FrozenTree tree = going[i];
        tree.node.moveTo(tree.descent.address(), words[i]);
        if (tree.descent.step()) {
          going[kept++] = tree;
        }
      }
      count = kept;
    }
    if (waits.noticed()) {
      prefetchTexts(trees);
    }
  }

  /** Asks the disk for the entry that ends each tree's descent: first its address, then itself. */
  private static void prefetchTexts(List<FrozenTree> trees) throws IOException {
    int[] entries = new int[trees.size()];
    for (int i = 0; i < entries.length; i++) {
      NodeReader node = trees.get(i).node;
      if (node.isList()) {
        entries[i] = node.readList(1)[0];
      } else {
        entries[i] = node.summaryLevel().has(SummaryLevel.SAMPLE) ? node.sampleEntry() : 0;
      }
      trees.get(i).text.prefetchAddress(entries[i]);
    }
    for (int i = 0; i < entries.length; i++) {
      trees.get(i).text.prefetch(entries[i]);
    }
  }

  private int anyEntry() throws IOException {
    while (!node.hasTerminators()) {
      int last = node.degree() - 1;
      if (last < 0) {
        throw node.corrupt("a node has no children");
      }
      if (node.isLeaf(last)) {
        return node.entry(last);
      }
      node.moveTo(node.child(last));
    }
    return node.firstTerminator();
  }

  private boolean contains(int entry, BytesFinder finder) throws IOException {
    return finder.isIn(text.read(entry));
  }

  /** Returns the entries in any of these subtrees. */
  public EntrySet entries(List<Subtree> subtrees) throws IOException {

    return new SubtreeCollector(node, repeats, header, waits.noticed()).of(subtrees);
  }

  /** Returns the originals in these subtrees. Repeats come with them only from stored sets. */
  public EntrySet originals(List<Subtree> subtrees) throws IOException {
    return new SubtreeCollector(node, null, header, waits.noticed()).of(subtrees);
  }

  /** Returns how many entries lie in any of these subtrees. */
  public int count(List<Subtree> subtrees) throws IOException {
    if (subtrees.size() == 1 && subtrees.getFirst().counted()) {
      return subtrees.getFirst().size();
    }

    return subtrees.isEmpty() ? 0 : entries(subtrees).size();
  }
}
