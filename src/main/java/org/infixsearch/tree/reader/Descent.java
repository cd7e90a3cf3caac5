package org.infixsearch.tree.reader;

import java.io.IOException;
import org.infixsearch.text.Framing;

/**
 * Follows a string down a frozen tree by first bytes and edge lengths alone. If the string is in
 * the tree, that leads to it; but it may also lead somewhere if it is not.
 */
final class Descent {
  private final NodeReader node;
  private final int root;

  private byte[] needle = {};
  private int end;
  private int address;
  private int position;

  /** Makes a descent that moves {@code node}. */
  Descent(NodeReader node, int root) {
    this.node = node;
    this.root = root;
  }

  /** Returns the length without a closing terminator, since those are not part of edge labels. */
  static int lengthInTree(byte[] needle) {
    return needle[needle.length - 1] == Framing.END ? needle.length - 1 : needle.length;
  }

  /** Starts on a whole needle, unless this very array is being followed already. */
  @SuppressWarnings("ReferenceEquality")
  void resume(byte[] wanted) {
    if (needle != wanted) {
      needle = wanted;
      end = lengthInTree(needle);
      address = root;
      position = 0;
    }
  }

  /** Returns the inner node that has been reached. */
  int address() {
    return address;
  }

  /**
   * Returns the index in the needle at which that node's string ends. It may be past the needle.
   */
  int position() {
    return position;
  }

  /** Goes as far as inner nodes lead, and leaves the reader on the last. */
  void finish() throws IOException {
    do {
      node.moveTo(address);
    } while (step());
  }

  /**
   * Finds the next inner node without reading it, and tells whether there is one. The reader must
   * be on the node that has been reached.
   */
  boolean step() throws IOException {
    int edge = position < end ? node.edge(needle[position]) : -1;
    if (edge < 0 || node.isLeaf(edge)) {
      return false;
    }
    position += node.length(edge);
    address = node.child(edge);
    return true;
  }
}
