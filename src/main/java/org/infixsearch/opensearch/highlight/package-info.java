/**
 * Highlights {@code substring} fields: marks the matches in a value, and cuts it into fragments.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.opensearch.highlight;

import org.jspecify.annotations.NullMarked;
