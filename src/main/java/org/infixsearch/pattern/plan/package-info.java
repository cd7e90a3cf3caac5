/**
 * Decides how a pattern is searched for. A {@code Plan} has the {@code Lookup} of literals that
 * {@code LiteralExtractor} finds in every match, and makes the checker for the candidates.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.pattern.plan;

import org.jspecify.annotations.NullMarked;
