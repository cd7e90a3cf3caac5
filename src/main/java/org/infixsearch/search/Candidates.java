package org.infixsearch.search;

import java.util.List;
import org.infixsearch.tree.reader.Locus;

/** The entries that a lookup found in one tree, located but not yet listed. */
sealed interface Candidates {

  /** Returns roughly how many there are; 0 only if there are none. */
  long size();

  /** Returns roughly how many steps listing them takes. */
  long steps();

  default long listingCost() {
    return Costs.STEP * steps();
  }

  /** All entries of the block, since nothing narrows them down. */
  record Everything(long size) implements Candidates {
    @Override
    public long steps() {
      return 0;
    }
  }

  /** The entries below any of some places. */
  record Places(List<Locus> loci, long size, long steps) implements Candidates {
    static final Places NONE = of(List.of());

    static Places of(List<Locus> loci) {
      long size = 0;
      long steps = 0;
      for (Locus locus : loci) {
        size += Math.max(1, locus.size());
        steps += locus.steps();
      }
      return new Places(loci, size, steps);
    }
  }

  /** The entries in all of the parts, of which the smallest comes first. */
  record Intersection(List<Candidates> parts) implements Candidates {
    @Override
    public long size() {
      return parts.getFirst().size();
    }

    @Override
    public long steps() {
      return parts.getFirst().steps();
    }
  }

  /** The entries in any of the parts. */
  record Union(List<Candidates> parts) implements Candidates {
    @Override
    public long size() {
      return parts.stream().mapToLong(Candidates::size).sum();
    }

    @Override
    public long steps() {
      return parts.stream().mapToLong(Candidates::steps).sum();
    }
  }
}
