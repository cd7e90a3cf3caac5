/**
 * Finds, stores and reads the shapes of a block's entries. {@code text.Slots} says what a shape is.
 *
 * <p>{@code SlotFinder} has the rule for numbers and ids, {@code ShapeCollector} groups entries by
 * it, and {@code ShapeWriter} and {@code ShapeReader} have the stored form.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.codec.shapes;

import org.jspecify.annotations.NullMarked;
