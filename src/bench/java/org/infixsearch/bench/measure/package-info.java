/** Times indexing and queries, each engine in a JVM of its own. */
@NullMarked
package org.infixsearch.bench.measure;

import org.jspecify.annotations.NullMarked;
