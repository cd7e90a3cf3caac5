/** The engines that run as libraries, each in a JVM of its own. */
@NullMarked
package org.infixsearch.bench.lucene;

import org.jspecify.annotations.NullMarked;
