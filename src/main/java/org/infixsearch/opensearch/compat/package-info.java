/**
 * What differs between versions of OpenSearch, so that no other package need know.
 *
 * <p>Most of its classes exist twice, in the folders of {@code src/versions}, and the build takes
 * those that suit its OpenSearch. Start there, at {@code OpenSearchMajor}.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.opensearch.compat;

import org.jspecify.annotations.NullMarked;
