/** The engines that are field types of OpenSearch, each on a node of its own. */
@NullMarked
package org.infixsearch.bench.node;

import org.jspecify.annotations.NullMarked;
