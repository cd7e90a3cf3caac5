package org.infixsearch.opensearch.engine;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.infixsearch.opensearch.dsl.SubstringSearchable;
import org.infixsearch.opensearch.terms.TermsReader;
import org.jspecify.annotations.Nullable;
import org.opensearch.cluster.metadata.MappingMetadata;
import org.opensearch.index.IndexService;
import org.opensearch.index.engine.Engine;
import org.opensearch.index.mapper.DocumentMapper;

/** What the {@link EngineHook} knows of an index that is open on this node. */
final class OpenIndex {
  /** Whether the index writes trees, or why not. */
  enum Trees {
    WRITTEN,
    NOT_WANTED,
    FOREIGN_ENGINE,
    FOREIGN_CODEC
  }

  volatile Trees trees;
  final AtomicBoolean warningLogged = new AtomicBoolean();
  final Memo<MappingMetadata, Boolean> storesQueries = new Memo<>();
  private final Memo<DocumentMapper, Set<String>> fields = new Memo<>();

  /** Weak, because the service holds the key under which this is kept. */
  private volatile Reference<IndexService> service = new WeakReference<>(null);

  OpenIndex(Trees trees) {
    this.trees = trees;
  }

  void setService(IndexService created) {
    service = new WeakReference<>(created);
  }

  /** Returns the searcher with terms for the {@code substring} fields, if the index has any. */
  Engine.Searcher withTerms(Engine.Searcher searcher, int shard) {
    IndexService index = Objects.requireNonNull(service.get());
    DocumentMapper mapping = index.mapperService().documentMapper();
    Set<String> names =
        mapping == null
            ? Set.of()
            : fields.get(
                mapping, () -> SubstringSearchable.namesIn(index.mapperService(), t -> true));
    return names.isEmpty()
        ? searcher
        : TermsReader.wrap(
            searcher, names, () -> index.newQueryShardContext(shard, null, () -> 0, null));
  }

  /** Keeps what was worked out from a mapping until it is given another. */
  static final class Memo<K, V> {
    private record Entry<K, V>(Reference<K> key, V value) {}

    private volatile @Nullable Entry<K, V> last;

    V get(K key, Supplier<V> value) {
      Entry<K, V> entry = last;
      if (entry == null || !entry.key.refersTo(key)) {
        entry = new Entry<>(new WeakReference<>(key), value.get());
        last = entry;
      }
      return entry.value;
    }
  }
}
