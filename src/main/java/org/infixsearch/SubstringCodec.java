package org.infixsearch;

import java.time.Duration;
import java.util.function.LongConsumer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.FilterCodec;
import org.infixsearch.codec.RoutingFormat;
import org.infixsearch.codec.write.Deferral;
import org.infixsearch.codec.write.MemoryBudget;
import org.infixsearch.compat.LuceneVersion;
import org.jspecify.annotations.Nullable;

/**
 * Makes an index writer build suffix trees for every {@link SubstringField}.
 *
 * <p>Only writers need it. A reader finds the trees by itself, as long as Infix is on the class
 * path. A writer without it stores the text plainly, and queries give the same answers by scanning.
 */
public final class SubstringCodec {
  private SubstringCodec() {}

  /**
   * Returns a codec that builds trees for substring fields and leaves all else to another.
   *
   * <pre>{@code
   * config.setCodec(SubstringCodec.wrap(config.getCodec()));
   * }</pre>
   *
   * @throws IllegalArgumentException if the codec cannot choose a doc-values format for each field,
   *     as Lucene's default can, and one that wraps that format under the same name
   * @throws IllegalStateException if this build of Infix does not fit the Lucene on the class path,
   *     or a fat jar has lost the service files by which Lucene finds the formats of an index
   */
  public static Codec wrap(Codec delegate) {
    return delegate.docValuesFormat() instanceof RoutingFormat ? delegate : wrap(delegate, 0);
  }

  /**
   * Returns a codec that leaves small trees to merges, for heavy indexing with frequent refreshes.
   *
   * <p>A flush with less than {@code minTreeBytes} of text in a field writes only that text and
   * filters. The first merge that has enough text builds the trees, and a force-merge always does;
   * but it takes a {@link SubstringMergePolicy} for a force-merge to rewrite every such segment,
   * even an only one. Until then a query reads all of that text which the filters do not rule out.
   *
   * <pre>{@code
   * config.setCodec(SubstringCodec.wrap(config.getCodec(), 8 << 20));
   * }</pre>
   *
   * @param minTreeBytes 0 builds trees in every flush, as {@link #wrap(Codec)} does
   * @throws IllegalArgumentException if {@code minTreeBytes} is negative, or the codec cannot
   *     choose a doc-values format for each field
   */
  public static Codec wrap(Codec delegate, long minTreeBytes) {
    if (minTreeBytes < 0) {
      throw new IllegalArgumentException(
          "minTreeBytes must not be negative, but is " + minTreeBytes);
    }
    return wrap(delegate, new Deferral.Fixed(minTreeBytes));
  }

  /**
   * Returns a codec that leaves small trees to merges only during heavy ingest, so that most text
   * is put in a tree once instead of twice. The writer must use the same policy, which {@link
   * SubstringMergePolicy#SubstringMergePolicy(org.apache.lucene.index.MergePolicy,
   * java.util.function.BooleanSupplier) knows when that is} and builds the missing trees.
   *
   * <pre>{@code
   * SubstringMergePolicy policy = new SubstringMergePolicy(config.getMergePolicy(), loading::get);
   * config.setMergePolicy(policy).setCodec(SubstringCodec.wrap(config.getCodec(), policy));
   * }</pre>
   *
   * @throws IllegalArgumentException if the codec cannot choose a doc-values format for each field
   */
  public static Codec wrap(Codec delegate, SubstringMergePolicy policy) {
    return wrap(delegate, policy.deferral());
  }

  private static Codec wrap(Codec delegate, Deferral deferral) {
    LuceneVersion.check();
    DocValuesFormat given = delegate.docValuesFormat();
    DocValuesFormat format = given instanceof RoutingFormat wrapped ? wrapped.others() : given;
    if (!RoutingFormat.readsPerField(format)) {
      throw new IllegalArgumentException(
          "cannot wrap the codec %s: its doc-values format, %s, is not a PerFieldDocValuesFormat"
              .formatted(delegate.getName(), format.getName()));
    }
    DocValuesFormat routing = new RoutingFormat(format, deferral);

    // Under the delegate's name, so that the delegate alone can read the segments.
    return new FilterCodec(delegate.getName(), delegate) {
      @Override
      public DocValuesFormat docValuesFormat() {
        return routing;
      }
    };
  }

  /**
   * Sets the heap that all flushes and merges in this process share for building trees. The default
   * is a tenth of the maximum heap.
   *
   * <p>A tree over logs takes about 7 bytes for each byte of text. With less memory, trees are
   * smaller and queries somewhat slower. A document larger than 1/120 of the budget gets no tree,
   * and is scanned; so is one whose tree does not fit what a merge has for one tree.
   *
   * <p>Three quarters of the budget are for merges, which build one tree at a time for each 128 MiB
   * of that share: at least one, and at most two or half of the cores, whichever is more. Trees of
   * one merge that are built side by side also hold a copy of their text, outside the budget.
   *
   * <p>The rest is for flushes, which build one tree at a time for each 32 MiB of it: at least two,
   * and beyond that at most one for each core. A flush may borrow what merges are not using, and
   * never waits for a merge. So a document too large for a flush's own part has no tree until it is
   * merged, if merges hold all of their share when it is flushed.
   *
   * <pre>{@code
   * SubstringCodec.setMemoryBudget(512L << 20);
   * }</pre>
   *
   * @throws IllegalArgumentException if {@code bytes} is less than 1 MiB
   */
  public static void setMemoryBudget(long bytes) {
    MemoryBudget.SHARED.setLimit(bytes);
  }

  /**
   * Returns the memory budget in bytes.
   *
   * <pre>{@code
   * SubstringCodec.setMemoryBudget(2 * SubstringCodec.getMemoryBudget());
   * }</pre>
   */
  public static long getMemoryBudget() {
    return MemoryBudget.SHARED.limit();
  }

  /**
   * Lets a server account for the heap that building trees holds. The listener is told of each
   * change, in bytes, and must return at once. There is one for the process; null removes it.
   *
   * <p>That heap is used again from tree to tree. Without a listener, the garbage collector takes
   * it back whenever it is idle. With one it stays, so that the heap in use is steady, until {@link
   * #releaseIdleMemory} is called.
   *
   * <pre>{@code
   * SubstringCodec.setMemoryListener(heldBytes::addAndGet);
   * }</pre>
   */
  public static void setMemoryListener(@Nullable LongConsumer listener) {
    MemoryBudget.SHARED.setListener(listener);
  }

  /**
   * Frees the heap for building trees that has been unused for at least {@code idle}.
   *
   * <pre>{@code
   * timer.scheduleAtFixedRate(() -> SubstringCodec.releaseIdleMemory(Duration.ofSeconds(30)), 1, 1, SECONDS);
   * }</pre>
   */
  public static void releaseIdleMemory(Duration idle) {
    MemoryBudget.SHARED.releaseIdle(idle);
  }
}
