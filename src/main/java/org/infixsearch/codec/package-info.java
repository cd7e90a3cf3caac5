/**
 * Keeps text and suffix trees in Lucene segments, as a doc-values format: files, documents, merges
 * and the memory that building takes.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.codec;

import org.jspecify.annotations.NullMarked;
