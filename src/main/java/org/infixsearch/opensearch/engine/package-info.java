/**
 * {@code EngineHook} installs the codec and the merge policy in an index's engine. {@code
 * TreeScheduler} defers a shard's trees while {@code ShardActivity} says that it is busy, and has
 * them built afterwards.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.opensearch.engine;

import org.jspecify.annotations.NullMarked;
