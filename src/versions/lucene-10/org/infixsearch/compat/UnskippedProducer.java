package org.infixsearch.compat;

import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.DocValuesSkipper;
import org.apache.lucene.index.FieldInfo;

/**
 * A reader of doc values that have no skip index.
 *
 * @lucene.internal
 */
public abstract class UnskippedProducer extends DocValuesProducer {
  @Override
  public final DocValuesSkipper getSkipper(FieldInfo field) {
    throw new UnsupportedOperationException("field \"" + field.name + "\" has no skip index");
  }
}
