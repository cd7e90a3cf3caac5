/**
 * Turns a pattern of any kind into one {@link org.infixsearch.pattern.Plan}: what to look up, what
 * to check and where the matches lie. It knows nothing of storage.
 *
 * <p>Every syntax is parsed to the same expressions, and everything else is derived from those, so
 * that the tree, the scan and the positions cannot read a pattern in different ways.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.pattern;

import org.jspecify.annotations.NullMarked;
