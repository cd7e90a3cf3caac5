/** How each contestant indexes a line and answers a pattern. */
@NullMarked
package org.infixsearch.bench.engines;

import org.jspecify.annotations.NullMarked;
