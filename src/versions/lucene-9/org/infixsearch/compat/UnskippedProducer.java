package org.infixsearch.compat;

import org.apache.lucene.codecs.DocValuesProducer;

/**
 * A reader of doc values that have no skip index, which on Lucene 9 none have.
 *
 * @lucene.internal
 */
public abstract class UnskippedProducer extends DocValuesProducer {}
