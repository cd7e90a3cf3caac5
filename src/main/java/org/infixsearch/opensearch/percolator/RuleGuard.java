package org.infixsearch.opensearch.percolator;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.opensearch.dsl.SubstringSearchable;
import org.infixsearch.opensearch.terms.TermSearchGuard;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.index.shard.ShardId;
import org.opensearch.index.IndexService;
import org.opensearch.index.engine.Engine;
import org.opensearch.index.mapper.ParseContext;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.shard.IndexEventListener;
import org.opensearch.index.shard.IndexingOperationListener;

/**
 * Refuses to store a rule that reads the terms of a field with a normalizer. A percolated document
 * has {@linkplain PercolatedTerms terms}, but such a rule is built without asking the field type,
 * so its text would not be normalized. There is one guard for each index.
 *
 * @lucene.internal
 */
public final class RuleGuard implements IndexEventListener, IndexingOperationListener {
  private volatile @Nullable IndexService index;

  @Override
  public void afterIndexCreated(IndexService created) {
    index = created;
  }

  @Override
  public Engine.Index preIndex(ShardId shard, Engine.Index operation) {
    // What a primary has accepted must be accepted by its replicas, and when it recovers.
    if (operation.origin() == Engine.Operation.Origin.PRIMARY) {
      for (ParseContext.Document doc : operation.docs()) {
        problem(doc, shard).ifPresent(problem -> doc.add(new Refusal(problem)));
      }
    }
    return operation;
  }

  private Optional<String> problem(ParseContext.Document doc, ShardId shard) {
    for (IndexableField field : doc.getFields()) {
      if (field.name().endsWith(StoredRules.SUFFIX) && field.binaryValue() != null) {
        Optional<String> problem = problem(field.binaryValue(), shard);
        if (problem.isPresent()) {
          return problem;
        }
      }
    }
    return Optional.empty();
  }

  private Optional<String> problem(BytesRef rule, ShardId shard) {
    IndexService service = Objects.requireNonNull(index);
    Set<String> fields =
        SubstringSearchable.namesIn(service.mapperService(), SubstringSearchable::normalizes);
    if (fields.isEmpty()) {
      return Optional.empty();
    }
    QueryShardContext context =
        service.newQueryShardContext(shard.id(), null, System::currentTimeMillis, null);
    try {
      return TermSearchGuard.problemIn(List.of(StoredRules.read(rule, context)), context, fields);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What a listener throws is only logged. This field fails its document, with a 400. */
  private static final class Refusal extends Field {
    private final String reason;

    Refusal(String reason) {
      super("_infix_refusal", "", TextField.TYPE_NOT_STORED);
      this.reason = reason;
    }

    @Override
    public TokenStream tokenStream(Analyzer analyzer, TokenStream reuse) {
      throw new IllegalArgumentException(reason);
    }
  }
}
