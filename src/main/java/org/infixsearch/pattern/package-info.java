/**
 * Turns a pattern of any kind into one plan: what to look up, what to check and where the matches
 * lie. It knows nothing of storage. {@code PatternSpec} has a factory for each kind of pattern.
 *
 * <p>Every {@code syntax} is parsed to the same kind of {@code expression}, which {@code normalize}
 * may rewrite. The {@code automata} and the {@code plan} are derived from that alone, so that the
 * tree, the scan and the positions cannot read a pattern in different ways.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.pattern;

import org.jspecify.annotations.NullMarked;
