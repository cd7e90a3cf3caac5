/**
 * {@code EngineHook} installs the codec, the merge policy and the reader with terms in an index's
 * engine, and {@code ShardCodec} gives the codec a name that the repair tool stops at. {@code
 * TreeScheduler} defers a shard's trees while {@code ShardActivity} says that its ingest is heavy,
 * and has them built afterwards.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.opensearch.engine;

import org.jspecify.annotations.NullMarked;
