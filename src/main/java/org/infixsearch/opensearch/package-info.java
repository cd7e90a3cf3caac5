/**
 * The OpenSearch plugin: the {@code substring} field type and the {@code substring} query. It uses
 * the library's public API alone.
 *
 * <p>A {@code substring} field answers as a {@code keyword} field does, but stores no terms. Its
 * values are one {@link org.infixsearch.SubstringField} per document, and every query on it becomes
 * a {@link org.infixsearch.SubstringQuery}. {@code InfixPlugin} registers the parts. A query is
 * parsed in {@code dsl}, compiled in {@code mapping} and run by {@code queries}, within a {@code
 * budget}; {@code terms} answers those that read terms instead. The rest are {@code aggregations},
 * {@code highlight}, {@code percolator}, {@code engine} and {@code compat}.
 */
@NullMarked
package org.infixsearch.opensearch;

import org.jspecify.annotations.NullMarked;
