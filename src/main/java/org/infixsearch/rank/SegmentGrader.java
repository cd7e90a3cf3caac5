package org.infixsearch.rank;

import java.io.IOException;
import java.util.IdentityHashMap;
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
  /** Opens the hits of a plan in the segment. */
  interface Opener {
    TierHits open(Plan plan) throws IOException;
  }

  private final Ranking ranking;
  private final ValueLengths values;
  private final ValueGrader valueGrader;
  private final Opener opener;
  private final IdentityHashMap<Plan, TierHits> opened = new IdentityHashMap<>();
  private final long listingCost;

  private int block = -1;
  private int readsInBlock;
  private long spentInBlock;
  private double expectedHits;
  private boolean hasReadEnough;

  private int doc = -1;
  private int length;
  private @Nullable Grade grade;

  SegmentGrader(Ranking ranking, BinaryDocValues values, ValueGrader valueGrader, Opener opener) {
    this.ranking = ranking;
    this.values = new ValueLengths(values);
    this.valueGrader = valueGrader;
    this.opener = opener;
    listingCost = Costs.tiers(ranking.surely(ranking.lastTier()).literalCount());
  }

  TierHits hits(Plan plan) throws IOException {
    TierHits hits = opened.get(plan);
    if (hits == null) {
      hits = opener.open(plan);
      opened.put(plan, hits);
    }
    return hits;
  }

  /** Returns the grade of a hit. */
  Grade grade(int target) throws IOException {
    moveTo(target);
    boolean mayList = hasReadEnough && length != ValueLengths.UNKNOWN && ranking.isText();
    Place place = grade == null && mayList ? listedPlace() : null;
    return place == null ? read() : new Grade(0, place, length);
  }

  /** Returns the place of a plain text as the trees tell it, or null if they cannot. */
  private @Nullable Place listedPlace() throws IOException {
    Ranking previous = ranking.previous();
    if (previous != null && isIn(previous.surely(previous.lastTier()))) {
      return null;
    }
    if (!isIn(ranking.possibly(Place.WORD_START.tier()))) {
      return Place.INSIDE_WORD;
    }
    if (isIn(ranking.surely(Place.VALUE_START.tier()))) {
      return isIn(ranking.possibly(Place.FIRST_WORD.tier())) ? null : Place.VALUE_START;
    }
    Place best = isIn(ranking.possibly(Place.WORD.tier())) ? Place.WORD : Place.WORD_START;
    return isIn(ranking.surely(best.tier())) ? best : null;
  }

  private boolean isIn(Plan plan) throws IOException {
    return hits(plan).contains(doc);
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
        ? !isIn(ranking.possibly(neededTier))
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
        : Math.min(shortEnough, hits(ranking.possibly(betterTier)).candidateFrom(doc + 1));
  }

  /** Tells whether listing the hits of a tier is now cheaper than reading on. */
  boolean isWorthListing(int tier) {
    if (!values.isInTree() || !ranking.isText()) {
      return hasReadEnough;
    }
    return switch (Grade.of(tier, 0).place()) {
      case FIRST_WORD -> spentInBlock >= listingCost / 16;
      // These walks are longer, and soon of no use if many values start with the text.
      case WORD, WORD_START -> spentInBlock >= listingCost / 8.0 + Costs.STEP * expectedHits / 3;
      default -> true;
    };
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
        expectedHits = ++readsInBlock / values.shareOfBlockUpTo(doc);
        hasReadEnough = spentInBlock >= listingCost + Costs.STEP * expectedHits;
      }
    }
    return grade;
  }
}
