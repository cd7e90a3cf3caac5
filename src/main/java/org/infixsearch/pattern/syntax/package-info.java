/**
 * One parser for each pattern syntax. Each turns a text into an {@code Expr}.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.pattern.syntax;

import org.jspecify.annotations.NullMarked;
