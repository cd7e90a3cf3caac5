/**
 * The OpenSearch plugin: the {@code substring} field type and the {@code substring} query.
 *
 * <p>A {@code substring} field answers as a {@code keyword} field does, but has no terms. Its
 * values are one {@link org.infixsearch.SubstringField} per document, and every query on it becomes
 * a {@link org.infixsearch.SubstringQuery}. This package uses the library's public API alone.
 */
@NullMarked
package org.infixsearch.opensearch;

import org.jspecify.annotations.NullMarked;
