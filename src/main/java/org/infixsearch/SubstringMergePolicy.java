package org.infixsearch;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.OneMergeWrappingMergePolicy;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.infixsearch.codec.write.Deferral;
import org.infixsearch.codec.write.DeferredTrees;
import org.jspecify.annotations.Nullable;

/**
 * Adapts a merge policy to the cost of building trees. It is optional, and changes three things.
 *
 * <ul>
 *   <li>A refresh or a commit waits only for very small merges. Lucene lets them wait for merges of
 *       up to many megabytes, whose trees take seconds to build. Those run in the background
 *       instead.
 *   <li>A force-merge also rewrites the segments that it would otherwise leave alone, if they may
 *       lack trees or have them in an older format: those that were written without {@link
 *       SubstringCodec} or by an earlier release, those with doc-values updates, and those whose
 *       trees were {@linkplain SubstringCodec#wrap(org.apache.lucene.codecs.Codec, long) left to
 *       merges}.
 *   <li>If it is told when ingest is heavy, it builds the trees that were left out meanwhile.
 * </ul>
 *
 * <p>Only the delegate joins segments. This policy builds trees by rewriting one segment at a time,
 * so the order of documents and the limits on merged segments are the delegate's. Around {@link
 * NoMergePolicy} it rewrites none, and a codec with it builds trees in every flush.
 *
 * <pre>{@code
 * config.setMergePolicy(new SubstringMergePolicy(config.getMergePolicy()));
 * }</pre>
 */
public final class SubstringMergePolicy extends FilterMergePolicy {
  /** Segments of this size in all have text for about a tenth of a second of building. */
  private static final long MAX_AWAITED_BYTES = 1 << 20;

  /** With this much text waiting for trees, they are built even during heavy ingest. */
  private static final long MAX_BACKLOG_BYTES = 2 * Deferral.DuringHeavyIngest.MAX_MERGE_BYTES;

  private final BooleanSupplier heavyIngest;

  /** False if the delegate promises that no segment is ever merged. */
  private final boolean rewrites;

  /**
   * Makes a policy that chooses merges as {@code delegate} does.
   *
   * @throws IllegalArgumentException if the delegate changes what merges keep, as a {@link
   *     org.apache.lucene.index.SoftDeletesRetentionMergePolicy} does. It would not see the
   *     rewrites of this policy, so put it around this one
   */
  public SubstringMergePolicy(MergePolicy delegate) {
    this(delegate, () -> false);
  }

  /**
   * Makes a policy for a writer that has times of heavy ingest, when it writes much and is not
   * searched.
   *
   * <p>At such times, a {@linkplain SubstringCodec#wrap(org.apache.lucene.codecs.Codec,
   * SubstringMergePolicy) codec with this policy} leaves the trees of small segments to merges. A
   * query then scans that text. This policy rewrites those segments when heavy ingest is over, and
   * earlier if over 32 MiB of text is waiting. Lucene asks a policy only after a flush or a merge,
   * so call {@link org.apache.lucene.index.IndexWriter#maybeMerge} when writes stop.
   *
   * <pre>{@code
   * SubstringMergePolicy policy = new SubstringMergePolicy(config.getMergePolicy(), loading::get);
   * config.setMergePolicy(policy).setCodec(SubstringCodec.wrap(config.getCodec(), policy));
   * }</pre>
   *
   * @param heavyIngest tells whether this is such a time. It is called by any of the writer's
   *     threads, and must return at once
   * @throws IllegalArgumentException if the delegate changes what merges keep
   */
  public SubstringMergePolicy(MergePolicy delegate, BooleanSupplier heavyIngest) {
    super(Objects.requireNonNull(delegate, "delegate"));
    this.heavyIngest = Objects.requireNonNull(heavyIngest, "heavyIngest");
    MergePolicy inner = delegate;
    for (; inner instanceof FilterMergePolicy filter; inner = filter.unwrap()) {
      if (inner instanceof OneMergeWrappingMergePolicy) {
        throw new IllegalArgumentException(
            "put the "
                + inner.getClass().getSimpleName()
                + " around the SubstringMergePolicy, not inside it, so that it sees every merge");
      }
    }
    rewrites = !(inner instanceof NoMergePolicy);
  }

  Deferral deferral() {
    return rewrites ? new Deferral.DuringHeavyIngest(heavyIngest) : Deferral.NEVER;
  }

  @Override
  public @Nullable MergeSpecification findMerges(
      MergeTrigger trigger, SegmentInfos segments, MergeContext context) throws IOException {
    MergeSpecification proposed = in.findMerges(trigger, segments, context);
    List<SegmentCommitInfo> smallestFirst =
        free(segments, proposed, context)
            .filter(segment -> DeferredTrees.backlog(segment.info) > 0)
            .sorted(Comparator.comparingLong(segment -> DeferredTrees.backlog(segment.info)))
            .toList();
    // Small trees would be built again by a later merge, so it is the small segments that wait.
    long room = smallestFirst.isEmpty() || !heavyIngest.getAsBoolean() ? 0 : MAX_BACKLOG_BYTES;
    for (SegmentCommitInfo segment : smallestFirst) {
      room -= DeferredTrees.backlog(segment.info);
      if (room < 0) {
        proposed = withRewrite(proposed, segment);
      }
    }
    return proposed;
  }

  /** Returns the segments that this policy may rewrite: those that no merge has or will have. */
  private Stream<SegmentCommitInfo> free(
      SegmentInfos segments, @Nullable MergeSpecification proposed, MergeContext context) {
    Set<SegmentCommitInfo> taken = new HashSet<>(context.getMergingSegments());
    if (proposed != null) {
      proposed.merges.forEach(merge -> taken.addAll(merge.segments));
    }
    return segments.asList().stream().filter(segment -> rewrites && !taken.contains(segment));
  }

  /** Adds a merge of one segment, which always builds its trees. */
  private static MergeSpecification withRewrite(
      @Nullable MergeSpecification merges, SegmentCommitInfo segment) {
    MergeSpecification all = merges == null ? new MergeSpecification() : merges;
    all.add(new OneMerge(List.of(segment)));
    return all;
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
    for (SegmentCommitInfo segment : free(segments, proposed, context).toList()) {
      // False if this force-merge made the segment. Another rewrite would come out the same.
      Boolean original = segmentsToMerge.get(segment);
      if (original != null
          && (DeferredTrees.areIn(segment.info)
              || (original && DeferredTrees.hadOtherWriter(segment)))) {
        proposed = withRewrite(proposed, segment);
      }
    }
    return proposed;
  }
}
