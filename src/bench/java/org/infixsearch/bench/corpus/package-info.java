/** The lines that are indexed, and the fields that are made up for them. */
@NullMarked
package org.infixsearch.bench.corpus;

import org.jspecify.annotations.NullMarked;
