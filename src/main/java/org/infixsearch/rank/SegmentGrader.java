package org.infixsearch.rank;

import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.pattern.plan.Plan;
import org.infixsearch.search.Costs;
import org.jspecify.annotations.Nullable;

/**
 * Grades the documents of one segment, in order, and reads as few of them as it can.
 *
 * <p>A document's tier can be had by reading it, or by listing the hits of the tiers' plans in its
 * block. Reading is cheaper for a few documents and listing for many, and how many there will be is
 * not known. So a block's documents are read until that has cost about as much as listing would,
 * and then the tiers are listed.
 */
final class SegmentGrader {
  /** Opens the hits of a tier's plan in the segment. */
  interface TierOpener {
    TierHits open(int tier) throws IOException;
  }

  private final Ranking ranking;
  private final ValueLengths values;
  private final ValueGrader valueGrader;
  private final TierOpener opener;
  private final @Nullable TierHits[] tiers;
  private final long listingCost;

  private int block = -1;
  private int readsInBlock;
  private long spentInBlock;
  private boolean hasReadEnough;

  private int doc = -1;
  private int length;
  private @Nullable Grade grade;

  SegmentGrader(
      Ranking ranking, BinaryDocValues values, ValueGrader valueGrader, TierOpener opener) {
    this.ranking = ranking;
    this.values = new ValueLengths(values);
    this.valueGrader = valueGrader;
    this.opener = opener;
    tiers = new TierHits[ranking.lastTier() + 1];
    listingCost = Costs.tiers(ranking.plan(ranking.lastTier()).literalCount());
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

  /** Returns the grade of a hit that is known to be of {@code worstTier} or better. */
  Grade grade(int target, int worstTier) throws IOException {
    moveTo(target);
    if (grade != null || length == ValueLengths.UNKNOWN || !hasReadEnough) {
      return read();
    }
    int best = 0;
    int worst = worstTier;
    while (best < worst) {
      int middle = (best + worst) >>> 1;
      if (hits(middle).contains(doc)) {
        worst = middle;
      } else {
        best = middle + 1;
      }
    }
    grade = new Grade(best, length);
    return grade;
  }

  /**
   * Returns true only if a document is worse than {@code bar}. The document must have values, but
   * need not be a hit.
   */
  boolean isWorse(int target, Grade bar) throws IOException {
    moveTo(target);
    int neededTier = length <= bar.length() ? bar.tier() : bar.tier() - 1;
    if (neededTier < 0 || neededTier == ranking.lastTier()) {
      return neededTier < 0;
    }
    return grade == null && isWorthListing(neededTier)
        ? !hits(neededTier).contains(doc)
        : read().tier() > neededTier;
  }

  /** Returns a document after the one last asked about, such that all in between are worse. */
  int skipWorse(Grade bar) throws IOException {
    int betterTier = bar.tier() - 1;
    if (betterTier >= 0 && !isWorthListing(betterTier)) {
      return doc + 1;
    }
    int shortEnough = values.skipLonger(doc, bar.length());
    return betterTier < 0 || shortEnough == doc + 1
        ? shortEnough
        : Math.min(shortEnough, hits(betterTier).candidateFrom(doc + 1));
  }

  private boolean isWorthListing(int tier) {
    Plan plan = ranking.plan(tier);
    return hasReadEnough || (values.isInTree() && plan.isExact() && plan.hasFewLiterals());
  }

  private void moveTo(int target) throws IOException {
    if (target != doc) {
      doc = target;
      grade = null;
      length = values.moveTo(doc);
      if (values.block() != block) {
        block = values.block();
        readsInBlock = 0;
        spentInBlock = 0;
        hasReadEnough = false;
      }
    }
  }

  private Grade read() throws IOException {
    if (grade == null) {
      BytesRef text = values.read(doc);
      grade = valueGrader.grade(text);
      // Without a tree, listing each tier would be a scan of its own.
      if (values.isInTree() && !hasReadEnough) {
        spentInBlock += Costs.readForLiterals(text.length);
        double expectedHits = ++readsInBlock / values.shareOfBlockUpTo(doc);
        hasReadEnough = spentInBlock >= listingCost + Costs.STEP * expectedHits;
      }
    }
    return grade;
  }
}
