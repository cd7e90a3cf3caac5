package org.infixsearch.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.infixsearch.codec.Block;
import org.infixsearch.codec.BlockReader;
import org.infixsearch.pattern.Lookup;
import org.infixsearch.pattern.Plan;
import org.infixsearch.search.Candidates.Everything;
import org.infixsearch.search.Candidates.Intersection;
import org.infixsearch.search.Candidates.Places;
import org.infixsearch.search.Candidates.Union;
import org.infixsearch.tree.EntrySet;
import org.infixsearch.tree.FrozenTree;
import org.infixsearch.tree.Locus;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plan on one block, in two steps. Locating its literals is cheap and tells how many
 * candidates there are; that decides between listing them, walking the tree and scanning.
 */
final class BlockSearch {
  private static final int DESCENT_COST = 500;
  private static final int LISTING_COST = 12;

  /** Thanks to stored sets, no node costs more to list than one in this many entries would. */
  private static final int MAX_LISTED_SHARE = 4;

  /** Fewer candidates than this are checked sooner than an automaton is built. */
  private static final int FEW_CANDIDATES = 16;

  /** Even in a tiny tree a walk may cost this much. */
  private static final int MIN_WALK_BUDGET = 20_000;

  /**
   * Descents may read a block's text this many times over, and always as much as if it were 1 MB.
   */
  private static final int MAX_READS = 4;

  private static final int SMALL_TEXT = 1 << 20;

  private final BlockReader reader;
  private final @Nullable FrozenTree tree;
  private final Worker worker;
  private final Plan plan;
  private final int entries;
  private final long checkCost;
  private @Nullable Candidates located;

  BlockSearch(BlockReader reader, Worker worker) {
    this.reader = reader;
    this.worker = worker;
    tree = reader.openTree();
    plan = worker.plan();
    Block.Body body = reader.block().body();
    entries = body.entries();
    checkCost = worker.checkCost(body.textLength() / entries);
  }

  BlockReader reader() {
    return reader;
  }

  /** Returns roughly how many entries match. */
  long estimate() throws IOException {
    return Math.min(entries, candidates().size());
  }

  /** Returns how many entries match, or -1 if that takes more than a lookup. */
  int count() throws IOException {
    return plan.isExact() && tree != null && candidates() instanceof Places places
        ? tree.count(places.loci())
        : -1;
  }

  /** Returns how many entries can be checked one by one for what finding the hits would cost. */
  long checksWorthHits() throws IOException {
    long listing = located == null ? 0 : listingCost(located);
    return ((long) DESCENT_COST * plan.literalCount() + listing) / checkCost;
  }

  /** Finds the hits, or at least narrows them down. */
  Hits hits() throws IOException {
    Candidates candidates = candidates();
    if (candidates.size() == 0) {
      return Hits.NONE;
    }
    if (tree == null) {
      return Hits.UNCHECKED;
    }
    if (plan.isExact() && candidates instanceof Places) {
      return new Hits(Hits.Way.LOOKUP, list(tree, candidates));
    }
    EntrySet listed = null;
    long size = estimate();
    if (candidates instanceof Intersection) {
      listed = list(tree, candidates);
      size = listed.size();
    }
    if (plan.isWalkable() && (size > FEW_CANDIDATES || candidates instanceof Everything)) {
      long budget = worker.walkBudget(Math.max(size * checkCost, MIN_WALK_BUDGET));
      List<Locus> loci = new TreeWalk(tree, worker.walker(), worker, budget, checkCost).run(true);
      if (loci != null) {
        return new Hits(Hits.Way.WALK, list(tree, Places.of(loci)));
      }
      worker.walkFailed();
    }
    if (candidates instanceof Everything) {
      return Hits.UNCHECKED;
    }
    return new Hits(Hits.Way.CANDIDATES, listed != null ? listed : list(tree, candidates));
  }

  private Candidates candidates() throws IOException {
    if (located == null) {
      located = tree == null ? new Everything(entries) : locate(tree, plan.lookup());
    }
    return located;
  }

