package org.infixsearch.codec;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.infixsearch.tree.format.GramFilter;
import org.jspecify.annotations.Nullable;

/** The blocks of one field in one segment, with what every query asks of them. */
record FieldBlocks(
    List<Block> blocks,
    List<GramFilter> filters,
    int docCount,
    long textLength,
    boolean allInTrees,
    AtomicReferenceArray<byte @Nullable []> shortestLengths) {
  static FieldBlocks of(List<Block> blocks) {
    return new FieldBlocks(
        List.copyOf(blocks),
        blocks.stream().map(Block::filter).toList(),
        blocks.stream().mapToInt(Block::entries).sum(),
        blocks.stream().mapToLong(block -> block.body().textLength()).sum(),
        blocks.stream().allMatch(block -> block.body().tree() != null),
        new AtomicReferenceArray<>(blocks.size()));
  }
}
