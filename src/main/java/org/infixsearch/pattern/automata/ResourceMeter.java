package org.infixsearch.pattern.automata;

/**
 * Is told of the time that automata take, and asked for the heap.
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

  /** Notes roughly so much work, and throws if the work is to stop. */
  void spend(long nanos);

  /** Tells whether the caller may hold this many more bytes. */
  boolean tryHold(long bytes);
}
