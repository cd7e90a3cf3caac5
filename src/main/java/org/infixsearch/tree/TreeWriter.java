package org.infixsearch.tree;

import static org.infixsearch.tree.NodeLayout.DETAIL_BITS;
import static org.infixsearch.tree.NodeLayout.DISTANCE_WIDTH_BITS;
import static org.infixsearch.tree.NodeLayout.HAS_ENDS_BITS;
import static org.infixsearch.tree.NodeLayout.INNER_COUNT_BITS;
import static org.infixsearch.tree.NodeLayout.LEAF_COUNT_BITS;
import static org.infixsearch.tree.NodeLayout.LENGTH_CODE_BITS;
import static org.infixsearch.tree.NodeLayout.MAGNITUDE_BITS;
import static org.infixsearch.tree.NodeLayout.MANY_INNER;
import static org.infixsearch.tree.NodeLayout.MANY_LEAVES;

import org.infixsearch.text.BitStream;

/**
 * Writes a shared tree as the bytes that {@link FrozenTree} reads. Children come before their
 * parents, so every edge points backwards, mostly not far, and no damage can make a cycle.
 */
final class TreeWriter {
  private final SharedTree tree;
  private final Entries entries;
  private final BitStream out;
  private final Summaries summaries;
  private final int[] addresses;
  private final int entryWidth;
  private final int offsetWidth;

  TreeWriter(SharedTree tree, Entries entries, int longestEntry, BitStream out) {
    this.tree = tree;
    this.entries = entries;
    this.out = out;
    summaries = new Summaries(tree, entries);
    addresses = new int[tree.nodeCount()];
    entryWidth = TreeHeader.entryWidth(entries.count());
    offsetWidth = BitStream.width(longestEntry);
  }

  TreeHeader write() {
    int repeatWidth = writeRepeats();
    for (int node : tree.postOrder()) {
      addresses[node] = out.length();
      writeNode(node);
    }
    int root = addresses[SharedTree.ROOT];
    return new TreeHeader(
        entries.count(), entries.length(), offsetWidth, repeatWidth, root, out.length());
  }

  private int writeRepeats() {
    int width = 0;
    for (int entry = 0; entry < entries.count(); entry++) {
      width = Math.max(width, BitStream.width(gapToRepeat(entry)));
    }
    for (int entry = 0; entry < entries.count(); entry++) {
      out.write(gapToRepeat(entry), width);
    }
    out.align();
    return width;
  }

  private int gapToRepeat(int entry) {
    return Math.max(0, entries.nextRepeat(entry) - entry);
  }

  private void writeNode(int node) {
    int from = tree.firstEdge(node);
    int to = tree.firstEdge(node + 1);
    int inner = 0;
    int allLengths = 0;
    int allDistances = 0;
    for (int edge = from; edge < to; edge++) {
      if (tree.target(edge) >= 0) {
        inner++;
        allLengths |= tree.length(edge) - 1;
        allDistances |= distance(node, edge);
      }
    }
    int lengthCode = NodeLayout.lengthCode(BitStream.width(allLengths));
    int lengthWidth = NodeLayout.lengthWidth(lengthCode);
    int distanceWidth = BitStream.width(allDistances);
    Detail detail = summaries.summarize(node);
    boolean hasEnds = tree.firstEnd(node) < tree.firstEnd(node + 1);

    writeCounts(detail, hasEnds, inner, to - from - inner);
    if (inner > 0) {
      out.write(lengthCode, LENGTH_CODE_BITS);
      out.write(distanceWidth, DISTANCE_WIDTH_BITS);
    }
    writeKeys(from, to, true);
    writeKeys(from, to, false);
    for (int edge = from; edge < to; edge++) {
      if (tree.target(edge) >= 0) {
        out.write(tree.length(edge) - 1, lengthWidth);
        out.write(distance(node, edge), distanceWidth);
      }
    }
    for (int edge = from; edge < to; edge++) {
      if (tree.target(edge) < 0) {
        out.write(~tree.target(edge), entryWidth);
      }
    }
    writeDetail(node, detail);
    if (hasEnds) {
      writeEnds(node);
    }
  }

  private int distance(int node, int edge) {
    return addresses[node] - addresses[tree.target(edge)] - 1;
  }

  private void writeCounts(Detail detail, boolean hasEnds, int inner, int leaves) {
    out.write(detail.code(), DETAIL_BITS);
    out.write(hasEnds ? 1 : 0, HAS_ENDS_BITS);
    out.write(Math.min(inner, MANY_INNER), INNER_COUNT_BITS);
    out.write(Math.min(leaves, MANY_LEAVES), LEAF_COUNT_BITS);
    if (inner >= MANY_INNER) {
      out.write(inner, Byte.SIZE);
    }
    if (leaves >= MANY_LEAVES) {
      out.write(leaves, Byte.SIZE);
    }
  }

  private void writeKeys(int from, int to, boolean inner) {
    for (int edge = from; edge < to; edge++) {
      if (tree.target(edge) >= 0 == inner) {
        out.write(tree.key(edge) & 0xFF, Byte.SIZE);
      }
    }
  }

  private void writeDetail(int node, Detail detail) {
    if (detail.has(Detail.SAMPLE)) {
      int last = tree.lastPosition(node);
      out.write(last < 0 ? 0 : entries.entryAt(last), entryWidth);
      out.write(last < 0 ? 0 : entries.offsetOf(last) + 1, offsetWidth);
      out.write(BitStream.width(summaries.occurrences(node)), MAGNITUDE_BITS);
    }
    if (detail.has(Detail.COUNT)) {
      out.write(summaries.set().cardinality() - 1, entryWidth);
    }
    out.align();
    if (detail.has(Detail.SET)) {
      for (long word : summaries.set().getBits()) {
        out.write(word & 0xFFFFFFFFL, Integer.SIZE);
        out.write(word >>> Integer.SIZE, Integer.SIZE);
      }
    }
  }

  private void writeEnds(int node) {
    out.writeVInt(tree.firstEnd(node + 1) - tree.firstEnd(node));
    int previous = 0;
    for (int i = tree.firstEnd(node); i < tree.firstEnd(node + 1); i++) {
      out.writeVInt(tree.end(i) - previous);
      previous = tree.end(i);
    }
  }
}
