package org.infixsearch.pattern.plan;

import java.lang.ref.SoftReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A cache of one softly referenced object, which is made again if it has been collected. The
 * reference is soft because, although each DFA's table is bounded, a query may have a thousand
 * clauses. For use by one thread at a time.
 *
 * @param <T> what is kept
 * @lucene.internal
 */
public final class SoftCache<T> {
  private final Supplier<T> maker;
  private @Nullable SoftReference<T> kept;

  /**
   * Creates a cache that calls {@code maker} on first use, and again if the object was collected.
   */
  public SoftCache(Supplier<T> maker) {
    this.maker = maker;
  }

  /** Returns the cached object, creating it if necessary. */
  public T get() {
    T value = kept == null ? null : kept.get();
    if (value == null) {
      value = maker.get();
      kept = new SoftReference<>(value);
    }
    return value;
  }
}
