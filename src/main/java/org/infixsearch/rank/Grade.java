package org.infixsearch.rank;

/**
 * All that the score of a value depends on.
 *
 * @param tier the index of its tier in the {@link Ranking}, where 0 is the best
 * @param length its length in bytes of UTF-8
 */
record Grade(int tier, int length) {}
