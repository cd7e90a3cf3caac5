/**
 * The {@code substring} field type: its mapping, how values are indexed and read back, and which
 * pattern each of OpenSearch's queries becomes.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.opensearch.mapping;

import org.jspecify.annotations.NullMarked;
