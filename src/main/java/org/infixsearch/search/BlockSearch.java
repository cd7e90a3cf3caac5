package org.infixsearch.search;

import java.io.IOException;
import org.infixsearch.codec.Block;
import org.infixsearch.codec.BlockReader;
import org.infixsearch.pattern.plan.Plan;
import org.infixsearch.search.Candidates.Everything;
import org.infixsearch.search.Candidates.Intersection;
import org.infixsearch.search.Candidates.Places;
import org.infixsearch.tree.reader.BitSetPool;
import org.infixsearch.tree.reader.EntrySet;
import org.infixsearch.tree.reader.FrozenTree;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plan on one block, in two steps. Locating its literals is cheap and tells how many
 * candidates there are; that decides between listing them, walking the tree and scanning.
 */
final class BlockSearch {
  private final BlockReader reader;
  private final @Nullable LiteralLocator locator;
  private final ThreadSearchState worker;
  private final Plan plan;
  private final int entries;
  private final long checkCost;
  private @Nullable Candidates located;

  BlockSearch(BlockReader reader, ThreadSearchState worker) {
    this.reader = reader;
    this.worker = worker;
    plan = worker.plan();
    Block.Body body = reader.block().body();
    entries = body.entries();
    checkCost = worker.checkCost(body.textLength() / entries);
    FrozenTree tree = reader.openTree();
    locator = tree == null ? null : new LiteralLocator(reader, tree, worker, checkCost);
  }

  BlockReader reader() {
    return reader;
  }

  @Nullable FrozenTree tree() {
    return locator == null ? null : locator.tree();
  }

  private Candidates candidates() throws IOException {
    if (located == null) {
      located = locator == null ? new Everything(entries) : locator.locate(plan.lookup());
    }
    return located;
  }

  /** Returns roughly how many entries match. */
  long estimate() throws IOException {
    return Math.min(entries, candidates().size());
  }

  /** Returns how many entries match, or -1 if that takes more than a lookup. */
  int count(BitSetPool scratch) throws IOException {
    return plan.isExact() && locator != null && candidates() instanceof Places places
        ? locator.tree().count(places.loci(), scratch)
        : -1;
  }

  /**
   * Returns how many entries can be checked one by one for what finding the hits would cost, or 0
   * if more than that are expected.
   */
  long checksWorthHits(double shareExpected) {
    long listing = located == null ? 0 : located.listingCost();
    long checks = ((long) Costs.DESCENT * plan.literalCount() + listing) / (checkCost + Costs.SEEK);
    return checks > shareExpected * entries ? checks : 0;
  }

  /** Finds the hits, or at least narrows them down. */
  BlockHits hits(BitSetPool scratch) throws IOException {
    Candidates candidates = candidates();
    if (candidates.size() == 0) {
      return BlockHits.NONE;
    }
    boolean everything = candidates instanceof Everything;
    if (locator == null || (everything && !plan.isWalkable())) {
      return BlockHits.UNCHECKED;
    }
    CandidateLister lister = new CandidateLister(locator.tree(), worker, scratch, checkCost);
    if (plan.isExact()) {
      return BlockHits.certain(lister.list(candidates));
    }
    long checking = estimate() * checkCost;
    if (candidates instanceof Intersection all
        && lister.exactListingCost(all) < checking
        && locator.areAlwaysInOrder(plan.literalsInOrder())) {
      return BlockHits.certain(lister.listIntersection(all, true));
    }
    if (plan.isWalkable() && (everything || checking > plan.states() * Costs.AUTOMATON_STATE)) {
      TreeWalk walk = new TreeWalk(lister.tree(), worker.walker(), worker, checkCost);
      BlockHits hits = walkOrList(walk, lister, candidates);
      walk.releaseAllBut(0);
      return hits;
    }
    return narrowed(lister, candidates);
  }

  private BlockHits narrowed(CandidateLister lister, Candidates candidates) throws IOException {
    EntrySet listed = lister.list(candidates);
    EntrySet proven = WitnessSampler.prove(listed, lister, worker);
    boolean all = proven != null && proven.size() == listed.size();
    return new BlockHits(listed, all ? listed : proven);
  }

  /**
   * A walk may be over at once or take longer than a scan, and there is no telling which. So it is
   * first weighed against listing and sampling the candidates, and then against checking them.
   */
  private BlockHits walkOrList(TreeWalk walk, CandidateLister lister, Candidates candidates)
      throws IOException {
    long sampling = Math.min(Costs.WITNESSES, estimate() * checkCost);
    if (walk.run(worker.walkBudget(candidates.listingCost() + sampling))) {
      return walked(lister, walk);
    }
    BlockHits listed =
        candidates instanceof Everything ? BlockHits.UNCHECKED : narrowed(lister, candidates);
    long checking = listed.doubtful(entries) * checkCost;
    if (walk.run(worker.walkBudget(Math.max(checking, Costs.SHORT_WALK)))) {
      return walked(lister, walk);
    }
    worker.walkFailed();
    return listed;
  }

  private static BlockHits walked(CandidateLister lister, TreeWalk walk) throws IOException {
    EntrySet certain = lister.list(Places.of(walk.accepted()));
    if (walk.doubtful().isEmpty()) {
      return BlockHits.certain(certain);
    }
    EntrySet possible = lister.list(Places.of(walk.doubtful()));
    possible.addAll(certain);
    return new BlockHits(possible, certain);
  }
}
