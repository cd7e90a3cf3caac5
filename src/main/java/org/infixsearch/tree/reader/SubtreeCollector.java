package org.infixsearch.tree.reader;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.infixsearch.primitives.LongSet;
import org.infixsearch.text.BitStream;
import org.infixsearch.tree.format.SummaryLevel;
import org.infixsearch.tree.format.TreeHeader;
import org.jspecify.annotations.Nullable;

/** Collects the entries in some subtrees of a frozen tree, going down as far as stored sets. */
final class SubtreeCollector implements NodeReader.EntryVisitor {
  private final NodeReader node;
  private final @Nullable RepeatsReader repeats;
  private final int maxNodes;
  private final EntrySet set;
  private final boolean prefetches;

  /**
   * The nodes still to visit, as a ring buffer. Each has its address in the high 32 bits and its
   * first four bytes in the low 32.
   */
  private long[] queue = new long[8];

  private int head;
  private int tail;

  /** The most nodes that a sound tree can have in the subtrees. */
  private long limit;

  /** Shared nodes that were listed already. Small ones are quicker to list again than to track. */
  private @Nullable LongSet visited;

  /**
   * Makes a collector for one use. If {@code repeats} is null, it does not add the repeats of the
   * originals that it finds.
   */
  SubtreeCollector(
      NodeReader node, @Nullable RepeatsReader repeats, TreeHeader header, boolean prefetches) {
    this.node = node;
    this.prefetches = prefetches;
    this.repeats = repeats;
    set = new EntrySet(header.entries());
    maxNodes = header.textLength() + 1;
  }

  EntrySet of(List<Subtree> subtrees) throws IOException {
    limit = (long) maxNodes * subtrees.size();
    for (Subtree subtree : subtrees) {
      switch (subtree.kind()) {
        case LEAF -> visit(subtree.id());
        case TERMINATORS -> {
          node.moveTo(subtree.id());
          node.forEachTerminator(this);
        }
        case LIST -> {
          node.moveTo(subtree.id());
          visitList(subtree.chosen());
        }
        case NODE -> enqueue(subtree.id());
      }
    }
    for (long listed = 0; head != tail; listed++) {
      checkNodeCount(listed);
      long next = queue[head++ & (queue.length - 1)];
      node.moveTo((int) (next >>> Integer.SIZE), (int) next);
      expand((int) (next >>> Integer.SIZE));
    }
    return set;
  }

  private void checkNodeCount(long count) throws IOException {
    if (count > limit) {
      throw node.corrupt("more nodes than the text has bytes");
    }
  }

  /** Reads the node's first word now, so that the cache misses of many nodes overlap. */
  private void enqueue(int address) throws IOException {
    if (tail - head == queue.length) {
      checkNodeCount(queue.length);
      long[] twice = Arrays.copyOf(queue, 2 * queue.length);
      System.arraycopy(queue, 0, twice, queue.length, queue.length);
      queue = twice;
    }
    long word = Integer.toUnsignedLong(node.firstWord(address));
    queue[tail++ & (queue.length - 1)] = ((long) address << Integer.SIZE) | word;
  }

  private void expand(int address) throws IOException {
    if (node.isList()) {
      visitList(-1L >>> (Long.SIZE - node.listLength()));
      return;
    }
    SummaryLevel level = node.summaryLevel();
    if (level.has(SummaryLevel.COUNT) && !firstVisit(address)) {
      return;
    }
    if (level == SummaryLevel.SET) {
      node.addSetTo(set.toBits());
      return;
    }
    for (int edge = 0; prefetches && !node.isLeaf(edge); edge++) {
      node.prefetch(node.child(edge));
    }
    int edge = 0;
    for (; !node.isLeaf(edge); edge++) {
      enqueue(node.child(edge));
    }
    for (; edge < node.degree(); edge++) {
      visit(node.entry(edge));
    }
    if (node.hasTerminators()) {
      node.forEachTerminator(this);
    }
  }

  private void visitList(long chosen) throws IOException {
    int[] entries = node.readList(BitStream.width(chosen));
    for (long left = chosen; left != 0; left &= left - 1) {
      visit(entries[Long.numberOfTrailingZeros(left)]);
    }
  }

  private boolean firstVisit(int address) {
    if (visited == null) {
      visited = new LongSet();
    }
    return visited.add(address);
  }

  @Override
  public void visit(int original) throws IOException {
    if (set.add(original) && repeats != null) {
      repeats.addTo(set, original);
    }
  }
}
