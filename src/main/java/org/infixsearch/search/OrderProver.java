package org.infixsearch.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.pattern.plan.Lookup;
import org.infixsearch.primitives.IntList;
import org.infixsearch.search.Candidates.Places;
import org.infixsearch.text.BytesFinder;
import org.infixsearch.tree.format.OffsetBounds;
import org.infixsearch.tree.reader.EntrySet;
import org.infixsearch.tree.reader.FrozenTree;
import org.infixsearch.tree.reader.Locus;
import org.infixsearch.tree.reader.NodeReader;
import org.jspecify.annotations.Nullable;

/**
 * Proves, for many entries at once, that their literals come in the right order.
 *
 * <p>A literal such as {@code on.} may occur all over a log's lines, so that its {@link
 * OffsetBounds} prove nothing. But further down the tree its occurrences part by the text that
 * follows, which is to say by template, and there the bounds are narrow. So one hit is read, and
 * cut between its literals. Then, for each literal, the subtrees are collected that lie wholly
 * between its cuts. An entry that is below such a subtree for every literal is a hit.
 *
 * <p>The cuts are measured from the start of the entry, and in the next round from its end.
 */
final class OrderProver {
  /** With fewer entries in doubt than this, it is as quick to check them all. */
  private static final int MIN_DOUBTFUL = 48;

  private static final int MAX_SAMPLES = 16;

  /** The attempt ends after this many rounds that saved less than they cost. */
  private static final int MAX_MISSES = 3;

  /** A round may cost this part of what checking the entries in doubt would. */
  private static final int BUDGET_DIVISOR = 4;

  private final CandidateLister lister;
  private final FrozenTree tree;
  private final ThreadSearchState threadState;
  private final long checkCost;
  private final List<Part> parts = new ArrayList<>();

  // Of the current round. Measured from the end, offsets are negative.
  private boolean fromEnd;
  private long spent;

  /**
   * A literal in the tree.
   *
   * @param end the bounds of its end
   * @param known whether every candidate contains it
   */
  private record Part(BytesFinder finder, Locus locus, OffsetBounds end, boolean known) {}

  OrderProver(CandidateLister lister, ThreadSearchState threadState, long checkCost) {
    this.lister = lister;
    this.threadState = threadState;
    this.checkCost = checkCost;
    tree = lister.tree();
  }

  /**
   * Adds to {@code proven} those candidates that it can prove to be hits. The lister has just
   * listed them.
   */
  void prove(EntrySet candidates, EntrySet proven) throws IOException {
    int doubtful = candidates.size() - proven.size();
    if (doubtful < MIN_DOUBTFUL || !locateParts()) {
      return;
    }
    int stride = tree.header().entries() / MAX_SAMPLES;
    int misses = 0;
    int sample = -1;
    for (int round = 0;
        round < MAX_SAMPLES && misses < MAX_MISSES && doubtful >= MIN_DOUBTFUL;
        round++) {
      sample = candidates.nextNotIn(proven, Math.max(sample + 1, round * stride));
      if (sample == EntrySet.NO_MORE) {
        return;
      }
      threadState.spend(checkCost);
      int[] cuts = cuts(tree.text().read(sample));
      if (cuts != null) {
        spent = 0;
        EntrySet hits = between(cuts, candidates, doubtful * checkCost / BUDGET_DIVISOR);
        if (hits != null) {
          proven.addAll(hits);
        }
        int settled = doubtful - (candidates.size() - proven.size());
        misses += settled * checkCost > spent ? 0 : 1;
        doubtful -= settled;
        fromEnd = !fromEnd;
      }
    }
  }

  private boolean locateParts() throws IOException {
    for (Lookup.Literal literal : threadState.plan().literalsInOrder()) {
      Locus locus = tree.find(literal.finder());
      OffsetBounds end = tree.offsetBounds(literal.finder().needle());
      if (locus == null || end == null) {
        return false;
      }
      parts.add(new Part(literal.finder(), locus, end, lister.intersected().contains(literal)));
    }
    return true;
  }

