package org.infixsearch.opensearch.compat;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.MultiFields;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.ParametrizedFieldMapper;

/**
 * A mapper that can rebuild its part of {@code _source}, which OpenSearch asks for from 3.1 on.
 *
 * @lucene.internal
 */
public abstract class DerivableFieldMapper extends ParametrizedFieldMapper {
  protected DerivableFieldMapper(
      String name, MappedFieldType type, MultiFields multiFields, CopyTo copyTo) {
    super(name, type, multiFields, copyTo);
  }

  /** Throws {@link UnsupportedOperationException} unless the index has every value as given. */
  protected abstract void checkDerivable();

  protected abstract List<Object> readValues(LeafReader reader, int doc) throws IOException;
}
