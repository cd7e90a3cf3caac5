package org.infixsearch;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.OneMergeWrappingMergePolicy;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.infixsearch.codec.DeferredTrees;
import org.jspecify.annotations.Nullable;

/**
 * Adapts a merge policy to the cost of building trees. It is optional, and changes two things.
 *
 * <ul>
 *   <li>A refresh or a commit waits only for very small merges. Lucene lets them wait for merges of
 *       up to many megabytes, whose trees take seconds to build. Those run in the background
 *       instead.
 *   <li>A force-merge also rewrites the segments that it would otherwise leave alone, if their
 *       trees were {@linkplain SubstringCodec#wrap(org.apache.lucene.codecs.Codec, long) left to
 *       merges}.
 * </ul>
 *
 * <pre>{@code
 * config.setMergePolicy(new SubstringMergePolicy(config.getMergePolicy()));
 * }</pre>
 */
public final class SubstringMergePolicy extends FilterMergePolicy {
  /** Segments of this size in all have text for about a tenth of a second of building. */
  private static final long MAX_AWAITED_BYTES = 1 << 20;

  /**
   * Makes a policy that chooses merges as {@code delegate} does.
   *
   * @throws IllegalArgumentException if the delegate changes what merges keep, as a {@link
   *     org.apache.lucene.index.SoftDeletesRetentionMergePolicy} does. It would not see the
   *     rewrites of this policy, so put it around this one
   */
  public SubstringMergePolicy(MergePolicy delegate) {
    super(Objects.requireNonNull(delegate, "delegate"));
    for (MergePolicy inner = delegate;
        inner instanceof FilterMergePolicy filter;
        inner = filter.unwrap()) {
      if (inner instanceof OneMergeWrappingMergePolicy) {
        throw new IllegalArgumentException(
            "put the "
                + inner.getClass().getSimpleName()
                + " around the SubstringMergePolicy, not inside it, so that it sees every merge");
      }
    }
  }

  @Override
  public @Nullable MergeSpecification findFullFlushMerges(
      MergeTrigger trigger, SegmentInfos segments, MergeContext context) throws IOException {
    MergeSpecification proposed = in.findFullFlushMerges(trigger, segments, context);
    MergeSpecification awaited = new MergeSpecification();
    for (OneMerge merge : proposed == null ? List.<OneMerge>of() : proposed.merges) {
      long bytes = 0;
      for (SegmentCommitInfo segment : merge.segments) {
        bytes += segment.sizeInBytes();
      }
      if (bytes <= MAX_AWAITED_BYTES) {
        awaited.add(merge);
      }
    }
    return awaited.merges.isEmpty() ? null : awaited;
  }

  @Override
  public @Nullable MergeSpecification findForcedMerges(
      SegmentInfos segments,
      int maxSegmentCount,
      Map<SegmentCommitInfo, Boolean> segmentsToMerge,
      MergeContext context)
      throws IOException {
    MergeSpecification proposed =
        in.findForcedMerges(segments, maxSegmentCount, segmentsToMerge, context);
    // The writer asks again after each merge, so the delegate gets to finish first.
    if (proposed != null && !proposed.merges.isEmpty()) {
      return proposed;
    }
    MergeSpecification rewrites = new MergeSpecification();
    for (SegmentCommitInfo segment : segments) {
      if (segmentsToMerge.containsKey(segment)
          && !context.getMergingSegments().contains(segment)
          && DeferredTrees.areIn(segment.info)) {
        rewrites.add(new OneMerge(List.of(segment)));
      }
    }
    return rewrites.merges.isEmpty() ? null : rewrites;
  }
}
