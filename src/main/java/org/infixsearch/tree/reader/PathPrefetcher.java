package org.infixsearch.tree.reader;

import java.io.IOException;
import java.util.List;
import org.infixsearch.tree.format.SummaryLevel;

/**
 * Brings the path of a string in many trees into the processor's cache. One descent waits for
 * memory at every node; taken a level of all trees at a time, the waits overlap.
 *
 * @lucene.internal
 */
public final class PathPrefetcher {
  /** Few paths are longer, and in many trees those would not fit the cache. */
  private static final int MAX_LEVELS = 32;

  private PathPrefetcher() {}

  /** Reads what {@link FrozenTree#find} is about to, and changes nothing. */
  public static void pathsOf(byte[] needle, List<FrozenTree> trees) throws IOException {
    NodeReader[] nodes = new NodeReader[trees.size()];
    int[] addresses = new int[nodes.length];
    int[] depths = new int[nodes.length];
    int[] words = new int[nodes.length];
    int[] going = new int[nodes.length];
    for (int tree = 0; tree < nodes.length; tree++) {
      nodes[tree] = trees.get(tree).newNodeReader();
      addresses[tree] = trees.get(tree).header().root();
      going[tree] = tree;
    }
    for (int level = 0, count = going.length; level < MAX_LEVELS && count > 0; level++) {
      for (int i = 0; i < count; i++) {
        words[i] = nodes[going[i]].firstWord(addresses[going[i]]);
      }
      int kept = 0;
      for (int i = 0; i < count; i++) {
        int tree = going[i];
        NodeReader node = nodes[tree];
        node.moveTo(addresses[tree], words[i]);
        int edge = depths[tree] < needle.length ? node.edge(needle[depths[tree]]) : -1;
        if (edge >= 0 && !node.isLeaf(edge)) {
          depths[tree] += node.length(edge);
          addresses[tree] = node.child(edge);
          going[kept++] = tree;
        }
      }
      count = kept;
    }
    for (int tree = 0; tree < nodes.length; tree++) {
      if (depths[tree] >= needle.length && nodes[tree].summaryLevel().has(SummaryLevel.SAMPLE)) {
        trees.get(tree).text().read(nodes[tree].sampleEntry(), 0, 0);
      }
    }
  }
}
