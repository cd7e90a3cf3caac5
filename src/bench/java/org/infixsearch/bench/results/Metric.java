package org.infixsearch.bench.results;

/** What a row of {@link Results} holds. */
public enum Metric {
  // Of a run.
  SOURCE,
  COPIES,
  SEED,
  LINES,
  RAW_BYTES,
  LONGEST_LINE_BYTES,
  JSON,
  OVER_HTTP,
  WRITES,
  MACHINE,
  LOAD_AT_START,
  COMMAND,
  NOTES,

  // Of an engine. The indexing time includes the force-merge.
  INDEXING_SECONDS,
  FORCE_MERGE_SECONDS,
  PEAK_HEAP_BYTES,

  // Of an engine's live ingest. Each is a series, with a figure for each repetition.
  LIVE_CPU_SECONDS,
  SEARCHED_CPU_SECONDS,
  MEDIAN_REFRESH_MICROS,
  LONGEST_REFRESH_MICROS,
  BUILDER_HEAP_BYTES,
  LIVE_DISK_BYTES,
  TREES,
  TIMES_BUILT,

  // A series with a figure for each typed search or, of the scan, for each word.
  TYPED_MICROS,

  // Of an engine in one layout.
  DISK_BYTES,
  SEGMENTS,
  READER_HEAP_BYTES,

  // Of an engine in one cell.
  MEDIAN_MICROS,
  P99_MICROS,
  CALLS,
  PATTERNS_TIMED,
  PATTERNS_DRAWN,
  MEDIAN_HITS,
  MEDIAN_BYTES_READ
}
