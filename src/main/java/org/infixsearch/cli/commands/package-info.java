/**
 * The subcommands and their options.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.cli.commands;

import org.jspecify.annotations.NullMarked;
