/**
 * Cuts the documents of a flush or a merge into blocks, and builds those within the {@code
 * MemoryBudget}. {@code FieldMerger} chooses, by the {@code TreePolicy}, which blocks to copy;
 * {@code FieldWriter} writes the rest.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.codec.write;

import org.jspecify.annotations.NullMarked;
