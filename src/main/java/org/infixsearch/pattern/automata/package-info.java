/**
 * Runs expressions on text. {@code NfaBuilder} compiles one to an {@code Nfa}. {@code Dfa}
 * determinizes that lazily, to check documents and to walk trees, and {@code MatchFinder} simulates
 * it to find where the matches lie.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.pattern.automata;

import org.jspecify.annotations.NullMarked;
