/**
 * Builds a suffix tree on the heap and <em>freezes</em> it: writes it in its compact, read-only
 * form. {@code TreeBuilder} runs these stages:
 *
 * <ol>
 *   <li>{@code EntryBuffer} collects the text, and finds the entries that repeat earlier ones.
 *   <li>{@code SuffixTree} is Ukkonen's algorithm, and the place to start reading. Its nodes are in
 *       a {@code NodeStore}, and {@code FreezeNotes} listens to it.
 *   <li>{@code TerminatorTable} finds the values that end at each node.
 *   <li>{@code TreeWriter} writes the nodes, children first. It leaves small subtrees to {@code
 *       ListWriter}. {@code NodeSummarizer} works out what each other node stores beside its edges,
 *       and keeps it in the {@code RecordTable}.
 * </ol>
 *
 * <p>Nodes and records, which take most of the memory, lie in one {@code Arena}. That is used again
 * for the next tree.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.tree.builder;

import org.jspecify.annotations.NullMarked;
