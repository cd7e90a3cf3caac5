/**
 * Parses the {@code substring} query, and hands its pattern to a field that is {@code
 * SubstringSearchable}.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.opensearch.dsl;

import org.jspecify.annotations.NullMarked;
