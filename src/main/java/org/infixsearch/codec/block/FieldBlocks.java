package org.infixsearch.codec.block;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.infixsearch.tree.format.GramFilter;

/**
 * The blocks of one field in one segment, with their filters and totals. {@code shortestLengths} is
 * a cache, by block, that ranked searches fill.
 *
 * @lucene.internal
 */
public record FieldBlocks(
    List<Block> blocks,
    List<GramFilter> filters,
    int docCount,
    long textLength,
    int longestEntry,
    boolean allInTrees,
    Map<Integer, byte[]> shortestLengths) {
  public static FieldBlocks of(List<Block> blocks) {
    return new FieldBlocks(
        List.copyOf(blocks),
        blocks.stream().map(Block::filter).toList(),
        blocks.stream().mapToInt(Block::entries).sum(),
        blocks.stream().mapToLong(block -> block.body().textLength()).sum(),
        blocks.stream().mapToInt(block -> block.body().longestEntry()).max().orElse(0),
        blocks.stream().allMatch(block -> block.body().tree() != null),
        new ConcurrentHashMap<>());
  }
}
