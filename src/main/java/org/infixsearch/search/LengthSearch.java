package org.infixsearch.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.infixsearch.codec.block.BlockReader;
import org.infixsearch.pattern.expression.Utf8;
import org.infixsearch.pattern.plan.LengthRange;
import org.infixsearch.search.Candidates.Subtrees;
import org.infixsearch.text.Framing;
import org.infixsearch.tree.reader.EntrySet;
import org.infixsearch.tree.reader.FrozenTree;
import org.infixsearch.tree.reader.NodeReader;
import org.infixsearch.tree.reader.Subtree;

/**
 * Finds values by their number of characters, in a tree whose entries have one value each. An
 * entry's length in bytes is stored, and is that number unless the tree lists it below a byte
 * outside ASCII.
 */
final class LengthSearch {
  private LengthSearch() {}

  static BlockHits hits(
      LengthRange range, BlockReader reader, CandidateLister lister, ThreadSearchState threadState)
      throws IOException {
    EntrySet notAscii = lister.list(Subtrees.of(outsideAscii(lister.tree())));
    EntrySet certain = new EntrySet(reader.block().entries());
    EntrySet doubtful = new EntrySet(reader.block().entries());
    int nextNotAscii = notAscii.next(0);
    for (int entry = 0; entry < reader.block().entries(); entry++) {
      threadState.spend(Costs.STEP);
      int bytes = reader.textLength(entry) - Framing.OVERHEAD;
      if (entry == nextNotAscii) {
        nextNotAscii = notAscii.next(entry + 1);
        if (bytes >= range.min() && bytes <= Utf8.MAX_LENGTH * range.max()) {
          doubtful.add(entry);
        }
      } else if (range.contains(bytes)) {
        certain.add(entry);
      }
    }
    return BlockHits.of(certain, doubtful);
  }

  private static List<Subtree> outsideAscii(FrozenTree tree) throws IOException {
    NodeReader root = tree.newNodeReader();
    NodeReader child = tree.newNodeReader();
    root.moveTo(tree.header().root());
    List<Subtree> subtrees = new ArrayList<>();
    for (int edge = 0; edge < root.degree(); edge++) {
      if (root.key(edge) >= 0 || root.key(edge) == Framing.START) {
        continue;
      }
      if (root.isLeaf(edge)) {
        subtrees.add(Subtree.leaf(root.entry(edge)));
      } else {
        child.moveTo(root.child(edge));
        subtrees.add(child.subtree());
      }
    }
    return subtrees;
  }
}