  private Candidates locate(FrozenTree tree, Lookup lookup) throws IOException {
    return switch (lookup) {
      case Lookup.Literal literal -> locateLiteral(tree, literal);
      case Lookup.All(List<Lookup> parts) -> locateAll(tree, parts);
      case Lookup.Any(List<Lookup> parts) -> locateAny(tree, parts);
    };
  }

  private Candidates locateLiteral(FrozenTree tree, Lookup.Literal literal) throws IOException {
    worker.spend(DESCENT_COST);
    if (!literal.isCaseless()) {
      Locus locus = tree.find(literal.finder());
      return locus == null ? Candidates.NONE : Places.of(List.of(locus));
    }
    long budget = Math.max(entries * checkCost, MIN_WALK_BUDGET);
    List<Locus> loci =
        new TreeWalk(tree, literal.variants(), worker, budget, 0).run(plan.isExact());
    return loci == null ? new Everything(entries) : Places.of(loci);
  }

  private Candidates locateAll(FrozenTree tree, List<Lookup> lookups) throws IOException {
    List<Candidates> parts = new ArrayList<>();
    for (Lookup lookup : lookups) {
      Candidates part = locate(tree, lookup);
      if (part.size() * checkCost <= DESCENT_COST) {
        return part;
      }
      if (!(part instanceof Everything)) {
        parts.add(part);
      }
    }
    parts.sort(Comparator.comparingLong(Candidates::size));
    return parts.isEmpty() ? new Everything(entries) : new Intersection(parts);
  }

  private Candidates locateAny(FrozenTree tree, List<Lookup> lookups) throws IOException {
    List<Locus> loci = new ArrayList<>();
    List<Candidates> others = new ArrayList<>();
    long size = 0;
    for (Lookup lookup : lookups) {
      long before = reader.bytesRead();
      Candidates part = locate(tree, lookup);
      worker.spend(reader.bytesRead() - before);
      if (part instanceof Everything || (!plan.hasFewLiterals() && hasReadTooMuch())) {
        return new Everything(entries);
      }
      if (part instanceof Places places) {
        loci.addAll(places.loci());
      } else {
        others.add(part);
      }
      size += part.size();
    }
    if (others.isEmpty()) {
      return Places.of(loci);
    }
    others.add(Places.of(loci));
    return new Union(others, size);
  }

  /** Each descent reads an entry. If those are long, one scan beats thousands of descents. */
  private boolean hasReadTooMuch() {
    return reader.bytesRead()
        > MAX_READS * Math.max(reader.block().body().textLength(), SMALL_TEXT);
  }

  private EntrySet list(FrozenTree tree, Candidates candidates) throws IOException {
    return switch (candidates) {
      case Places places -> {
        worker.spend(listingCost(places));
        yield tree.entries(places.loci());
      }
      case Intersection(List<Candidates> parts) -> listAll(tree, parts);
      case Union union -> {
        EntrySet set = new EntrySet(entries);
        for (Candidates part : union.parts()) {
          set.addAll(list(tree, part));
        }
        yield set;
      }
      case Everything all -> throw new AssertionError("everything is scanned, not listed");
    };
  }

  /** Lists the smallest part, and each next one only while that is cheaper than checking. */
  private EntrySet listAll(FrozenTree tree, List<Candidates> parts) throws IOException {
    EntrySet set = list(tree, parts.getFirst());
    for (Candidates part : parts.subList(1, parts.size())) {
      if (part.size() < entries && listingCost(part) < set.size() * checkCost / 2) {
        set.retainAll(list(tree, part));
      }
    }
    return set;
  }

  private long listingCost(Candidates candidates) {
    int nodes = candidates instanceof Places places ? places.loci().size() : MAX_LISTED_SHARE;
    return LISTING_COST * Math.min(candidates.size(), (long) nodes * entries / MAX_LISTED_SHARE);
  }
}
