package org.infixsearch.search;

import java.io.IOException;
import java.util.List;
import org.infixsearch.codec.block.Block;
import org.infixsearch.codec.block.BlockReader;
import org.infixsearch.pattern.plan.LengthRange;
import org.infixsearch.pattern.plan.Lookup;
import org.infixsearch.pattern.plan.Plan;
import org.infixsearch.search.Candidates.Everything;
import org.infixsearch.search.Candidates.Intersection;
import org.infixsearch.search.Candidates.Places;
import org.infixsearch.tree.reader.EntrySet;
import org.infixsearch.tree.reader.FrozenTree;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plan on one block, in two steps. Locating its literals is cheap and tells how many
 * candidates there are; that decides between listing them, walking the pattern or a factor of it
 * down the tree, going by lengths, and scanning.
 */
final class BlockSearch {
  /**
   * This many entries are just read and checked. Any shortcut would take a descent or more to set
   * up.
   */
  private static final int PLAIN_CHECKS = 1;

  private final BlockReader reader;
  private final @Nullable LiteralLocator locator;
  private final ThreadSearchState threadState;
  private final Plan plan;
  private final int entries;
  private final long checkCost;
  private @Nullable Candidates located;

  /** Literals that all of the listed candidates contain. */
  private List<Lookup.Literal> known = List.of();

  BlockSearch(BlockReader reader, ThreadSearchState threadState) {
    this.reader = reader;
    this.threadState = threadState;
    plan = threadState.plan();
    Block.Body body = reader.block().body();
    entries = body.entries();
    checkCost = threadState.checkCost(body.textLength() / entries);
    FrozenTree tree = reader.openTree();
    locator = tree == null ? null : new LiteralLocator(reader, tree, threadState, checkCost);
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
  int count() throws IOException {
    return plan.isExact() && locator != null && candidates() instanceof Places places
        ? locator.tree().count(places.loci())
        : -1;
  }

  /**
   * Returns the number of entries at which checking them one by one costs as much as finding all
   * hits in the tree. Returns 0 if the caller expects to ask about more than that.
   *
   * @param shareExpected of all entries, or {@link BlockCursor#UNKNOWN_SHARE}
   */
  long checksWorthHits(double shareExpected) throws IOException {
    long perCheck = checkCost + Costs.SEEK;
    double expected = shareExpected * entries;
    long checks = (long) Costs.DESCENT * plan.literalCount() / perCheck;
    if ((checks <= expected || shareExpected == BlockCursor.UNKNOWN_SHARE)
        && plan.hasFewLiterals()) {
      Candidates candidates = candidates();
      checks =
          candidates.size() == 0
              ? 0
              : (candidates.listingCost()
                      + (plan.isExact() ? 0 : Math.min(Costs.WITNESSES, estimate() * checkCost)))
                  / perCheck;
    }
    return checks > expected ? checks : 0;
  }

  /** Finds the hits, or at least narrows them down. */
  BlockHits hits() throws IOException {
    Candidates candidates = candidates();
    if (candidates.size() == 0) {
      return BlockHits.NONE;
    }
    if (locator == null) {
      return BlockHits.UNCHECKED;
    }

    CandidateLister lister = new CandidateLister(locator.tree(), threadState, checkCost);
    boolean everything = candidates instanceof Everything;
    if (plan.isExact()) {
      return everything ? BlockHits.UNCHECKED : BlockHits.certain(lister.list(candidates));
    }
    long checking = estimate() * checkCost;
    if (candidates instanceof Intersection all
        && lister.exactListingCost(all) < checking
        && locator.areAlwaysInOrder(plan.literalsInOrder())) {
      return BlockHits.certain(lister.listIntersection(all, true));
    }
    LengthRange lengths =
        everything && lister.tree().header().singleValued() ? plan.lengths() : null;
    if (lengths != null) {
      return LengthSearch.hits(lengths, reader, lister, threadState);
    }
    if (plan.isWalkable() && (everything || isWorthAnAutomaton(checking))) {
      TreeWalk walk = threadState.walks().begin(lister.tree(), checkCost);
      BlockHits hits = walkOrList(walk, lister, candidates);
      walk.release();
      return hits;
    }
    return narrowedByFactor(lister, narrowed(lister, candidates));
  }

  private boolean isWorthAnAutomaton(long checking) {
    return checking > plan.states() * Costs.AUTOMATON_STATE;
  }

  /**
   * Drops the entries that have no match of the plan's factor, if a walk finds that out cheaply.
   */
  private BlockHits narrowedByFactor(CandidateLister lister, BlockHits listed) throws IOException {
    long checking = listed.areAllCertain() ? 0 : listed.doubtful(entries) * checkCost;
    Walks walks = isWorthAnAutomaton(checking) ? threadState.factorWalks() : null;
    if (walks == null) {
      return listed;
    }
    TreeWalk walk = walks.begin(lister.tree(), checkCost);
    boolean finished = walk.run(walks.budget(checking));
    walk.release();
    if (!finished) {
      walks.noteFailure();
      return listed;
    }
    walk.accepted().addAll(walk.doubtful());
    BlockHits left = listed.within(lister.list(Places.of(walk.accepted())));
    if (2L * left.doubtful(entries) * checkCost > checking) {
      walks.noteFailure();
    }
    return left;
  }

  private BlockHits narrowed(CandidateLister lister, Candidates candidates) throws IOException {
    if (candidates instanceof Everything) {
      return BlockHits.UNCHECKED;
    }
    EntrySet listed = lister.list(candidates);
    known = lister.intersected();
    int size = listed.size();
    if (size <= PLAIN_CHECKS) {
      return new BlockHits(listed, null);
    }
    EntrySet proven = lister.newSet();
    threadState.witnesses().prove(listed, proven, lister, threadState);
    if (usesBounds(lister.tree())) {
      new OrderProver(lister, threadState, checkCost).prove(listed, proven);
    }
    return new BlockHits(listed, proven.size() == size ? listed : proven);
  }

  /**
   * The cost of a walk cannot be predicted, so it gets a budget, twice: first what listing and
   * sampling the candidates would cost, and then what checking the remaining ones would.
   */
  private BlockHits walkOrList(TreeWalk walk, CandidateLister lister, Candidates candidates)
      throws IOException {
    Walks walks = threadState.walks();
    long sampling = Math.min(Costs.WITNESSES, estimate() * checkCost);
    if (!threadState.witnesses().hasWitnesses()
        && walk.run(walks.budget(candidates.listingCost() + sampling))) {
      return walked(lister, walk);
    }
    BlockHits listed = narrowedByFactor(lister, narrowed(lister, candidates));
    if (listed.areAllCertain()) {
      return listed;
    }
    long checking = listed.doubtful(entries) * checkCost;
    if (walk.run(
        walks.budget(
            candidates instanceof Everything ? Math.max(checking, Costs.SHORT_WALK) : checking))) {
      return walked(lister, walk);
    }
    walks.noteFailure();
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

  /**
   * Returns a check for the candidates, listed or not, that reads only parts of their text. Returns
   * null if the plan or the tree does not suit one.
   */
  @Nullable OrderCheck newOrderCheck() throws IOException {
    FrozenTree tree = tree();
    return tree != null && usesBounds(tree)
        ? new OrderCheck(reader, tree, plan.literalsInOrder(), known)
        : null;
  }

  /** Tells whether the plan is literals in order whose offsets the tree can bound. */
  private boolean usesBounds(FrozenTree tree) {
    return tree.header().singleValued() && !plan.literalsInOrder().isEmpty() && !plan.ignoresCase();
  }
}
