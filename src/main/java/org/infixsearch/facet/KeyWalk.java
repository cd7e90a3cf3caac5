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
import java.util.stream.Stream;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.codec.block.Block;
import org.infixsearch.codec.block.BlockReader;
import org.infixsearch.search.Costs;
import org.infixsearch.search.LabelReader;
import org.infixsearch.tree.format.SummaryLevel;
import org.infixsearch.tree.reader.EntrySet;
import org.infixsearch.tree.reader.FrozenTree;
import org.infixsearch.tree.reader.NodeReader;
import org.infixsearch.tree.reader.Subtree;
import org.jspecify.annotations.Nullable;

/**
 * Counts the keys that follow a text from a block's tree, if that is quicker than reading its
 * entries. The keys are the paths that go on from the text, and where a path comes to a stop, the
 * entries below are those that have its key.
 *
 * <p>Small subtrees do not store where their labels lie, so a path that enters one cannot be read
 * on. Their entries are left <em>doubtful</em>, and are read from the text.
 */
final class KeyWalk {
  /** Fewer entries than this are quicker to read than to walk a tree for. */
  private static final int MIN_FOR_WALK = 24;

  /** A walk that would hold more than this is given up. Its keys are then too many to gain much. */
  private static final int MAX_HEAP_BYTES = 4 << 20;

  private static final int BYTES_PER_SUBTREE = 48;
  private static final int BYTES_PER_KEY = 144;

  /**
   * A node to go on from.
   *
   * @param state the state of the machine for the text, which is {@code ACCEPT} once that has been
   *     passed
   * @param key the bytes since then
   */
  private record Path(int address, int state, BytesRef key) {}

  private final FrozenTree tree;
  private final AfterTextFinder finder;
  private final byte[] needle;
  private final LongConsumer spend;
  private final NodeReader node;
  private final NodeReader child;
  private final LabelReader label;
  private final Deque<Path> pending = new ArrayDeque<>();

  /** For each key that was read to its end, subtrees in which every entry has it. */
  private final Map<BytesRef, List<Subtree>> keys = new HashMap<>();

  /** The subtrees whose entries may have other keys too. */
  private final List<Subtree> doubtful = new ArrayList<>();

  /**
   * False if a doubtful entry may have a key that was read to its end, yet not be below its
   * subtrees: when case is ignored, or a path was left inside a multi-byte character.
   */
  private boolean complete;

  private long spent;
  private long heapBytes;

  // The state and the key so far, on the edge that is being followed.
  private int state;
  private final BytesRefBuilder key = new BytesRefBuilder();

  private KeyWalk(FrozenTree tree, AfterTextFinder finder, LongConsumer spend) {
    this.tree = tree;
    this.finder = finder;
    this.spend = spend;
    needle = finder.literal.finder().needle();
    node = tree.newNodeReader();
    child = tree.newNodeReader();
    label = new LabelReader(tree.text(), this::charge);
    complete = !finder.literal.isCaseless();
  }

  /** Counts some entries of a block, or returns false if they are better read. */
  static boolean count(
      BlockReader reader,
      FixedBitSet chosen,
      AfterTextFinder finder,
      LongConsumer spend,
      SegmentTally.Sink sink)
      throws IOException {
    int size = chosen.cardinality();
    FrozenTree tree = size < MIN_FOR_WALK ? null : reader.openTree();
    if (tree == null) {
      return false;
    }
    Block.Body body = reader.block().body();
    boolean all = size == body.entries();
    KeyWalk walk = new KeyWalk(tree, finder, spend);
    long reading = (long) size * Costs.read(body.textLength() / body.entries());
    // A walk that fails is wasted, so it may cost only a part of what reading would.
    if (!walk.run(all ? Long.MAX_VALUE : reading / 4) || (!all && walk.listingCost() >= reading)) {
      return false;
    }
    walk.countInto(sink, all ? null : chosen);
    return true;
  }

  /** Walks the tree, and tells whether that got to the end within a budget of rough nanoseconds. */
  private boolean run(long budget) throws IOException {
    pending.push(new Path(tree.header().root(), 0, new BytesRef()));
    while (!pending.isEmpty() && spent <= budget && heapBytes <= MAX_HEAP_BYTES) {
      visit(pending.pop());
    }
    return pending.isEmpty();
  }

  private void visit(Path path) throws IOException {
    node.moveTo(path.address);
    if (path.state != ACCEPT && !finder.literal.isCaseless()) {
      int edge = node.edge(needle[path.state]);
      if (edge >= 0) {
        follow(path, edge);
      }
      return;
    }
    if (path.state == ACCEPT && stopsEverywhere()) {
      // The node may store its count; its children would have to be listed.
      found(path.key, node.subtree());
      return;
    }
    if (path.state == ACCEPT && node.hasTerminators()) {
      found(path.key, node.terminators());
    }
    for (int edge = 0; edge < node.degree(); edge++) {
      follow(path, edge);
    }
  }

