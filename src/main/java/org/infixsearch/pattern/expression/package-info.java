/**
 * The syntax tree that every kind of pattern is parsed to, {@code Expr}, and what it is made of:
 * sets of characters, case folding and limits on size.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.pattern.expression;

import org.jspecify.annotations.NullMarked;
