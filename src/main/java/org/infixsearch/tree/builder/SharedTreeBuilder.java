package org.infixsearch.tree.builder;

import org.infixsearch.text.Framing;

/**
 * Turns a finished suffix tree into a {@link SharedTree}.
 *
 * <p>If the suffix link of xA leads to a node A that is not left-diverse, both have the same edges
 * down to leaves of the same entries. So each left-diverse node stands for itself and for the run
 * of such nodes along its suffix links, and an edge to any of them leads to it. What results is the
 * compact directed acyclic word graph (CDAWG) of Blumer, Blumer, Haussler, McConnell and
 * Ehrenfeucht, "Complete inverted files for efficient text retrieval and analysis", <i>JACM</i> 34
 * (1987), 578–595.
 */
final class SharedTreeBuilder {
  /** The record, and its place in the builder's list, which grows, and in this class's. */
  private static final int BYTES_PER_NODE = SharedTree.BYTES_PER_NODE + 3 * Integer.BYTES;

  /** The most that one more byte of text adds to {@link #bytesNeeded}. */
  static final int BYTES_PER_LEAF =
      BYTES_PER_NODE + 2 * SharedTree.BYTES_PER_EDGE + SharedTree.BYTES_PER_END;

  private static final int NO_END = -1;

  private final FreezeNotes notes;
  private final NodeStore nodes;
  private final EntryBuffer entries;
  private final SharedTree shared;

  /** The shared node of each left-diverse one. */
  private final int[] sharedNodes;

  private SharedTreeBuilder(NodeStore nodes, FreezeNotes notes, EntryBuffer entries) {
    this.notes = notes;
    this.entries = entries;
    this.nodes = nodes;
    shared = new SharedTree(notes.leftDiverseCount(), notes.leftDiverseEdges());
    sharedNodes = new int[notes.leftDiverseCount()];
  }

  /** Returns the heap that sharing this tree takes, the builder's own lists included. */
  static long bytesNeeded(FreezeNotes notes) {
    return (long) BYTES_PER_NODE * notes.leftDiverseCount()
        + (long) SharedTree.BYTES_PER_EDGE * notes.leftDiverseEdges()
        + SharedTree.BYTES_PER_END * (notes.terminatorLeaves() + 2L * notes.valueCount());
  }

  /** Shares a tree. This overwrites its suffix links. */
  static SharedTree share(NodeStore nodes, FreezeNotes notes, EntryBuffer entries) {
    SharedTreeBuilder sharing = new SharedTreeBuilder(nodes, notes, entries);
    sharing.linkToSharedNodes();
    sharing.copyEdges();
    sharing.copyEnds();
    return sharing.shared;
  }

  /** Makes the shared nodes, and points each node's suffix link at the one that stands for it. */
  private void linkToSharedNodes() {
    for (int i = 0; i < sharedNodes.length; i++) {
      int node = notes.leftDiverseNode(i);
      int standIn = shared.addNode(nodes.start(node), nodes.depth(node), nodes.degree(node));
      sharedNodes[i] = standIn;
      do {
        int next = node == NodeStore.ROOT ? node : nodes.suffixLink(node);
        nodes.setSuffixLink(node, standIn);
        node = next;
      } while (!nodes.isLeftDiverse(node));
      shared.setSuffixLink(standIn, node);
    }
  }

  private int standInFor(int node) {
    return nodes.suffixLink(node);
  }

  private void copyEdges() {
    for (int i = 0; i < sharedNodes.length; i++) {
      int node = notes.leftDiverseNode(i);
      int standIn = sharedNodes[i];
      int depth = nodes.depth(node);
      shared.setOldestEnd(standIn, NO_END);
      for (int index = 0, degree = nodes.degree(node); index < degree; index++) {
        byte key = nodes.key(node, index);
        int child = nodes.child(node, index);
        if (key == Framing.END) {
          shared.setOldestEnd(standIn, entries.entryAt(nodes.start(child)));
        } else if (NodeStore.isLeaf(child)) {
          int suffix = nodes.start(child);
          shared.addEdge(standIn, key, entries.restOf(suffix) - depth, ~entries.entryAt(suffix));
        } else {
          shared.addEdge(standIn, key, nodes.depth(child) - depth, standInFor(child));
        }
      }
    }
  }

  private void copyEnds() {
    forEachEnd((node, entry) -> shared.expectEnd(node));
    shared.placeEnds(sharedNodes);
    forEachEnd(shared::addEnd);
    for (int node : sharedNodes) {
      shared.clearSharingFields(node);
    }
  }

  private interface EndVisitor {
    void visit(int node, int entry);
  }

  /** Visits the ends of each node in order, and once, however many of an entry's values end so. */
  private void forEachEnd(EndVisitor visitor) {
    for (int node : sharedNodes) {
      int oldest = shared.oldestEnd(node);
      shared.setLatestEnd(node, oldest);
      if (oldest != NO_END) {
        visitor.visit(node, oldest);
      }
    }
    for (int value = 0; value < notes.valueCount(); value++) {
      int entry = entries.entryAt(notes.terminator(value));
      for (int node = standInFor(notes.tail(value)); ; node = standInFor(shared.suffixLink(node))) {
        if (shared.latestEnd(node) != entry) {
          shared.setLatestEnd(node, entry);
          visitor.visit(node, entry);
        }
        if (node == SharedTree.ROOT) {
          break;
        }
      }
    }
  }
}
