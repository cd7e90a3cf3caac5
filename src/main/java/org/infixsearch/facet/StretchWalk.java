package org.infixsearch.facet;

import static org.infixsearch.pattern.automata.ByteMachine.ACCEPT;
import static org.infixsearch.pattern.automata.ByteMachine.REJECT;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.infixsearch.search.Costs;
import org.infixsearch.search.LabelReader;
import org.infixsearch.tree.format.SummaryLevel;
import org.infixsearch.tree.reader.FrozenTree;
import org.infixsearch.tree.reader.Locus;
import org.infixsearch.tree.reader.NodeReader;

/**
 * Reads the stretches that follow a text from a tree. They are the paths below the text's locus,
 * and where a path comes to a stop, the entries below are those that have its stretch.
 *
 * <p>Small subtrees do not store where their labels lie, so a path that enters one cannot be read
 * on. Their entries are left <em>doubtful</em>, for the caller to read.
 */
final class StretchWalk {
  /**
   * A walk that would hold more than this is given up. Its stretches are then too many to gain
   * much.
   */
  private static final int MAX_HEAP_BYTES = 4 << 20;

  private static final int BYTES_PER_LOCUS = 48;
  private static final int BYTES_PER_STRETCH = 144;

  /**
   * A node to go on from.
   *
   * @param state the state of the machine for the text, which is {@code ACCEPT} once that has been
   *     passed
   * @param stretch the bytes since then
   */
  private record Path(int address, int state, BytesRef stretch) {}

  private final FrozenTree tree;
  private final StretchRule rule;
  private final LongConsumer spend;
  private final NodeReader node;
  private final NodeReader child;
  private final LabelReader label;
  private final Deque<Path> pending = new ArrayDeque<>();

  private final Map<BytesRef, List<Locus>> stretches = new HashMap<>();
  private final List<Locus> doubtful = new ArrayList<>();
  private boolean complete;
  private long spent;
  private long heapBytes;

  // The state and the stretch so far, on the edge that is being followed.
  private int state;
  private final BytesRefBuilder stretch = new BytesRefBuilder();

  StretchWalk(FrozenTree tree, StretchRule rule, LongConsumer spend) {
    this.tree = tree;
    this.rule = rule;
    this.spend = spend;
    node = tree.newNodeReader();
    child = tree.newNodeReader();
    label = new LabelReader(tree.text(), this::charge);
    complete = !rule.literal().isCaseless();
  }

  /** Walks the tree, and tells whether that got to the end within a budget of rough nanoseconds. */
  boolean run(long budget) throws IOException {
    pending.push(new Path(tree.header().root(), 0, new BytesRef()));
    while (!pending.isEmpty() && spent <= budget && heapBytes <= MAX_HEAP_BYTES) {
      visit(pending.pop());
    }
    return pending.isEmpty();
  }

  /** Returns, for each stretch that was read to its end, loci below which every entry has it. */
  Map<BytesRef, List<Locus>> stretches() {
    return stretches;
  }

  /** Returns the loci whose entries may have other stretches too. */
  List<Locus> doubtful() {
    return doubtful;
  }

  /**
   * Returns false if a doubtful entry may have a stretch that was read to its end, yet not be below
   * its loci: when case is ignored, or a path was left inside a multi-byte character.
   */
  boolean isComplete() {
    return complete;
  }

  private void visit(Path path) throws IOException {
    node.moveTo(path.address);
    if (path.state != ACCEPT && !rule.literal().isCaseless()) {
      int edge = node.edge(rule.literal().finder().needle()[path.state]);
      if (edge >= 0) {
        follow(path, edge);
      }
      return;
    }
    if (path.state == ACCEPT && stopsEverywhere()) {
      // The node may store its count; its children would have to be listed.
      found(path.stretch, node.subtree());
      return;
    }
    if (path.state == ACCEPT && node.hasEnds()) {
      found(path.stretch, node.ends());
    }
    for (int edge = 0; edge < node.degree(); edge++) {
      follow(path, edge);
    }
  }

  private boolean stopsEverywhere() throws IOException {
    for (int edge = 0; edge < node.degree(); edge++) {
      if (!rule.stopsAt(node.key(edge))) {
        return false;
      }
    }
    return true;
  }

  private void follow(Path path, int edge) throws IOException {
    charge(Costs.KEY + Costs.STEP);
    state = path.state;
    stretch.copyBytes(path.stretch);
    read(node.key(edge));
    if (state == REJECT) {
      return;
    }
    if (node.isLeaf(edge)) {
      arriveAt(Locus.leaf(node.entry(edge)));
      return;
    }
    child.moveTo(node.child(edge));
    if (!child.summaryLevel().has(SummaryLevel.SAMPLE)) {
      arriveAt(child.subtree());
      return;
    }
    label.open(child, node.length(edge));
    while (label.hasNext()
        && state != REJECT
        && (label.isDecoded() || endOfStretch() == StretchRule.OPEN)) {
      read(label.next());
    }
    if (state == REJECT) {
      return;
    }
    if (endOfStretch() == StretchRule.OPEN) {
      pending.push(new Path(node.child(edge), state, stretch.toBytesRef()));
    } else {
      arriveAt(child.subtree());
    }
  }

  private void read(byte next) {
    byte[] needle = rule.literal().finder().needle();
    if (state == ACCEPT) {
      stretch.append(next);
    } else if (rule.literal().isCaseless()) {
      state = rule.literal().variants().step(state, next);
    } else if (needle[state] != next) {
      state = REJECT;
    } else {
      state = state + 1 == needle.length ? ACCEPT : state + 1;
    }
  }

  private int endOfStretch() {
    return state == ACCEPT ? rule.end(stretch.bytes(), 0, stretch.length()) : StretchRule.OPEN;
  }

  /** Ends a path at a locus, which has the current stretch if that has come to its end. */
  private void arriveAt(Locus locus) {
    int end = endOfStretch();
    if (end != StretchRule.OPEN) {
      found(new BytesRef(Arrays.copyOf(stretch.bytes(), end)), locus);
      return;
    }
    // After an ASCII byte, the path is not inside a character.
    complete &= stretch.length() == 0 || stretch.byteAt(stretch.length() - 1) >= 0;
    heapBytes += BYTES_PER_LOCUS;
    doubtful.add(locus);
  }

  private void found(BytesRef whole, Locus locus) {
    List<Locus> loci = stretches.computeIfAbsent(whole, unseen -> new ArrayList<>(1));
    heapBytes += BYTES_PER_LOCUS + (loci.isEmpty() ? BYTES_PER_STRETCH + whole.length : 0);
    loci.add(locus);
  }

  private void charge(int cost) {
    spent += cost;
    spend.accept(cost);
  }
}
