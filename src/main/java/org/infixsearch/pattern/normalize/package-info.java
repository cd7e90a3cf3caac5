/**
 * Makes a parsed pattern fit a field whose values were normalized. Start at {@code
 * PatternNormalizer}.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.pattern.normalize;

import org.jspecify.annotations.NullMarked;
