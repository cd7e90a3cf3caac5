package org.infixsearch.pattern.automata;

import java.lang.ref.SoftReference;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A cache of one softly referenced object, which is made again if it has been collected. Automata
 * are kept so: although each is bounded, a query may have a thousand clauses, and a query cache may
 * keep it long after its search. Safe for use by many threads.
 *
 * @param <T> what is kept
 * @lucene.internal
 */
public final class SoftCache<T> {
  private final AtomicReference<@Nullable SoftReference<T>> kept = new AtomicReference<>();

  /** Returns the cached object, which all callers share, creating it if necessary. */
  public T get(Supplier<T> maker) {
    SoftReference<T> reference = kept.get();
    T value = reference == null ? null : reference.get();
    if (value == null) {
      value = maker.get();
      put(value);
    }
    return value;
  }

  /** Removes the cached object or creates one, for one thread to use and then {@link #put} back. */
  public T take(Supplier<T> maker) {
    SoftReference<T> reference = kept.getAndSet(null);
    T value = reference == null ? null : reference.get();
    return value == null ? maker.get() : value;
  }

  /** Caches an object, in place of any other. */
  public void put(T value) {
    kept.set(new SoftReference<>(value));
  }
}
