package org.infixsearch;

import org.apache.lucene.search.IndexSearcher;

/**
 * Implemented by an {@link IndexSearcher} that limits the heap which substring queries take as they
 * run: for the tables of their automata, and for the places that they find in a tree. A query that
 * is denied memory does without. It gets slower, and has the same hits.
 *
 * <pre>{@code
 * class RequestSearcher extends IndexSearcher implements MemoryLimit {
 *   private final AtomicLong left = new AtomicLong(32 << 20);
 *
 *   RequestSearcher(IndexReader reader) {
 *     super(reader);
 *   }
 *
 *   public boolean tryReserve(long bytes) {
 *     return left.addAndGet(-bytes) >= 0;
 *   }
 * }
 * }</pre>
 *
 * <p>What a query cannot do without is known before it runs: {@link SubstringQuery#ramBytesUsed}.
 *
 * <p>A ranked query has up to 10 automata, or 30 if it is fuzzy. Ranking a frequent text also keeps
 * a byte of heap for every 16 documents while a segment is open. A directory that is not mapped is
 * read through a cache of 64 KiB for each query and segment, and a query keeps up to 32 KiB for the
 * values that it reads.
 */
public interface MemoryLimit {
  /**
   * Tells whether a query may take this many more bytes, which it then holds until its search is
   * over. Every thread of a search may call this.
   */
  boolean tryReserve(long bytes);

  /**
   * Is told that each thread of the search may hold this many bytes while it reads a long value. A
   * thread reads one value at a time, however many clauses there are, so only the greatest of these
   * numbers counts. A query cannot do without that memory.
   */
  default void holdForValue(long bytes) {}
}
