package org.infixsearch.search;

import java.io.IOException;
import java.util.List;
import org.infixsearch.search.Candidates.Everything;
import org.infixsearch.search.Candidates.Intersection;
import org.infixsearch.search.Candidates.Subtrees;
import org.infixsearch.search.Candidates.Union;
import org.infixsearch.tree.reader.EntrySet;
import org.infixsearch.tree.reader.FrozenTree;

/** Lists the candidates that a {@link LiteralLocator} has found in one tree. */
final class CandidateLister {
  private final FrozenTree tree;
  private final ThreadSearchState threadState;
  private final int entries;
  private final long checkCost;

  /** Makes a lister for a search in which each needless candidate costs {@code checkCost}. */
  CandidateLister(FrozenTree tree, ThreadSearchState threadState, long checkCost) {
    this.tree = tree;
    this.threadState = threadState;
    this.checkCost = checkCost;
    entries = tree.header().entries();
  }

  FrozenTree tree() {
    return tree;
  }

  /** Lists the candidates, and perhaps more entries if that is cheaper than ruling them out. */
  EntrySet list(Candidates candidates) throws IOException {
    return switch (candidates) {
      case Subtrees found -> {
        threadState.spend(found.listingCost());
        yield tree.entries(found.subtrees());
      }
      case Intersection intersection -> listIntersection(intersection, false);
      case Union union -> {
        EntrySet set = new EntrySet(entries);
        for (Candidates part : union.parts()) {
          set.addAll(list(part));
        }
        yield set;
      }
      case Everything all -> throw new AssertionError("everything is scanned, not listed");
    };
  }

  /** Lists the smallest part, and the others if it must or where that is cheaper than checking. */
  EntrySet listIntersection(Intersection intersection, boolean exactly) throws IOException {
    List<Candidates> parts = intersection.parts();
    EntrySet set = list(parts.getFirst());

    for (Candidates part : parts.subList(1, parts.size())) {
      // Estimates the checks that intersecting would save, at half of what independent parts would.
      double saving = set.size() * (1 - (double) part.size() / entries) * checkCost / 2;
      if (!isInEveryEntry(part) && (exactly || part.listingCost() < saving)) {
        set.retainAll(list(part));
      }
    }

    return set;
  }

  /** Returns what listing an intersection exactly costs. */
  long exactListingCost(Intersection intersection) {
    long cost = 0;
    for (Candidates part : intersection.parts()) {
      cost += isInEveryEntry(part) ? 0 : part.listingCost();
    }
    return cost;
  }

  private boolean isInEveryEntry(Candidates part) {
    return part instanceof Subtrees found
        && found.subtrees().stream()
            .anyMatch(subtree -> subtree.counted() && subtree.size() == entries);
  }
}
