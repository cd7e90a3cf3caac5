/**
 * Answers whatever reads the terms of a {@code substring} field, which has none on disk. A few of
 * OpenSearch's queries do that without asking the field type, and would silently find nothing.
 *
 * <p>All of them call {@code LeafReader.terms}, so that is where they are met: {@code TermsReader}
 * lies beneath any reader that another plugin adds, and offers {@code ValueTerms}. Where the engine
 * is not ours and so cannot have that reader, {@code TermSearchGuard} refuses such searches.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.opensearch.terms;

import org.jspecify.annotations.NullMarked;