  private boolean stopsEverywhere() throws IOException {
    for (int edge = 0; edge < node.degree(); edge++) {
      if (!finder.stopsAt(node.key(edge))) {
        return false;
      }
    }
    return true;
  }

  private void follow(Path path, int edge) throws IOException {
    charge(Costs.KEY + Costs.STEP);
    state = path.state;
    key.copyBytes(path.key);
    read(node.key(edge));
    if (state == REJECT) {
      return;
    }
    if (node.isLeaf(edge)) {
      arriveAt(Subtree.leaf(node.entry(edge)));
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
        && (label.isDecoded() || endOfKey() == AfterTextFinder.OPEN)) {
      read(label.next());
    }
    if (state == REJECT) {
      return;
    }
    if (endOfKey() == AfterTextFinder.OPEN) {
      pending.push(new Path(node.child(edge), state, key.toBytesRef()));
    } else {
      arriveAt(child.subtree());
    }
  }

  private void read(byte next) {

    if (state == ACCEPT) {
      key.append(next);
    } else if (finder.literal.isCaseless()) {
      state = finder.literal.variants().step(state, next);
    } else if (needle[state] != next) {
      state = REJECT;
    } else {
      state = state + 1 == needle.length ? ACCEPT : state + 1;
    }
  }

  private int endOfKey() {
    return state == ACCEPT ? finder.end(key.bytes(), 0, key.length()) : AfterTextFinder.OPEN;
  }

  /** Ends a path at a subtree, which has the current key if that has come to its end. */
  private void arriveAt(Subtree subtree) {
    int end = endOfKey();
    if (end != AfterTextFinder.OPEN) {
      found(new BytesRef(Arrays.copyOf(key.bytes(), end)), subtree);
      return;
    }
    // After an ASCII byte, the path is not inside a character.
    complete &= key.length() == 0 || key.byteAt(key.length() - 1) >= 0;
    heapBytes += BYTES_PER_SUBTREE;
    doubtful.add(subtree);
  }

  private void found(BytesRef whole, Subtree subtree) {
    List<Subtree> subtrees = keys.computeIfAbsent(whole, unseen -> new ArrayList<>(1));
    heapBytes += BYTES_PER_SUBTREE + (subtrees.isEmpty() ? BYTES_PER_KEY + whole.length : 0);
    subtrees.add(subtree);
  }

  private void charge(int cost) {
    spent += cost;
    spend.accept(cost);
  }

  private long listingCost() {
    Stream<Subtree> subtrees =
        Stream.concat(doubtful.stream(), keys.values().stream().flatMap(List::stream));
    return Costs.STEP * subtrees.mapToLong(Subtree::steps).sum();
  }

  /** Counts the chosen entries, or all if that is null, from what the walk has found. */
  private void countInto(SegmentTally.Sink sink, @Nullable FixedBitSet chosen) throws IOException {
    EntrySet entries = tree.originals(doubtful);

    for (int entry = entries.next(0); entry != EntrySet.NO_MORE; entry = entries.next(entry + 1)) {
      // An original is read once, for itself and for all of its repeats.
      int copies = chosen == null || chosen.get(entry) ? 1 : 0;
      if (tree.repeats(entry) > 0) {
        copies = size(List.of(Subtree.leaf(entry)), chosen);
      }
      if (copies == 0) {
        continue;
      }
      BytesRef values = tree.text().read(entry);
      spend.accept(Costs.read(values.length));
      finder.find(values, spend);
      for (int i = 0; i < finder.count(); i++) {
        BytesRef own = finder.get(i);
        List<Subtree> subtrees = keys.get(own);
        if (subtrees == null) {
          sink.add(own, copies);
        } else if (!complete) {
          subtrees.add(Subtree.leaf(entry)); // It may be there already, and must count once.
        }
      }
    }
    for (Map.Entry<BytesRef, List<Subtree>> whole : keys.entrySet()) {
      int count = size(whole.getValue(), chosen);
      if (count > 0) {
        sink.add(whole.getKey(), count);
      }
    }
  }

  private int size(List<Subtree> subtrees, @Nullable FixedBitSet chosen) throws IOException {
    for (Subtree subtree : subtrees) {
      spend.accept((long) Costs.STEP * subtree.steps());
    }
    return chosen == null ? tree.count(subtrees) : tree.entries(subtrees).sizeWithin(chosen);
  }
}
