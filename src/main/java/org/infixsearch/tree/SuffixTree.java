package org.infixsearch.tree;

import static org.infixsearch.tree.Nodes.NONE;
import static org.infixsearch.tree.Nodes.ROOT;

import org.apache.lucene.internal.hppc.IntArrayList;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.text.Framing;
import org.infixsearch.text.Grams;
import org.infixsearch.text.Words;

/**
 * A generalized suffix tree, built online by Ukkonen's algorithm.
 *
 * <p>Phase <i>i</i> extends every suffix of the text so far by the byte at <i>i</i>, longest suffix
 * first, by one of three rules:
 *
 * <ol>
 *   <li>The suffix ends at a leaf: the leaf's edge grows.
 *   <li>The path goes on, but not with this byte: a new leaf branches off, from a new inner node if
 *       the suffix ends inside an edge.
 *   <li>The path goes on with this byte: nothing changes.
 * </ol>
 *
 * <p>Three tricks make that linear. <em>Once a leaf, always a leaf</em>: labels are positions in
 * the text and a leaf's runs to its terminator, so rule 1 costs nothing. <em>Rule 3 ends the
 * phase</em>: the shorter suffixes are there too, and the next phase resumes at this <em>active
 * point</em>. <em>Skip/count</em>: the next suffix is found by following a suffix link and going
 * down by edge lengths alone, since it is known to be in the tree.
 *
 * <h2>Terminators</h2>
 *
 * <p>Each {@link Framing#END} is a terminator that equals only itself, so it is never looked up,
 * and its phase applies rule 2 to every suffix left. The new leaves hang from one node, the value's
 * <em>tail</em>, and from each node on the chain of suffix links from there to the root. Recording
 * the tail records them all. An older leaf that a split leaves with nothing but its terminator
 * stays an ordinary child, under the key END.
 *
 * <h2>Left-diverse nodes</h2>
 *
 * <p>A node for A is left-diverse unless one and the same byte x comes before every A. If one does,
 * the subtrees of A and xA are equal, and {@link Sharing} keeps only one. The algorithm finds the
 * left-diverse nodes in passing: the active point is the longest suffix seen before, so the earlier
 * occurrences of any node that it reaches came after another byte than this one.
 *
 * <h2>New grams</h2>
 *
 * <p>A suffix gets its leaf where it parts from all earlier text. So only the few suffixes that get
 * theirs near the root start with {@link Grams} that the {@link GramFilter} does not have yet.
 */
final class SuffixTree {
  private final byte[] text;
  private final Nodes nodes;

  private final IntArrayList tails = new IntArrayList();
  private final IntArrayList terminators = new IntArrayList();
  private long terminatorLeaves;
  private final IntArrayList leftDiverse = new IntArrayList();
  private int leftDiverseEdges;
  private final FixedBitSet newGrams;

  // The active point is text[suffix, phase). It lies at activeNode, or below it on activeEdge.
  private int suffix;
  private int phase;
  private int activeNode = ROOT;
  private int activeDepth;
  private int activeEdge;

  SuffixTree(byte[] text, Nodes nodes) {
    this.text = text;
    this.nodes = nodes;
    newGrams = new FixedBitSet(text.length);
    markLeftDiverse(ROOT);
  }

  /** Adds the text up to {@code end}, which must follow a terminator. */
  void extendTo(int end) {
    while (phase < end) {
      int terminator = Framing.endOfValue(text, phase);
      while (phase <= terminator) {
        followText(terminator);
        branch(terminator);
      }
    }
  }

  /** Rule 3, for as many phases in a row as it applies. */
  private void followText(int terminator) {
    while (true) {
      markLeftDiverse(activeNode);
      activeEdge = phase == terminator ? NONE : nodes.edge(activeNode, text[phase]);
      if (activeEdge == NONE) {
        return;
      }
      int child = nodes.target(activeEdge);
      int childDepth = nodes.depth(child);
      int matched = ++phase - suffix;
      int limit = Math.min(terminator - phase, childDepth - matched);
      phase += Words.commonPrefix(text, nodes.start(child) + matched, text, phase, limit);
      if (phase - suffix < childDepth) {
        return;
      }
      activeNode = child;
      activeDepth = childDepth;
    }
  }

