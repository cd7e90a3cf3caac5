package org.infixsearch.opensearch.mapping;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.UnicodeUtil;
import org.infixsearch.SubstringField;

/**
 * A {@link SubstringField} that is still being filled. A document may have only one by a name, but
 * OpenSearch hands a mapper the values one by one and never says which is the last.
 */
final class CollectedValues extends Field {
  private final List<String> values = new ArrayList<>(1);
  private long utf8Length;

  CollectedValues(String name) {
    super(name, new SubstringField(name).fieldType());
  }

  void add(String value) {
    values.add(value);
    utf8Length += UnicodeUtil.calcUTF16toUTF8Length(value, 0, value.length());
  }

  long utf8Length() {
    return utf8Length;
  }

  @Override
  public BytesRef binaryValue() {
    return new SubstringField(name, values).binaryValue();
  }
}
