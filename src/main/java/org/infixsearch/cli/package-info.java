/**
 * The {@code infix} command: indexes text files, one document per line, and searches them with
 * grep's conventions. It is a client of the public API in {@link org.infixsearch} and offers no API
 * of its own.
 *
 * <p>{@code commands} parses the arguments and acts on them. Text then flows through three
 * packages:
 *
 * <ol>
 *   <li>{@code input} turns paths into inputs, and inputs into lines; {@code unpack} opens archives
 *       and compressed files for it.
 *   <li>{@code index} brings the index up to date with those lines.
 *   <li>{@code search} selects lines from the index, or from input that is not indexed, and prints
 *       them.
 * </ol>
 *
 * <p>All of them speak to the user through {@code console}.
 */
@NullMarked
package org.infixsearch.cli;

import org.jspecify.annotations.NullMarked;
