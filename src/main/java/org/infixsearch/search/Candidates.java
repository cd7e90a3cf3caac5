package org.infixsearch.search;

import java.util.List;
import org.infixsearch.tree.reader.Locus;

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

  /** The entries below any of some places. */
  record Places(List<Locus> loci, long size, long listingCost) implements Candidates {
    static final Places NONE = of(List.of());

    static Places of(List<Locus> loci) {
      long size = 0;
      long steps = 0;
      for (Locus locus : loci) {
        size += Math.max(1, locus.size());
        steps += locus.steps();
      }
      return new Places(loci, size, Costs.STEP * steps);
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
