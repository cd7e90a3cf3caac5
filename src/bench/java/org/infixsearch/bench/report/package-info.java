/** Makes Markdown tables and a chart of results, and compares them with the targets. */
@NullMarked
package org.infixsearch.bench.report;

import org.jspecify.annotations.NullMarked;
