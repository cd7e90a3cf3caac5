/**
 * The subcommands and their options. Each has a {@code Syntax}: a table from which arguments are
 * parsed, and the help and the completion script are written.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.cli.commands;

import org.jspecify.annotations.NullMarked;
