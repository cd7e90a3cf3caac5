/**
 * The subcommands and their options, as picocli parses them.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.cli.commands;

import org.jspecify.annotations.NullMarked;
