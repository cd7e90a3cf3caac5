/** The search boxes that {@code --keystrokes} compares, what is typed into them, and the timing. */
@NullMarked
package org.infixsearch.bench.keystroke;

import org.jspecify.annotations.NullMarked;
