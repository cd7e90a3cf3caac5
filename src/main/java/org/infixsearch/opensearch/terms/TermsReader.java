package org.infixsearch.opensearch.terms;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.apache.lucene.codecs.StoredFieldsReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterDirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.lucene.index.SequentialStoredFieldsLeafReader;
import org.opensearch.index.engine.Engine;
import org.opensearch.index.query.QueryShardContext;

/**
 * A shard's reader in which {@code substring} fields have {@link ValueTerms}. The engine makes one
 * for each request, before the security plugin adds its own. So that plugin runs its rules on these
 * terms, and hides them as it would a {@code keyword} field's.
 *
 * @lucene.internal
 */
public final class TermsReader extends FilterDirectoryReader {
  /** What the terms of all segments share. The timeout is known only once a search has begun. */
  private record Request(
      Set<String> fields,
      Supplier<QueryShardContext> contexts,
      AtomicReference<QueryTimeout> timeout) {}

  private final Request request;

  private TermsReader(DirectoryReader in, Request request) throws IOException {
    super(
        in,
        new SubReaderWrapper() {
          @Override
          public LeafReader wrap(LeafReader leaf) {
            return new Leaf(leaf, request);
          }
        });
    this.request = request;
  }

  /** Returns a searcher that has terms for these fields, and that closes the one given. */
  public static Engine.Searcher wrap(
      Engine.Searcher searcher, Set<String> fields, Supplier<QueryShardContext> contexts) {
    Request request = new Request(fields, contexts, new AtomicReference<>());
    try {
      return new Engine.Searcher(
          searcher.source(),
          new TermsReader(searcher.getDirectoryReader(), request),
          searcher.getSimilarity(),
          searcher.getQueryCache(),
          searcher.getQueryCachingPolicy(),
          searcher);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the one that lies beneath a reader, or null if the engine is not ours. */
  static @Nullable TermsReader beneath(DirectoryReader reader) {
    return switch (reader) {
      case TermsReader ours -> ours;
      case FilterDirectoryReader filter -> beneath(filter.getDelegate());
      default -> null;
    };
  }

  /** Sets what stops the searches that these terms run. */
  void setTimeout(QueryTimeout timeout) {
    request.timeout.set(timeout);
  }

  @Override
  protected DirectoryReader doWrapDirectoryReader(DirectoryReader in) {
    throw new UnsupportedOperationException("a request's reader is never reopened");
  }

  @Override
  public CacheHelper getReaderCacheHelper() {
    return in.getReaderCacheHelper();
  }

  private static final class Leaf extends SequentialStoredFieldsLeafReader {
    private final Request request;

    Leaf(LeafReader in, Request request) {
      super(in);
      this.request = request;
    }

    @Override
    public @Nullable Terms terms(String field) throws IOException {
      // An aggregator lists terms only as a shortcut, and without them reads the values.
      if (field == null || !request.fields.contains(field) || Callers.isAggregator()) {
        return in.terms(field);
      }
      IndexSearcher segment = new IndexSearcher(in);
      segment.setQueryCache(null);
      segment.setTimeout(request.timeout.get());
      return new ValueTerms(segment, field, request.contexts);
    }

    @Override
    protected StoredFieldsReader doGetSequentialStoredFieldsReader(StoredFieldsReader reader) {
      return reader;
    }

    @Override
    public CacheHelper getCoreCacheHelper() {
      return in.getCoreCacheHelper();
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return in.getReaderCacheHelper();
    }
  }
}
