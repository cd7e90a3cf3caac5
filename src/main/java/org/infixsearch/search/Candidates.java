package org.infixsearch.search;

import java.util.List;
import org.infixsearch.tree.reader.Subtree;

/** The entries that a lookup found in one tree, located but not yet listed. */
sealed interface Candidates {

  /** Returns roughly how many there are; 0 only if there are none. */
  long size();

  /** Returns what listing them takes, in {@link Costs}. */
  long listingCost();

  /** All entries of the block, since nothing narrows them down. */
  record Everything(long size) implements Candidates {
    @Override
    public long listingCost() {
      return 0;
    }
  }

  /** The entries in any of some subtrees. */
  record Subtrees(List<Subtree> subtrees, long size, long listingCost) implements Candidates {
    static final Subtrees NONE = of(List.of());

    static Subtrees of(List<Subtree> subtrees) {
      long size = 0;
      long steps = 0;
      for (Subtree subtree : subtrees) {
        size += Math.max(1, subtree.size());
        steps += subtree.steps();
      }
      return new Subtrees(subtrees, size, Costs.STEP * steps);
    }
  }

  /** The entries in all of the parts, of which the smallest comes first. */
  record Intersection(List<Candidates> parts) implements Candidates {
    @Override
    public long size() {
      return parts.getFirst().size();
    }

    @Override
    public long listingCost() {
      return parts.getFirst().listingCost();
    }
  }

  /** The entries in any of the parts. */
  record Union(List<Candidates> parts) implements Candidates {
    @Override
    public long size() {
      return parts.stream().mapToLong(Candidates::size).sum();
    }

    @Override
    public long listingCost() {
      return parts.stream().mapToLong(Candidates::listingCost).sum();
    }
  }
}
