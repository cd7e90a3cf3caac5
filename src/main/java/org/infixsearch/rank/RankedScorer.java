package org.infixsearch.rank;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.infixsearch.compat.PortableScorer;
import org.jspecify.annotations.Nullable;

/**
 * Scores the hits of one segment.
 *
 * <p>Once a collector has its top hits it names the lowest score that can still compete, which is a
 * tier and a length. From then on the scorer goes through the hits of that tier's plan alone, and
 * drops those that are too long by their stored lengths.
 */
final class RankedScorer extends PortableScorer {
  private final Ranking ranking;
  private final SegmentGrader grader;
  private final float boost;
  private final boolean maySkip;

  /**
   * False if another clause has fewer hits. This scorer then grades only the documents that it is
   * asked about, and does not skip ahead.
   */
  private final boolean leads;

  private final TwoPhaseIterator twoPhase;

  /** The tier whose hits, in {@link #source}, are being gone through. */
  private int sourceTier;

  private TierHits source;

  /** The worst grade that can compete, or null as long as all can. */
  private @Nullable Grade worst;

  private boolean noneCanCompete;
  private int doc = -1;

  RankedScorer(
      Weight weight,
      Ranking ranking,
      SegmentGrader grader,
      ScoreMode mode,
      float boost,
      boolean leads)
      throws IOException {
    super(weight);
    this.ranking = ranking;
    this.grader = grader;
    this.boost = boost;
    this.leads = leads;
    // The tiers do not bound the score of a word that follows another.
    maySkip = mode == ScoreMode.TOP_SCORES && ranking.previous() == null;
    sourceTier = ranking.lastTier();

    source = grader.hits(ranking.surely(sourceTier));
    twoPhase = new SecondPhase(new Candidates(source), source.matchCost());
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public DocIdSetIterator iterator() {
    return TwoPhaseIterator.asDocIdSetIterator(twoPhase);
  }

  @Override
  public TwoPhaseIterator twoPhaseIterator() {
    return twoPhase;
  }

  @Override
  public float score() throws IOException {
    return boost * ranking.score(grader.grade(doc));
  }

  @Override
  public float getMaxScore(int upTo) {
    return boost * ranking.score(Grade.of(0, 0));
  }

  @Override
  public void setMinCompetitiveScore(float minScore) {
    if (maySkip) {
      worst = ranking.worstGradeFor(minScore, boost);
      noneCanCompete = worst == null;
    }
  }

  private int firstCandidate(int target) throws IOException {
    if (noneCanCompete) {
      return NO_MORE_DOCS;
    }
    if (!maySkip || !leads) {
      return source.candidateFrom(target);
    }
    Grade bar = worst;
    // Only confirmed hits are returned. Lucene expects a scorer that skips to offer no candidate
    // that a complete one lacks, and candidates depend on the tier and on earlier segments.
    for (int next = target; ; next = bar == null ? next + 1 : grader.skipWorse(bar)) {
      if (bar != null) {
        narrowSource(bar.tier());
      }
      next = source.candidateFrom(next);
      if (next == NO_MORE_DOCS
          || ((bar == null || !grader.isWorse(next, bar)) && source.contains(next))) {
        return next;
      }
    }
  }

  /** Turns to the best tier that takes in {@code worstTier} and is worth listing. */
  private void narrowSource(int worstTier) throws IOException {
    int tier = worstTier;
    while (tier < sourceTier && !grader.isWorthListing(tier)) {
      tier++;
    }
    if (tier < sourceTier) {
      sourceTier = tier;
      source = grader.hits(ranking.possibly(tier));
    }
  }

  private final class Candidates extends DocIdSetIterator {
    private final TierHits all;

    Candidates(TierHits all) {
      this.all = all;
    }

    @Override
    public int docID() {
      return doc;
    }

    @Override
    public int nextDoc() throws IOException {
      return advance(doc + 1);
    }

    @Override
    public int advance(int target) throws IOException {
      doc = firstCandidate(target);
      return doc;
    }

    @Override
    public long cost() {
      return all.cost();
    }
  }

  private final class SecondPhase extends TwoPhaseIterator {
    private final float matchCost;

    SecondPhase(DocIdSetIterator candidates, float matchCost) {
      super(candidates);
      this.matchCost = matchCost;
    }

    @Override
    public boolean matches() throws IOException {
      return (leads || worst == null || !grader.isWorse(doc, worst)) && source.contains(doc);
    }

    @Override
    public float matchCost() {
      return matchCost;
    }
  }
}
