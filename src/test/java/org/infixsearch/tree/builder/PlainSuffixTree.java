package org.infixsearch.tree.builder;

import java.util.Map;
import java.util.TreeMap;

/**
 * Ukkonen's algorithm as the textbooks have it: a node for every string that branches, a leaf for
 * every suffix, and a symbol of its own for every terminator. It is the reference for {@link
 * SuffixTree}.
 */
final class PlainSuffixTree {
  /** A node, and the edge that leads to it. */
  static final class Node {
    final Map<Integer, Node> children = new TreeMap<>();
    int start;
    final int end;
    Node link;

    Node(int start, int end) {
      this.start = start;
      this.end = end;
    }
  }

  final Node root = new Node(0, 0);
  private final int[] text;

  private Node activeNode = root;
  private int activeEdge;
  private int activeLength;

  /** How many suffixes have no leaf yet. */
  private int remainder;

  /** Builds the tree of a text that ends with a symbol which occurs nowhere else. */
  PlainSuffixTree(int[] text) {
    this.text = text;
    for (int phase = 0; phase < text.length; phase++) {
      extend(phase);
    }
  }

  private void extend(int phase) {
    Node unlinked = null;
    remainder++;
    while (remainder > 0) {
      activeEdge = activeLength == 0 ? phase : activeEdge;
      Node child = activeNode.children.get(text[activeEdge]);
      if (child != null && activeLength >= child.end - child.start) {
        activeEdge += child.end - child.start; // Skip/count.
        activeLength -= child.end - child.start;
        activeNode = child;
        continue;
      }
      boolean present = child != null && text[child.start + activeLength] == text[phase];
      Node parent = child == null || present ? activeNode : split(child);
      if (unlinked != null) {
        unlinked.link = parent;
      }
      if (present) {
        activeLength++; // Rule 3.
        return;
      }
      parent.children.put(text[phase], new Node(phase, text.length)); // Rule 2.
      unlinked = parent == activeNode ? null : parent;
      remainder--;
      if (activeNode != root) {
        activeNode = activeNode.link;
      } else if (activeLength > 0) {
        activeLength--;
        activeEdge = phase - remainder + 1;
      }
    }
  }

  private Node split(Node child) {
    Node middle = new Node(child.start, child.start + activeLength);
    activeNode.children.put(text[middle.start], middle);
    child.start = middle.end;
    middle.children.put(text[child.start], child);
    return middle;
  }
}
