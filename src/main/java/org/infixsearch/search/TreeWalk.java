package org.infixsearch.search;

import static org.infixsearch.pattern.automata.ByteMachine.ACCEPT;
import static org.infixsearch.pattern.automata.ByteMachine.OVERFLOW;
import static org.infixsearch.pattern.automata.ByteMachine.REJECT;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.infixsearch.pattern.automata.ByteMachine;
import org.infixsearch.primitives.IntList;
import org.infixsearch.primitives.LongSet;
import org.infixsearch.text.Framing;
import org.infixsearch.tree.format.SummaryLevel;
import org.infixsearch.tree.reader.FrozenTree;
import org.infixsearch.tree.reader.NodeReader;
import org.infixsearch.tree.reader.Subtree;

/**
 * Runs an automaton down every path of a tree on which it stays alive. Where it accepts, all the
 * entries below are hits, however many, without a look at any of them.
 *
 * <p>Small subtrees do not store where their labels lie in the text, so the automaton cannot read
 * those. Their few entries are returned as <em>doubtful</em>, for the caller to check.
 */
final class TreeWalk implements AutoCloseable {
  /** The heap for a subtree in its list, or for a node that is pending and marked as visited. */
  private static final int BYTES_PER_PLACE = 48;

  private final ByteMachine machine;
  private final ThreadSearchState threadState;
  private final long doubtCost;
  private final NodeReader node;
  private final NodeReader child;
  private final LabelReader label;
  private long spent;
  private long heldBytes;

  /** Whether the automaton or the walk has run out of memory. */
  private boolean overflowed;

  /** Pairs of a node and the state in which it was reached. */
  private final IntList pending = new IntList();

  private final LongSet visited = new LongSet();
  private final List<Subtree> accepted = new ArrayList<>();
  private final List<Subtree> doubtful = new ArrayList<>();

  /** Prepares a walk, in which each entry left in doubt counts as {@code doubtCost}. */
  TreeWalk(FrozenTree tree, ByteMachine machine, ThreadSearchState threadState, long doubtCost) {
    this.machine = machine;
    this.threadState = threadState;
    this.doubtCost = doubtCost;
    node = tree.newNodeReader();
    child = tree.newNodeReader();
    label = new LabelReader(tree.text(), this::spend);
    pending.add(tree.header().root(), machine.start());
  }

  /** Walks on until it has cost {@code budget} in all, and tells whether it got to the end. */
  boolean run(long budget) throws IOException {
    while (!pending.isEmpty() && spent <= budget && !overflowed) {
      int state = pending.removeLast();
      node.moveTo(pending.removeLast());
      visit(state);
    }
    return pending.isEmpty() && spent <= budget && !overflowed;
  }

  /** Returns the subtrees in which every entry matches. */
  List<Subtree> accepted() {
    return accepted;
  }

  /** Returns the subtrees in which entries may match. */
  List<Subtree> doubtful() {
    return doubtful;
  }

  private void visit(int state) throws IOException {
    spend(2 * Costs.NODE + Costs.KEY * node.degree());
    if (node.hasTerminators() && step(state, Framing.END) == ACCEPT) {
      accept(node.terminators());
    }
    for (int edge = 0; edge < node.degree(); edge++) {
      int next = step(state, node.key(edge));
      if (next == REJECT) {
        continue;
      }
      if (!node.isLeaf(edge)) {
        follow(node.child(edge), node.length(edge), next);
      } else if (next == ACCEPT) {
        accept(Subtree.leaf(node.entry(edge)));
      } else {
        doubt(Subtree.leaf(node.entry(edge)));
      }
    }
  }

  /** Goes down an edge to an inner node, in the state after the label's first byte. */
  private void follow(int address, int length, int firstState) throws IOException {
    child.moveTo(address);
    boolean sampled = child.summaryLevel().has(SummaryLevel.SAMPLE);
    int state = firstState;
    if (state != ACCEPT && child.isList()) {
      doubt(child.subtree());
      return;
    }
    if (state != ACCEPT && length > 1) {
      if (!sampled) {
        doubt(child.subtree());
        return;
      }
      for (label.open(child, length); state >= 0 && label.hasNext(); ) {
        state = step(state, label.next());
      }
    }
    if (state == ACCEPT) {
      accept(child.subtree());
    } else if (state != REJECT && (!sampled || visited.add(((long) address << 32) | state))) {
      holdPlace();
      pending.add(address, state);
    }
  }

  private int step(int state, byte next) {
    int result = machine.step(state, next);
    if (result == OVERFLOW) {
      overflowed = true;
      return REJECT;
    }
    return result;
  }

  private void accept(Subtree subtree) {
    spend(Costs.SUBTREE);
    holdPlace();
    accepted.add(subtree);
  }

  private void doubt(Subtree subtree) {
    spend(Costs.SUBTREE);
    spent += doubtCost * subtree.size();
    holdPlace();
    doubtful.add(subtree);
  }

  private void holdPlace() {
    if (threadState.tryHold(BYTES_PER_PLACE)) {
      heldBytes += BYTES_PER_PLACE;
    } else {
      overflowed = true;
    }
  }

  /** Releases the walk's memory, for the next walk. */
  @Override
  public void close() {
    threadState.release(heldBytes);
    heldBytes = 0;
  }

  private void spend(int cost) {
    spent += cost;
    threadState.spend(cost);
  }
}
