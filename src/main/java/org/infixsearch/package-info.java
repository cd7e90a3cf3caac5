/**
 * Substring search for Lucene, on suffix trees.
 *
 * <pre>{@code
 * config.setCodec(SubstringCodec.wrap(config.getCodec()));
 * doc.add(new SubstringField("message", line));
 * searcher.search(SubstringQuery.contains("message", "reset by"), 10);
 * }</pre>
 *
 * <p>This package is the whole public API. The packages below it may change in any release.
 */
@NullMarked
package org.infixsearch;

import org.jspecify.annotations.NullMarked;
