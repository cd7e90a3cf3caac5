/**
 * The OpenSearch plugin: the {@code substring} field type and the {@code substring} query. It uses
 * the library's public API alone.
 *
 * <p>A {@code substring} field answers as a {@code keyword} field does, but has no terms. Its
 * values are one {@link org.infixsearch.SubstringField} per document, and every query on it becomes
 * a {@link org.infixsearch.SubstringQuery}. {@code InfixPlugin} registers the parts: {@code
 * mapping}, {@code queries}, {@code aggregations}, {@code highlight}, {@code percolator} and {@code
 * engine}.
 */
@NullMarked
package org.infixsearch.opensearch;

import org.jspecify.annotations.NullMarked;
