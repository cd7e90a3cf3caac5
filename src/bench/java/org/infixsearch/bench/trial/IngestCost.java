package org.infixsearch.bench.trial;

import java.io.Serializable;
import java.time.Duration;

/**
 * What building an index took.
 *
 * @param cpu of the whole process, until merges were done and every tree was built
 * @param longestRefresh 0 in Lucene, where the benchmark makes a refresh wait for merges
 * @param builderBytes the most heap that Infix held for building trees, or 0 for a peer
 */
public record IngestCost(Duration cpu, Duration longestRefresh, long builderBytes)
    implements Serializable {}
