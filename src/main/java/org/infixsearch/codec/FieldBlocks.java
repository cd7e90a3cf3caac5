package org.infixsearch.codec;

import java.util.List;

/** The blocks of one field in one segment, with the totals that every query asks for. */
record FieldBlocks(List<Block> blocks, int docCount, long textLength, boolean allInTrees) {
  static FieldBlocks of(List<Block> blocks) {
    return new FieldBlocks(
        List.copyOf(blocks),
        blocks.stream().mapToInt(Block::entries).sum(),
        blocks.stream().mapToLong(block -> block.body().textLength()).sum(),
        blocks.stream().allMatch(block -> block.body().tree() != null));
  }
}
