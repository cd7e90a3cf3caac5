/**
 * What differs between versions of Lucene, so that no other package need know.
 *
 * <p>The classes that cannot compile on all versions exist twice, in the folders of {@code
 * src/versions}, and the build takes those that suit its Lucene. Start there, at {@code
 * LuceneMajor} and {@code LuceneMinor}.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.compat;

import org.jspecify.annotations.NullMarked;