  /** Rule 2, from the active point on, until rule 3 applies or the phase runs out of suffixes. */
  private void branch(int terminator) {
    boolean closing = phase == terminator;
    byte next = text[phase];
    int longest = atNode() ? activeNode : splitEdges(next, closing);
    if (closing) {
      // What is left of the chain is in the tree already.
      tails.add(longest);
      terminators.add(terminator);
      terminatorLeaves += nodes.depth(longest) + 1;
      newGrams.set(
          Math.max(terminator - nodes.depth(longest), terminator - Grams.LONG + 1), terminator);
      restartAt(terminator + 1);
      return;
    }
    while (nodes.edge(activeNode, next) == NONE) {
      addLeaf(activeNode, next);
      if (activeNode == ROOT) {
        restartAt(phase + 1);
        return;
      }
      moveToNextSuffix();
    }
  }

  /** Splits an edge for each suffix until one ends at a node, and returns the first new node. */
  private int splitEdges(byte next, boolean closing) {
    // If xA goes on with only one byte, then A, still inside an edge, goes on with the same.
    byte onEdge = text[nodes.start(nodes.target(activeEdge)) + phase - suffix];
    int first = NONE;
    int previous = NONE;
    do {
      boolean diverse = first == NONE || nodes.isLeftDiverse(nodes.target(activeEdge));
      int node = nodes.split(activeEdge, suffix, phase - suffix, onEdge);
      if (diverse) {
        markLeftDiverse(node);
      }
      if (!closing) {
        addLeaf(node, next);
      }
      if (first == NONE) {
        first = node;
      } else {
        nodes.setSuffixLink(previous, node);
      }
      previous = node;
      moveToNextSuffix();
    } while (!atNode());
    nodes.setSuffixLink(previous, activeNode);
    return first;
  }

  /** Drops the first byte of the active point: a suffix link, then skip/count. */
  private void moveToNextSuffix() {
    suffix++;
    if (activeNode != ROOT) {
      activeNode = nodes.suffixLink(activeNode);
      activeDepth--;
    }
    while (!atNode()) {
      activeEdge = nodes.edge(activeNode, text[suffix + activeDepth]);
      int child = nodes.target(activeEdge);
      int childDepth = nodes.depth(child);
      if (childDepth > phase - suffix) {
        return;
      }
      activeNode = child;
      activeDepth = childDepth;
    }
  }

  private boolean atNode() {
    return activeDepth == phase - suffix;
  }

  private void restartAt(int position) {
    suffix = position;
    phase = position;
    activeNode = ROOT;
    activeDepth = 0;
  }

  private void addLeaf(int node, byte key) {
    nodes.addChild(node, key, Nodes.leaf(suffix));
    if (phase - suffix < Grams.LONG) {
      newGrams.set(suffix);
    }
    if (nodes.isLeftDiverse(node)) {
      leftDiverseEdges++;
    }
  }

  private void markLeftDiverse(int node) {
    if (!nodes.isLeftDiverse(node)) {
      nodes.setLeftDiverse(node);
      leftDiverse.add(node);
      leftDiverseEdges += nodes.degree(node);
    }
  }

  Nodes nodes() {
    return nodes;
  }

  int valueCount() {
    return tails.size();
  }

  /** Returns the deepest node from which this value's own phase hung a terminator leaf. */
  int tail(int value) {
    return tails.get(value);
  }

  /** Returns the position of this value's terminator. */
  int terminator(int value) {
    return terminators.get(value);
  }

  /** Returns how many leaves the tails stand for. */
  long terminatorLeaves() {
    return terminatorLeaves;
  }

  /** Returns positions at which, between them, every gram of every value starts. */
  FixedBitSet newGrams() {
    return newGrams;
  }

  int leftDiverseCount() {
    return leftDiverse.size();
  }

  /** Returns one of the left-diverse nodes; the first is the root. */
  int leftDiverseNode(int index) {
    return leftDiverse.get(index);
  }

  /** Returns how many children the left-diverse nodes have between them. */
  int leftDiverseEdges() {
    return leftDiverseEdges;
  }
}
