/**
 * Runs the library's highlighter on the hits of a search, with the options of its request.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.opensearch.highlight;

import org.jspecify.annotations.NullMarked;
