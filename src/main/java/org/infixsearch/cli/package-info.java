/**
 * The {@code infix} command: indexes text files, a line a document, and searches them with grep's
 * habits. It is a client of the public API in {@link org.infixsearch} and offers no API of its own.
 *
 * <p>Text flows through four stages:
 *
 * <ol>
 *   <li>{@code Survey} turns paths into {@code Input}s, and {@code LineReader} turns an input into
 *       lines.
 *   <li>{@code Update} compares inputs with the {@code Catalog} and hands what is new to {@code
 *       LineWriter}. {@code IndexFolder} describes what is then on disk.
 *   <li>{@code IndexSearch} selects lines from a {@code Snapshot} of the index; {@code Scan} does
 *       the same for input that is not indexed.
 *   <li>A {@code Printer} writes them out.
 * </ol>
 */
@NullMarked
package org.infixsearch.cli;

import org.jspecify.annotations.NullMarked;
