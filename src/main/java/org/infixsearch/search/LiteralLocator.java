package org.infixsearch.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.infixsearch.codec.block.BlockReader;
import org.infixsearch.pattern.plan.Lookup;
import org.infixsearch.search.Candidates.Everything;
import org.infixsearch.search.Candidates.Intersection;
import org.infixsearch.search.Candidates.Subtrees;
import org.infixsearch.search.Candidates.Union;
import org.infixsearch.tree.format.OffsetBounds;
import org.infixsearch.tree.reader.EntrySet;
import org.infixsearch.tree.reader.FrozenTree;
import org.infixsearch.tree.reader.Subtree;

/** Locates a plan's literals in one tree. */
final class LiteralLocator {
  /** Lookups may decompress this many times the block's text before a scan is preferred. */
  private static final int MAX_READS = 4;

  private static final int SMALL_TEXT = 1 << 20;

  private final BlockReader reader;
  private final FrozenTree tree;
  private final ThreadSearchState threadState;
  private final int entries;
  private final long checkCost;

  LiteralLocator(
      BlockReader reader, FrozenTree tree, ThreadSearchState threadState, long checkCost) {
    this.reader = reader;
    this.tree = tree;
    this.threadState = threadState;
    this.checkCost = checkCost;
    entries = reader.block().entries();
  }

  FrozenTree tree() {
    return tree;
  }

  /** For an exact plan, returns either just the hits, as {@link Subtrees}, or everything. */
  Candidates locate(Lookup lookup) throws IOException {
    return switch (lookup) {
      case Lookup.Literal literal -> locateLiteral(literal);
      case Lookup.All(List<Lookup> parts) -> locateAll(parts);
      case Lookup.Any(List<Lookup> parts) -> locateAny(parts);
    };
  }

  private Candidates locateLiteral(Lookup.Literal literal) throws IOException {
    threadState.spend(Costs.DESCENT);
    if (literal.isCaseless()) {
      return locateVariants(literal);
    }
    Subtree subtree = tree.find(literal.finder());
    return subtree == null ? Subtrees.NONE : Subtrees.of(List.of(subtree));
  }

  private Candidates locateVariants(Lookup.Literal literal) throws IOException {
    TreeWalk walk = new TreeWalk(tree, literal.variants(), threadState, 0);
    try (walk) {
      if (!walk.run(Math.max(entries * checkCost, Costs.SHORT_WALK))) {
        return new Everything(entries);
      }
    }

    List<Subtree> subtrees = walk.accepted();
    if (!threadState.plan().isExact()) {
      subtrees.addAll(walk.doubtful());
    } else if (!walk.doubtful().isEmpty()) {
      // An exact plan's hits are not checked later, so the doubtful entries are checked here.
      EntrySet open = tree.originals(walk.doubtful());
      for (int entry = open.next(0); entry != EntrySet.NO_MORE; entry = open.next(entry + 1)) {
        if (threadState.check(reader.text(entry))) {
          subtrees.add(Subtree.leaf(entry));
        }
      }
    }
    return Subtrees.of(subtrees);
  }

  private Candidates locateAll(List<Lookup> lookups) throws IOException {
    List<Candidates> parts = new ArrayList<>();
    for (Lookup lookup : lookups) {
      Candidates part = locate(lookup);
      if (part.size() * checkCost <= Costs.DESCENT) {
        return part;
      }
      if (!(part instanceof Everything)) {
        parts.add(part);
      }
    }
    parts.sort(Comparator.comparingLong(Candidates::size));
    return parts.isEmpty() ? new Everything(entries) : new Intersection(parts);
  }

  private Candidates locateAny(List<Lookup> lookups) throws IOException {
    List<Subtree> subtrees = new ArrayList<>();
    List<Candidates> others = new ArrayList<>();
    for (Lookup lookup : lookups) {
      if (lookup instanceof Lookup.Literal literal && reader.lacksAny(literal.grams())) {
        threadState.spend(Costs.FILTER);
        continue;
      }
      long before = reader.bytesRead();
      Candidates part = locate(lookup);
      threadState.spend(reader.bytesRead() - before);
      if (part instanceof Everything
          || (!threadState.plan().hasFewLiterals() && hasReadTooMuch())) {
        return new Everything(entries);
      }
      if (part instanceof Subtrees found) {
        subtrees.addAll(found.subtrees());
      } else {
        others.add(part);
      }
    }
    if (others.isEmpty()) {
      return Subtrees.of(subtrees);
    }
    others.add(Subtrees.of(subtrees));
    return new Union(others);
  }

  /** Each descent reads an entry. If those are long, one scan beats thousands of descents. */
  private boolean hasReadTooMuch() {
    long text = Math.max(reader.block().body().textLength(), SMALL_TEXT);
    return reader.bytesRead() > MAX_READS * text;
  }

  /** Tells whether the tree proves that an entry with all these literals has them in this order. */
  boolean areAlwaysInOrder(List<Lookup.Literal> literals) throws IOException {
    OffsetBounds previous = null;
    for (Lookup.Literal literal : literals) {
      byte[] needle = literal.finder().needle();
      OffsetBounds end = literal.isCaseless() ? null : tree.offsetBounds(needle);
      if (end == null || (previous != null && !previous.precedes(end.back(needle.length)))) {
        return false;
      }
      previous = end;
    }
    return previous != null;
  }
}
