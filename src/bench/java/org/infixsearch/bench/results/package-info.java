/** The figures of a run, the names that they are filed under, and their TSV file. */
@NullMarked
package org.infixsearch.bench.results;

import org.jspecify.annotations.NullMarked;
