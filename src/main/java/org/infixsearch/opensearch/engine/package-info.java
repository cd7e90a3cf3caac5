/**
 * Gets the codec that writes trees into an index's engine.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.opensearch.engine;

import org.jspecify.annotations.NullMarked;
