package org.infixsearch.search;

import java.io.IOException;
import java.util.List;
import org.infixsearch.codec.block.SubstringDocValues;
import org.infixsearch.pattern.plan.Lookup;

/**
 * Tests a plan's literals against each block's Bloom filter, to rule out blocks without reading
 * their trees.
 */
sealed interface BlockPrefilter {
  /** Returns false only if the block has nothing that the lookup would find. */
  boolean admits(SubstringDocValues values, int block) throws IOException;

  /** Asks the disk for what {@link #admits} is going to read first. */
  void prefetch(SubstringDocValues values, int block) throws IOException;

  static BlockPrefilter of(Lookup lookup) {
    return switch (lookup) {
      case Lookup.Literal literal -> new OfLiteral(literal.grams());
      case Lookup.All(List<Lookup> parts) ->
          new OfAll(parts.stream().map(BlockPrefilter::of).toList());
      case Lookup.Any(List<Lookup> parts) ->
          new OfAny(parts.stream().map(BlockPrefilter::of).toList());
    };
  }

  /** Admits the blocks that may have all the grams of a literal. */
  final class OfLiteral implements BlockPrefilter {
    private static final int MAX_FREE_PASSES = 255;

    private final int[] grams;

    // Exponential backoff: the more blocks in a row have the literal, the more are admitted
    // untested.
    private int freePasses;
    private int nextFreePasses;

    OfLiteral(int[] grams) {
      this.grams = grams;
    }

    @Override
    public void prefetch(SubstringDocValues values, int block) throws IOException {
      // Once blocks are being admitted untested, the pages would go unused.
      if (nextFreePasses < 2) {
        values.prefetchFilter(block, grams);
      }
    }

    @Override
    public boolean admits(SubstringDocValues values, int block) throws IOException {
      // Without a tree to descend, a block that is admitted has to be scanned.
      if (freePasses > 0 && values.blocks().get(block).body().tree() != null) {
        freePasses--;
        return true;
      }
      int missing = values.firstMissing(block, grams);
      if (missing < 0) {
        freePasses = nextFreePasses;
        nextFreePasses = Math.min(2 * nextFreePasses + 1, MAX_FREE_PASSES);
        return true;
      }
      nextFreePasses = 0;
      // What one block lacks the next is likely to lack too, so that is tested first.
      int gram = grams[missing];
      for (int i = missing; i > 0; i--) {
        grams[i] = grams[i - 1];
      }
      grams[0] = gram;
      return false;
    }
  }

  /** Admits the blocks that all of its parts do. */
  record OfAll(List<BlockPrefilter> parts) implements BlockPrefilter {
    @Override
    public void prefetch(SubstringDocValues values, int block) throws IOException {
      if (!parts.isEmpty()) {
        parts.getFirst().prefetch(values, block);
      }
    }

    @Override
    public boolean admits(SubstringDocValues values, int block) throws IOException {
      for (BlockPrefilter part : parts) {
        if (!part.admits(values, block)) {
          return false;
        }
      }
      return true;
    }
  }

  /** Admits the blocks that any of its parts does. */
  record OfAny(List<BlockPrefilter> parts) implements BlockPrefilter {
    @Override
    public void prefetch(SubstringDocValues values, int block) throws IOException {
      for (BlockPrefilter part : parts) {
        part.prefetch(values, block);
      }
    }

    @Override
    public boolean admits(SubstringDocValues values, int block) throws IOException {
      for (BlockPrefilter part : parts) {
        if (part.admits(values, block)) {
          return true;
        }
      }
      return false;
    }
  }
}
