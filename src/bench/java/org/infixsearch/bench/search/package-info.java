/** The searches, how they are drawn, and their true answers. Nothing here uses Infix. */
@NullMarked
package org.infixsearch.bench.search;

import org.jspecify.annotations.NullMarked;