  private int earliestStart(Part part, OffsetBounds end) {
    return (fromEnd ? -end.maxAfter() : end.minBefore()) - part.finder.needle().length;
  }

  private int latestEnd(OffsetBounds end) {
    return fromEnd ? -end.minAfter() : end.maxBefore();
  }

  /**
   * Returns an offset before each literal of an entry and one after the last, or null if it is no
   * hit.
   */
  private int @Nullable [] cuts(BytesRef text) {
    int limit = text.offset + text.length;
    int origin = fromEnd ? limit : text.offset;
    int[] cuts = new int[parts.size() + 1];
    cuts[0] = Integer.MIN_VALUE;
    cuts[parts.size()] = Integer.MAX_VALUE;
    int end = text.offset;
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      int start = part.finder.indexIn(text.bytes, end, limit);
      if (start < 0) {
        return null;
      }
      // The last literal is taken where it occurs last, to leave the most room.
      for (int later = start;
          later >= 0 && i + 1 == parts.size();
          later = part.finder.indexIn(text.bytes, later + part.finder.needle().length, limit)) {
        start = later;
      }
      if (i > 0) {
        int from = end - origin;
        int to = start - origin;
        // Best is a cut that leaves all occurrences of a literal on their side.
        int afterAll = latestEnd(parts.get(i - 1).end);
        int beforeAll = earliestStart(part, part.end);
        cuts[i] = afterAll <= to ? afterAll : beforeAll >= from ? beforeAll : (from + to) / 2;
      }
      end = start + part.finder.needle().length;
    }
    return cuts;
  }

  /**
   * Returns candidates that have each literal between its cuts, or null if that costs over the
   * budget.
   */
  private @Nullable EntrySet between(int[] cuts, EntrySet candidates, long budget)
      throws IOException {
    List<Places> required = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      boolean whole =
          earliestStart(part, part.end) >= cuts[i] && latestEnd(part.end) <= cuts[i + 1];
      if (!whole || !part.known) {
        Places places =
            Places.of(
                whole ? List.of(part.locus) : subtreesBetween(part, cuts[i], cuts[i + 1], budget));
        if (places.size() == 0 || spent + places.listingCost() > budget) {
          return null;
        }
        spent += places.listingCost();
        required.add(places);
      }
    }
    EntrySet hits = lister.newSet();
    hits.addAll(candidates);
    for (Places places : required) {
      hits.retainAll(lister.list(places));
    }
    return hits;
  }

  /** Returns subtrees in which every occurrence of a literal lies within {@code [from, to)}. */
  private List<Locus> subtreesBetween(Part part, int from, int to, long budget) throws IOException {
    List<Locus> found = new ArrayList<>();
    NodeReader node = tree.newNodeReader();
    node.moveTo(part.locus.id());
    OffsetBounds top = part.locus.kind() == Locus.Kind.SUBTREE ? node.offsetBounds() : null;
    // Pairs of a node and the length of its path after the literal.
    IntList pending = new IntList();
    if (top != null) {
      pending.add(part.locus.id(), top.minBefore() - part.end.minBefore());
    }
    while (!pending.isEmpty() && spent <= budget) {
      int below = pending.removeLast();
      node.moveTo(pending.removeLast());
      spent += Costs.NODE;
      threadState.spend(Costs.NODE);
      OffsetBounds stored = node.offsetBounds();
      if (stored == null) {
        continue;
      }
      OffsetBounds end = stored.back(below);
      int length = part.finder.needle().length;
      if (earliestStart(part, end) >= from && latestEnd(end) <= to) {
        found.add(node.subtree());
      } else if (earliestStart(part, end) + length <= to && latestEnd(end) - length >= from) {
        for (int edge = 0; !node.isLeaf(edge); edge++) {
          pending.add(node.child(edge), below + node.length(edge));
        }
      }
    }
    return found;
  }
}
