package org.infixsearch.search;

import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.IndexSearcher;
import org.infixsearch.codec.block.BlockReader;
import org.infixsearch.codec.block.SubstringDocValues;
import org.infixsearch.pattern.PatternSpec;
import org.infixsearch.pattern.plan.Plan;
import org.infixsearch.pattern.syntax.ParseOptions;

/** Asks a tree whether it proves the order of a wildcard's literals, which no public call shows. */
public final class OrderProof {
  private OrderProof() {}

  /** The wildcard must have a hit in the first tree of the first segment. */
  public static boolean exists(IndexSearcher searcher, String field, String wildcard)
      throws IOException {
    Plan plan = PatternSpec.wildcard(wildcard).compile(ParseOptions.PLAIN);
    LeafReader leaf = searcher.getLeafContexts().getFirst().reader();
    BlockReader block = ((SubstringDocValues) leaf.getBinaryDocValues(field)).open(0);
    ThreadSearchState threadState =
        new ThreadSearchState(plan, new Deadline(searcher, null), bytes -> true);
    return new LiteralLocator(block, block.openTree(), threadState, 1)
        .areAlwaysInOrder(plan.literalsInOrder());
  }
}
