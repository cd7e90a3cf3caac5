package org.infixsearch.opensearch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.lucene.codecs.StoredFieldsReader;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterBinaryDocValues;
import org.apache.lucene.index.FilterDirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryCachingPolicy;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.opensearch.common.inject.Module;
import org.opensearch.common.inject.Provider;
import org.opensearch.common.lucene.index.SequentialStoredFieldsLeafReader;
import org.opensearch.common.settings.ClusterSettings;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Setting.Property;
import org.opensearch.index.IndexModule;
import org.opensearch.index.IndexService;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.cache.query.IndexQueryCache;
import org.opensearch.index.engine.EngineFactory;
import org.opensearch.index.engine.InternalEngineFactory;
import org.opensearch.index.query.QueryBuilders;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.plugins.EnginePlugin;
import org.opensearch.plugins.Plugin;

/**
 * Does on the test nodes what other plugins do on real ones: it owns an index's engine, and wraps
 * its readers as the security plugin does.
 */
public final class NeighbourPlugin extends Plugin implements EnginePlugin {
  /** The field that a wrapped reader treats differently. */
  private static final String FIELD = "f";

  private static final Setting<Boolean> OWNS_ENGINE =
      Setting.boolSetting("index.neighbour.owns_engine", false, Property.IndexScope);

  private static final Setting<Boolean> WRAPPED =
      Setting.boolSetting("index.neighbour.wrapped", false, Property.IndexScope);

  /**
   * One of "plain", "slow", "hide", "hash", "mask:REGEX" and "rule:QUERY", which hides the
   * documents that a query does not find. It is no index setting, because changing one of those
   * empties the index's query cache.
   */
  private static final Setting<String> READER =
      Setting.simpleString("neighbour.reader", "plain", Property.NodeScope, Property.Dynamic);

  private Provider<ClusterSettings> clusterSettings;

  @Override
  public List<Setting<?>> getSettings() {
    return List.of(OWNS_ENGINE, WRAPPED, READER);
  }

  @Override
  public Collection<Module> createGuiceModules() {
    return List.of(binder -> clusterSettings = binder.getProvider(ClusterSettings.class));
  }

  @Override
  public Optional<EngineFactory> getEngineFactory(IndexSettings index) {
    return OWNS_ENGINE.get(index.getSettings())
        ? Optional.of(new InternalEngineFactory())
        : Optional.empty();
  }

  @Override
  public void onIndexModule(IndexModule module) {
    if (WRAPPED.get(module.getSettings())) {
      module.setReaderWrapper(
          index -> reader -> new Wrapped(reader, clusterSettings.get().get(READER), index));
      // As the security plugin does, keep a restricted reader away from the query cache.
      module.forceQueryCacheProvider(
          (index, cache) ->
              new IndexQueryCache(index, cache) {
                @Override
                public Weight doCache(Weight weight, QueryCachingPolicy policy) {
                  boolean restricted =
                      !List.of("plain", "slow").contains(clusterSettings.get().get(READER));
                  return restricted ? weight : super.doCache(weight, policy);
                }
              });
    }
  }

  private static final class Wrapped extends FilterDirectoryReader {
    private final String mode;

    private final IndexService index;

    Wrapped(DirectoryReader in, String mode, IndexService index) throws IOException {
      super(
          in,
          new SubReaderWrapper() {
            @Override
            public LeafReader wrap(LeafReader leaf) {
              return mode.equals("plain") ? leaf : new WrappedLeaf(leaf, mode, index);
            }
          });
      this.mode = mode;
      this.index = index;
    }

    @Override
    protected DirectoryReader doWrapDirectoryReader(DirectoryReader in) throws IOException {
      return new Wrapped(in, mode, index);
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return in.getReaderCacheHelper();
    }
  }

  private static final class WrappedLeaf extends SequentialStoredFieldsLeafReader {
    private final String mode;

    private final Supplier<Bits> liveDocs;

    WrappedLeaf(LeafReader in, String mode, IndexService index) {
      super(in);
      this.mode = mode;
      Bits visible = mode.startsWith("rule:") ? runRule(index) : in.getLiveDocs();
      liveDocs = () -> visible;
    }

    /** As in the security plugin, the rule is run on this reader before it has live documents. */
    private Bits runRule(IndexService index) {
      QueryShardContext context = index.newQueryShardContext(0, null, () -> 0, null);
      Query rule = context.toQuery(QueryBuilders.wrapperQuery(argument())).query();
      IndexSearcher searcher = new IndexSearcher(this);
      searcher.setQueryCache(null);
      FixedBitSet visible = new FixedBitSet(maxDoc());
      try {
        Scorer scorer =
            searcher
                .createWeight(searcher.rewrite(rule), ScoreMode.COMPLETE_NO_SCORES, 1)
                .scorer(getContext());
        if (scorer != null) {
          visible.or(scorer.iterator());
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return visible;
    }

    private String argument() {
      return mode.substring(mode.indexOf(':') + 1);
    }

    @Override
    public Bits getLiveDocs() {
      return liveDocs.get();
    }

    @Override
    public boolean hasDeletions() {
      return getLiveDocs() != null;
    }

    @Override
    public FieldInfos getFieldInfos() {
      List<FieldInfo> visible = new ArrayList<>();
      in.getFieldInfos().forEach(visible::add);
      visible.removeIf(info -> mode.equals("hide") && info.name.equals(FIELD));
      return new FieldInfos(visible.toArray(FieldInfo[]::new));
    }

    @Override
    public Terms terms(String field) throws IOException {
      boolean shown = !FIELD.equals(field) || mode.equals("slow") || mode.startsWith("rule:");
      return shown ? in.terms(field) : null;
    }

    @Override
    public BinaryDocValues getBinaryDocValues(String field) throws IOException {
      BinaryDocValues values = in.getBinaryDocValues(field);
      if (values == null || !field.equals(FIELD) || mode.startsWith("rule:")) {
        return values;
      }
      if (mode.equals("hide")) {
        return null;
      }
      return new FilterBinaryDocValues(values) {
        @Override
        public BytesRef binaryValue() throws IOException {
          if (mode.startsWith("mask:")) {
            byte[] bytes = BytesRef.deepCopyOf(in.binaryValue()).bytes;
            return new BytesRef(
                new String(bytes, StandardCharsets.UTF_8).replaceAll(argument(), "XXX"));
          }
          if (mode.equals("hash")) {
            return new BytesRef(Integer.toHexString(in.binaryValue().hashCode()));
          }
          if (docID() == maxDoc() - 1) {
            throw new IllegalStateException("nothing stopped the slow search");
          }
          LockSupport.parkNanos(Duration.ofMillis(2).toNanos());
          return in.binaryValue();
        }
      };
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
      return null;
    }
  }
}
