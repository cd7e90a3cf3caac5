/**
 * The process around a command: its environment, standard output, and messages and progress on
 * standard error.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.cli.console;

import org.jspecify.annotations.NullMarked;
