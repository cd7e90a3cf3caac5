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
   * Returns the locus of the entries that contain a string, or null if none does. The string may
   * end with a terminator.
   *
   * <p>The {@link Descent} reads no label, so one look at the text, at the end, tells whether the
   * string is there.
   */
  public @Nullable Locus find(BytesFinder finder) throws IOException {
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
          ? counted(Locus.leaf(node.entry(edge)))
          : null;
    }
    if (terminated && (depth > length || !node.hasEnds())) {
      return null;
    }
    Locus locus = terminated ? node.ends() : node.subtree();
    if (node.summaryLevel().has(SummaryLevel.SAMPLE)) {
      int start = node.sampleEnd() - depth;
      BytesRef found = text.read(node.sampleEntry(), start, start + length);
      int end = found.offset + found.length;
      return Arrays.equals(needle, 0, length, found.bytes, found.offset, end) ? locus : null;
    }
    return contains(anyEntry(), finder) ? locus : null;
  }

  /** Finishes a descent that has come to a list, whose entries share a string of this depth. */
  private @Nullable Locus findInList(BytesFinder finder, int depth) throws IOException {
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
    return chosen == 0 ? null : counted(Locus.ofList(node.address(), chosen));
  }

  /**
   * Gives a leaf, or part of the current list, its exact size. A few originals may have thousands
   * of repeats, as the lines of a stack trace do.
   */
  private Locus counted(Locus locus) throws IOException {
    int count = 0;
    if (locus.kind() == Locus.Kind.LEAF) {
      count = repeats(locus.id());
    } else if (repeats != null) {
      int[] entries = node.readList(BitStream.width(locus.chosen()));
      for (long left = locus.chosen(); left != 0; left &= left - 1) {
        count += repeats.count(entries[Long.numberOfTrailingZeros(left)]);
      }
    }
    return locus.withRepeats(count);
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
    while (!node.hasEnds()) {
      int last = node.degree() - 1;
      if (last < 0) {
        throw node.corrupt("a node has no children");
      }
      if (node.isLeaf(last)) {
        return node.entry(last);
      }
      node.moveTo(node.child(last));
    }
    return node.firstEnd();
  }

  private boolean contains(int entry, BytesFinder finder) throws IOException {
    return finder.isIn(text.read(entry));
  }

  /** Returns the entries below any of these places. */
  public EntrySet entries(List<Locus> loci) throws IOException {

    return new SubtreeCollector(node, repeats, header, waits.noticed()).of(loci);
  }

  /** Returns the originals below these places. Repeats come with them only from stored sets. */
  public EntrySet originals(List<Locus> loci) throws IOException {
    return new SubtreeCollector(node, null, header, waits.noticed()).of(loci);
  }

  /** Returns how many entries lie below any of these places. */
  public int count(List<Locus> loci) throws IOException {
    if (loci.size() == 1 && loci.getFirst().counted()) {
      return loci.getFirst().size();
    }

    return loci.isEmpty() ? 0 : entries(loci).size();
  }
}
