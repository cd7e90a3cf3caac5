package org.infixsearch.search;

import java.util.List;
import org.infixsearch.tree.Locus;

/** The entries that a lookup found in one tree, located but not yet listed. */
sealed interface Candidates {
  Places NONE = new Places(List.of(), 0);

  /** Returns roughly how many there are; 0 only if there are none. */
  long size();

  /** All entries of the block, since nothing narrows them down. */
  record Everything(long size) implements Candidates {}

  /** The entries below any of some places. */
  record Places(List<Locus> loci, long size) implements Candidates {
    static Places of(List<Locus> loci) {
      long size = 0;
      for (Locus locus : loci) {
        size += Math.max(1, locus.size());
      }
      return new Places(loci, size);
    }
  }

  /** The entries in all of the parts, of which the smallest comes first. */
  record Intersection(List<Candidates> parts) implements Candidates {
    @Override
    public long size() {
      return parts.getFirst().size();
    }
  }

  /** The entries in any of the parts. */
  record Union(List<Candidates> parts, long size) implements Candidates {}
}
