package org.infixsearch.rank;

import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.infixsearch.pattern.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * Grades the documents of one segment, in order, and reads as few of them as it can.
 *
 * <p>A document's tier can be had by reading it, or by listing the hits of the tiers' plans in its
 * block. Reading is cheaper for a few documents and listing for many, and how many there will be is
 * not known. So documents are read until that has cost as much as listing a tier would, and then
 * the tier is listed. Costs are rough nanoseconds, and decide only how fast the answer comes.
 */
final class SegmentGrader {
  /** Opens the hits of a tier's plan in the segment. */
  interface TierOpener {
    TierHits open(int tier) throws IOException;
  }

  /** Reading and grading a short value. One more for every {@link #BYTES_PER_NANO} bytes. */
  private static final int READ_COST = 100;

  private static final int BYTES_PER_NANO = 2;

  /** Moving to a hit and reading its length. */
  private static final int LENGTH_COST = 15;

  /** Listing a tier in one block, for each literal, if its plan is a plain lookup. */
  private static final int LOOKUP_COST = Integer.getInteger("lookup", 5_000);

  /** The same if it takes an automaton. */
  private static final int WALK_COST = Integer.getInteger("walk", 200_000);

  private final ValueLengths values;
  private final ValueGrader valueGrader;
  private final TierOpener opener;
  private final @Nullable TierHits[] tiers;
  private final long[] listingCosts;

  private int block = -1;
  private long spentInBlock;

  private int doc = -1;
  private int length;
  private @Nullable Grade grade;

  SegmentGrader(
      Ranking ranking, BinaryDocValues values, ValueGrader valueGrader, TierOpener opener) {
    this.values = new ValueLengths(values);
    this.valueGrader = valueGrader;
    this.opener = opener;
    tiers = new TierHits[ranking.lastTier() + 1];
    listingCosts = new long[tiers.length];
    for (int tier = 0; tier < tiers.length; tier++) {
      Plan plan = ranking.plan(tier);
      listingCosts[tier] =
          (long) LOOKUP_COST * plan.literalCount() + (plan.isExact() ? 0 : WALK_COST);
    }
  }

  /** Returns the hits of a tier and of all better ones. */
  TierHits hits(int tier) throws IOException {
    TierHits hits = tiers[tier];
    if (hits == null) {
      hits = opener.open(tier);
      tiers[tier] = hits;
    }
    return hits;
  }

  /** Tells whether the current block has had so much work that listing a tier is likely to pay. */
  boolean isWorthListing(int tier) {
    return spentInBlock >= listingCosts[tier];
  }

  /**
   * Tells whether a document is worse than {@code worst}, as far as that shows without its text
   * being read in vain. The document must have a value, but need not be a hit.
   */
  boolean isWorse(int target, Grade worst) throws IOException {
    moveTo(target);
    if (length == ValueLengths.UNKNOWN) {
      return false;
    }
    int neededTier = length <= worst.length() ? worst.tier() : worst.tier() - 1;
    if (neededTier < 0 || neededTier == tiers.length - 1) {
      return neededTier < 0;
    }
    return grade == null && isWorthListing(neededTier)
        ? !hits(neededTier).contains(doc)
        : read().tier() > neededTier;
  }

  /** Returns the grade of a hit that is known to be of {@code worstTier} or better. */
  Grade grade(int target, int worstTier) throws IOException {
    moveTo(target);
    if (grade != null || length == ValueLengths.UNKNOWN) {
      return read();
    }
    int best = 0;
    int worst = worstTier;
    while (best < worst) {
      int middle = (best + worst) >>> 1;
      if (!isWorthListing(middle)) {
        return read();
      }
      if (hits(middle).contains(doc)) {
        worst = middle;
      } else {
        best = middle + 1;
      }
    }
    grade = new Grade(best, length);
    return grade;
  }

  private void moveTo(int target) throws IOException {
    if (target != doc) {
      doc = target;
      grade = null;
      length = values.length(doc);
      spentInBlock = (values.block() == block ? spentInBlock : 0) + LENGTH_COST;
      block = values.block();
    }
  }

  private Grade read() throws IOException {
    if (grade == null) {
      grade = valueGrader.grade(values.read(doc));
      spentInBlock += READ_COST + Math.max(0, length) / BYTES_PER_NANO;
    }
    return grade;
  }
}
