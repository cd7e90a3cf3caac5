/**
 * The {@code substring} field type: its mapping, how values are indexed and read back, and which
 * pattern each of OpenSearch's queries becomes. {@code SubstringFieldMapper} indexes values; {@code
 * SubstringFieldType} translates queries, and {@code QueryCompiler} compiles them within the
 * request's budget.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.opensearch.mapping;

import org.jspecify.annotations.NullMarked;
