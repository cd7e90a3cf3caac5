package org.infixsearch.search;

import java.io.IOException;
import org.infixsearch.codec.block.Block;
import org.infixsearch.codec.block.BlockReader;
import org.infixsearch.codec.shapes.ShapeReader;
import org.infixsearch.pattern.automata.Verdict;
import org.infixsearch.pattern.plan.LengthRange;
import org.infixsearch.pattern.plan.Plan;
import org.infixsearch.search.Candidates.Everything;
import org.infixsearch.search.Candidates.Intersection;
import org.infixsearch.search.Candidates.Subtrees;
import org.infixsearch.tree.reader.EntrySet;
import org.infixsearch.tree.reader.FrozenTree;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plan on one block. {@link #hits} locates the plan's literals, tries a short walk down the
 * tree, lists the candidates, and settles them by their shapes. What is left in doubt is read by
 * {@link #check}, one entry at a time, as a caller asks.
 */
final class BlockSearch {
  /** Fewer candidates than this are read without a look at their shapes. */
  private static final int MIN_FOR_SHAPES = 8;

  private final BlockReader reader;
  private final @Nullable LiteralLocator locator;
  private final ThreadSearchState threadState;
  private final Plan plan;
  private final int entries;
  private final long checkCost;
  private @Nullable Candidates located;
  private @Nullable ShapeVerdicts verdicts;

  /** How many more entries to check before the shapes are asked; negative if they will not be. */
  private int checksUntilShapes = MIN_FOR_SHAPES;

  BlockSearch(BlockReader reader, ThreadSearchState forAnyBlock) throws IOException {
    this.reader = reader;
    FrozenTree tree = reader.openTree();
    threadState = tree == null ? forAnyBlock : forAnyBlock.forTree(tree);
    plan = threadState.plan();
    Block.Body body = reader.block().body();
    entries = body.entries();
    checkCost = threadState.checkCost(body.textLength() / entries);
    locator = tree == null ? null : new LiteralLocator(reader, tree, threadState, checkCost);
  }

  /** Finds the hits, or at least narrows them down. */
  BlockHits hits() throws IOException {
    checksUntilShapes = -1;
    Candidates candidates = candidates();
    if (candidates.size() == 0) {
      return BlockHits.NONE;
    }
    boolean everything = candidates instanceof Everything;
    if (locator == null || (everything && plan.isExact())) {
      return BlockHits.UNCHECKED;
    }

    // The tree alone may know the hits.

    CandidateLister lister = new CandidateLister(locator.tree(), threadState, settlingCostEach());
    if (plan.isExact()) {
      return BlockHits.certain(lister.list(candidates));
    }
    if (candidates instanceof Intersection all
        && lister.exactListingCost(all) < settlingCost()
        && locator.areAlwaysInOrder(plan.literalsInOrder())) {
      return BlockHits.certain(lister.listIntersection(all, true));
    }
    LengthRange lengths =
        everything && lister.tree().header().singleValued() ? plan.lengths() : null;
    if (lengths != null) {
      return LengthSearch.hits(lengths, reader, lister, threadState);
    }

    // A few candidates are read in less time than it takes to build an automaton.
    boolean few =
        !everything && candidates.size() * checkCost <= plan.states() * Costs.AUTOMATON_STATE;
    return few || !plan.isWalkable()
        ? settleByShape(candidates, lister)
        : walkOrSettle(candidates, lister);
  }

  /**
   * What a walk costs cannot be foreseen, so it gets a share of what the other way would cost. That
   * is little until the shapes have been asked, and more if they leave much to be read.
   */
  private BlockHits walkOrSettle(Candidates candidates, CandidateLister lister) throws IOException {
    try (TreeWalk walk =
        new TreeWalk(lister.tree(), threadState.walker(), threadState, checkCost)) {
      if (!walk.run(threadState.walkBudget(settlingCost()))) {
        BlockHits settled = settleByShape(candidates, lister);
        long reading = settled.doubtful(entries) * checkCost;
        if (!walk.run(threadState.walkBudget(reading))) {
          threadState.walkFailed(Math.max(reading, settlingCost()));
          return settled;
        }
      }
      return BlockHits.of(
          lister.list(Subtrees.of(walk.accepted())), lister.list(Subtrees.of(walk.doubtful())));
    }
  }

  /** Lists the candidates, and sorts them into hits, misses and those in doubt. */
  private BlockHits settleByShape(Candidates candidates, CandidateLister lister)
      throws IOException {
    EntrySet listed = candidates instanceof Everything ? null : lister.list(candidates);
    int size = listed == null ? entries : listed.size();
    ShapeVerdicts shapes = size < MIN_FOR_SHAPES || !usesShapes() ? null : verdicts();
    if (shapes == null) {
      return new BlockHits(listed, null);
    }
    threadState.spend((long) Costs.SHAPE_OF_ENTRY * size);
    ShapeVerdicts.Sorted sorted = shapes.sort(listed == null ? EntrySet.all(entries) : listed);
    EntrySet possible = sorted.possible();
    EntrySet certain = sorted.certain();
    if (candidates instanceof Intersection all
        && !plan.ignoresCase()
        && all.parts().size() == plan.literalsInOrder().size()
        && lister.exactListingCost(all) < (possible.size() - certain.size()) * checkCost) {
      EntrySet withLiterals = lister.listIntersection(all, true);
      certain.addAll(sorted.ifWithLiterals());
      certain.retainAll(withLiterals);
      possible.retainAll(withLiterals);
    }
    int doubtful = possible.size() - certain.size();
    // Judging a shape takes about as long as reading an entry. A few of either tell nothing.
    threadState.noteShapes(size - doubtful + MIN_FOR_SHAPES * MIN_FOR_SHAPES >= shapes.judged());
    return new BlockHits(doubtful == 0 ? certain : possible, certain);
  }

  /**
   * Tells whether an entry matches: by its shape, unless {@link #hits} has been there, or else by
   * its text.
   */
  boolean check(int entry) throws IOException {
    checksUntilShapes -= checksUntilShapes > 0 ? 1 : 0;
    ShapeVerdicts shapes = checksUntilShapes == 0 ? verdicts() : null;
    Verdict verdict = shapes == null ? Verdict.UNKNOWN : shapes.on(entry);
    threadState.spend(Costs.STEP);
    if (verdict == Verdict.NONE || verdict == Verdict.ALL) {
      return verdict == Verdict.ALL;
    }
    boolean isTooShort = plan.minLength() > 0 && reader.textLength(entry) < plan.minLength();
    return !isTooShort && threadState.check(reader.text(entry));
  }

  private Candidates candidates() throws IOException {
    if (located == null) {
      located = locator == null ? new Everything(entries) : locator.locate(plan.lookup());
    }
    return located;
  }

  /** Returns null if the block has no shapes. */
  private @Nullable ShapeVerdicts verdicts() throws IOException {
    if (verdicts == null) {
      ShapeReader shapes = reader.shapes();
      verdicts = shapes == null ? null : new ShapeVerdicts(shapes, threadState);
    }
    return verdicts;
  }

  /** Returns the cost of settling the candidates: by their shapes, if there are any. */
  private long settlingCost() throws IOException {
    long size = estimate();
    return size * settlingCostEach() + Math.min(size, MIN_FOR_SHAPES) * checkCost;
  }

  private long settlingCostEach() {
    int length = reader.block().body().shapesLength();
    return usesShapes() ? Costs.settleByShape(length / entries) : checkCost;
  }

  private boolean usesShapes() {
    return reader.block().body().shapesLength() > 0 && threadState.shapesPay();
  }

  /** Returns roughly how many entries match. */
  long estimate() throws IOException {
    return Math.min(entries, candidates().size());
  }

  /** Returns how many entries match, or -1 if that takes more than a lookup. */
  int count() throws IOException {
    return plan.isExact() && locator != null && candidates() instanceof Subtrees found
        ? locator.tree().count(found.subtrees())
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
    long worth = (long) Costs.DESCENT * plan.literalCount() / perCheck;
    if ((worth <= expected || shareExpected == BlockCursor.UNKNOWN_SHARE)
        && plan.hasFewLiterals()) {
      long finding = candidates().listingCost() + (plan.isExact() ? 0 : settlingCost());
      worth = estimate() == 0 ? 0 : finding / perCheck;
    }
    return worth > expected ? worth : 0;
  }

  BlockReader reader() {
    return reader;
  }

  @Nullable FrozenTree tree() {
    return locator == null ? null : locator.tree();
  }
}
