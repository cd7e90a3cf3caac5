/**
 * Builds a suffix tree on the heap and <em>freezes</em> it: writes it in its compact, read-only
 * form. {@code TreeBuilder} runs these stages:
 *
 * <ol>
 *   <li>{@code EntryBuffer} collects the text, and finds the entries that repeat earlier ones.
 *   <li>{@code SuffixTree} is Ukkonen's algorithm, and the place to start reading. Its nodes are in
 *       a {@code NodeStore}, and {@code FreezeNotes} listens to it.
 *   <li>{@code SharedTreeBuilder} merges equal subtrees, which gives a {@code SharedTree}.
 *   <li>{@code TreeWriter} writes that, children first. {@code NodeSummarizer} and {@code
 *       OffsetBoundsCalculator} work out what each node stores beside its edges.
 * </ol>
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.tree.builder;

import org.jspecify.annotations.NullMarked;
