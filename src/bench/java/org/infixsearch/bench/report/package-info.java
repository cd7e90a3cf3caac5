/** Makes Markdown tables and a chart of results, and holds them against the targets. */
@NullMarked
package org.infixsearch.bench.report;

import org.jspecify.annotations.NullMarked;
