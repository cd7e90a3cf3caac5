/** Times engines in turn, wherever they run, and checks each answer. */
@NullMarked
package org.infixsearch.bench.trial;

import org.jspecify.annotations.NullMarked;
