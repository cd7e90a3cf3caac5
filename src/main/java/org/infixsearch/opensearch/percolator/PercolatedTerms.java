package org.infixsearch.opensearch.percolator;

import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.BytesRef;
import org.opensearch.core.index.shard.ShardId;
import org.opensearch.index.engine.Engine;
import org.opensearch.index.mapper.ParseContext;
import org.opensearch.index.shard.IndexingOperationListener;

/**
 * Gives a percolated document its values as terms too, as a {@code keyword} field has them. The
 * percolator picks the rules to run by a document's terms, and some rules read nothing else.
 *
 * <p>A document that is indexed must never have them: Lucene refuses a field that has terms in one
 * document and none in another. So they are taken out again if it happens to have the same id.
 *
 * @lucene.internal
 */
public final class PercolatedTerms implements IndexingOperationListener {
  private static final String PERCOLATED_ID = "_temp_id";

  /** Stands in for a value that is too long for a term. It is not UTF-8, so nothing matches it. */
  private static final byte[] TOO_LONG = {(byte) 0xFF};

  private static final class ValueTerm extends Field {
    ValueTerm(String field, BytesRef term) {
      super(field, term, StringField.TYPE_NOT_STORED);
    }
  }

  /** Adds a normalized value as a term, if the document being parsed is to be percolated. */
  public static void add(ParseContext context, String field, String value) {
    if (PERCOLATED_ID.equals(context.sourceToParse().id())) {
      BytesRef term = new BytesRef(value);
      boolean fits = term.length <= IndexWriter.MAX_TERM_LENGTH;
      context.doc().add(new ValueTerm(field, fits ? term : new BytesRef(TOO_LONG)));
    }
  }

  @Override
  public Engine.Index preIndex(ShardId shard, Engine.Index operation) {
    if (PERCOLATED_ID.equals(operation.id())) {
      operation.docs().forEach(doc -> doc.getFields().removeIf(ValueTerm.class::isInstance));
    }
    return operation;
  }
}
