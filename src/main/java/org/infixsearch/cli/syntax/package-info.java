/**
 * What each command accepts, as a table from which arguments are parsed, and the help and the
 * completion script are written.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.cli.syntax;

import org.jspecify.annotations.NullMarked;
