/** The text under test, and the patterns that are drawn from it with their true counts. */
@NullMarked
package org.infixsearch.bench.corpus;

import org.jspecify.annotations.NullMarked;
