package org.infixsearch.pattern.plan;

import java.lang.ref.SoftReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A cache of one softly referenced object, which is made again if it has been collected. Each
 * automaton's table is bounded, but a query may have a thousand clauses. For use by one thread at a
 * time.
 *
 * @param <T> what is kept
 * @lucene.internal
 */
public final class SoftCache<T> {
  private final Supplier<T> maker;
  private @Nullable SoftReference<T> kept;

  /** Makes a holder that calls {@code maker} when it is first, or again, found empty. */
  public SoftCache(Supplier<T> maker) {
    this.maker = maker;
  }

  /** Returns what is kept, after making it if need be. */
  public T get() {
    T value = kept == null ? null : kept.get();
    if (value == null) {
      value = maker.get();
      kept = new SoftReference<>(value);
    }
    return value;
  }
}
