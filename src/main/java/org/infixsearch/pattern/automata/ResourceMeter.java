package org.infixsearch.pattern.automata;

/**
 * Accounts for the time that automata use, and limits their heap.
 *
 * @lucene.internal
 */
public interface ResourceMeter {
  /** Allows everything. */
  ResourceMeter UNLIMITED =
      new ResourceMeter() {
        @Override
        public void spend(long nanos) {}

        @Override
        public boolean tryHold(long bytes) {
          return true;
        }
      };

  /** Records an estimate of work done, and throws if the search must stop. */
  void spend(long nanos);

  /** Tells whether the caller may hold this many more bytes. */
  boolean tryHold(long bytes);
}
