package org.infixsearch.tree.builder;

/** Works out the {@code OffsetBounds} of the end of a node's string, from those of its children. */
final class OffsetBoundsCalculator {
  private final RecordTable records;
  private int minBefore;
  private int maxBefore;
  private int minAfter;
  private int maxAfter;

  OffsetBoundsCalculator(RecordTable records) {
    this.records = records;
  }

  /** Starts on a node, with no occurrences. */
  void begin() {
    minBefore = Integer.MAX_VALUE;
    maxBefore = 0;
    minAfter = Integer.MAX_VALUE;
    maxAfter = 0;
  }

  /** Includes one occurrence, by how many bytes of its entry come before and after its end. */
  void includeOccurrence(int before, int after) {
    include(before, before, after, after);
  }

  /** Includes the node's own ends, whose bounds {@link EndsTable} has left in its record. */
  void includeEnds(int record) {
    if (records.endsCount(record) > 0) {
      include(records.minBefore(record), records.maxBefore(record), 1, 1);
    }
  }

  /** Includes the occurrences of a child, at the end of an edge of this length. */
  void includeChild(int record, int length) {
    include(
        records.minBefore(record) - length,
        records.maxBefore(record) - length,
        records.minAfter(record) + length,
        records.maxAfter(record) + length);
  }

  private void include(int leastBefore, int mostBefore, int leastAfter, int mostAfter) {
    minBefore = Math.min(minBefore, leastBefore);
    maxBefore = Math.max(maxBefore, mostBefore);
    minAfter = Math.min(minAfter, leastAfter);
    maxAfter = Math.max(maxAfter, mostAfter);
  }

  /** Stores the result in the node's record. */
  void finish(int record) {
    records.setOffsetBounds(record, minBefore, maxBefore, minAfter, maxAfter);
  }
}
