package org.infixsearch.opensearch.engine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Predicate;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.search.ReferenceManager.RefreshListener;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringMergePolicy;
import org.infixsearch.opensearch.compat.EngineConfigs;
import org.infixsearch.opensearch.compat.OpenSearchMajor;
import org.infixsearch.opensearch.engine.OpenIndex.Trees;
import org.jspecify.annotations.Nullable;
import org.opensearch.cluster.metadata.IndexMetadata;
import org.opensearch.cluster.metadata.MappingMetadata;
import org.opensearch.common.logging.HeaderWarning;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Setting.Property;
import org.opensearch.core.common.unit.ByteSizeValue;
import org.opensearch.core.index.Index;
import org.opensearch.core.index.shard.ShardId;
import org.opensearch.index.IndexService;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.codec.CodecService;
import org.opensearch.index.engine.EngineConfig;
import org.opensearch.index.engine.EngineFactory;
import org.opensearch.index.shard.IndexEventListener;
import org.opensearch.indices.replication.common.ReplicationType;

/**
 * Gives the indices that need it the codec that writes trees, and tells the user where it cannot.
 * Gives every index the reader in which {@code substring} fields have terms.
 *
 * <p>A mapper can choose neither, so both go in through the engine factory. OpenSearch asks for
 * that once, when a node opens an index, and fails the index if two plugins answer. So the hook is
 * taken for each index that no other plugin claims, as any may get such a field while it is open.
 *
 * @lucene.internal
 */
public final class EngineHook implements IndexEventListener {
  /** Whether an index writes trees; {@code auto} is "if its mapping has a substring field". */
  public static final Setting<Mode> TREES =
      new Setting<>("index.infix.trees", "auto", Mode::parse, Property.IndexScope);

  /**
   * A flush with less text than this in a field leaves its trees to a merge. If it is not set, the
   * {@link TreeScheduler} decides.
   */
  public static final Setting<ByteSizeValue> MIN_TREE_SIZE =
      Setting.byteSizeSetting(
          "index.infix.min_tree_size",
          ByteSizeValue.ZERO,
          ByteSizeValue.ZERO,
          new ByteSizeValue(Long.MAX_VALUE),
          Property.IndexScope);

  private static final Set<String> PERCOLATOR_TYPES = Set.of("percolator", "percolator_ext");

  private static final Logger LOGGER = LogManager.getLogger(EngineHook.class);

  enum Mode {
    AUTO,
    ON,
    OFF;

    static Mode parse(String text) {
      return switch (text) {
        case "auto" -> AUTO;
        case "true" -> ON;
        case "false" -> OFF;
        default ->
            throw new IllegalArgumentException(
                "[index.infix.trees] must be auto, true or false, but is [" + text + "]");
      };
    }
  }

  private final TreeScheduler scheduler = new TreeScheduler();
  private final Set<String> ourType;
  private final Predicate<IndexSettings> anotherPluginOwnsEngine;

  // Each opening of an index has an IndexSettings of its own, which dies when it is closed.
  private final Map<IndexSettings, OpenIndex> opened =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Makes a hook for the indices whose mapping names {@code fieldType}. */
  public EngineHook(String fieldType, Predicate<IndexSettings> anotherPluginOwnsEngine) {
    ourType = Set.of(fieldType);
    this.anotherPluginOwnsEngine = anotherPluginOwnsEngine;
  }

  public TreeScheduler scheduler() {
    return scheduler;
  }

  public Optional<EngineFactory> engineFactory(IndexSettings index) {
    OpenIndex open = new OpenIndex(decide(index));
    opened.put(index, open);
    if (open.trees == Trees.FOREIGN_ENGINE) {
      return Optional.empty();
    }
    return Optional.of(
        config -> {
          int shard = config.getShardId().id();
          boolean writes = open.trees == Trees.WRITTEN && !index.isRemoteSnapshot();
          // An index that writes no trees now may have some from before.
          if (!index.isRemoteSnapshot() && (writes || needsTrees(index.getIndexMetadata()))) {
            renameCodecs(config);
          }
          return Engines.open(
              writes ? withTrees(config, open) : config,
              searcher -> open.withTerms(searcher, shard));
        });
  }

  private static void renameCodecs(EngineConfig config) {
    try {
      if (!config.isReadOnlyReplica()) {
        ShardCodec.renameSegments(config.getStore().directory());
      }
    } catch (IOException e) {
      // If the shard is damaged, its engine is about to say so.
      LOGGER.warn("{} keeps the codec names of an earlier release", config.getShardId(), e);
    }
  }

  @Override
  public void afterIndexCreated(IndexService index) {
    OpenIndex open = opened.get(index.getIndexSettings());
    if (open != null) {
      open.setService(index);
    }
  }

  private Trees decide(IndexSettings index) {
    if (anotherPluginOwnsEngine.test(index)) {
      return Trees.FOREIGN_ENGINE;
    }
    Mode mode = TREES.get(index.getSettings());
    boolean wanted = mode == Mode.ON || (mode == Mode.AUTO && needsTrees(index.getIndexMetadata()));
    return wanted ? Trees.WRITTEN : Trees.NOT_WANTED;
  }

  private boolean needsTrees(IndexMetadata index) {
    MappingMetadata mapping = index.mapping();
    if (mapping != null) {
      return namesType(mapping.sourceAsMap(), ourType);
    }
    // A shrunk, split or cloned index gets its mapping only later, from a source that is open here.
    Index source = index.getResizeSourceIndex();
    if (source == null) {
      return false;
    }
    synchronized (opened) {
      return opened.keySet().stream()
          .filter(other -> other.getIndex().equals(source))
          .map(other -> other.getIndexMetadata().mapping())
          .anyMatch(other -> other != null && namesType(other.sourceAsMap(), ourType));
    }
  }

  /**
   * Whether a part of a mapping has a field of these types, or a dynamic template that makes one.
   */
  private static boolean namesType(@Nullable Object node, Set<String> types) {
    if (node instanceof List<?> list) {
      return list.stream().anyMatch(item -> namesType(item, types));
    }
    if (!(node instanceof Map<?, ?> map)) {
      return false;
    }
    if (map.get("type") instanceof String type && types.contains(type)) {
      return true;
    }
    boolean isField = map.get("type") instanceof String;
    return map.entrySet().stream()
        .filter(entry -> !entry.getKey().equals(isField ? "meta" : "_meta"))
        .anyMatch(entry -> namesType(entry.getValue(), types));
  }

  @SuppressWarnings({"deprecation", "removal"}) // The one constructor that all versions have.
  private EngineConfig withTrees(EngineConfig config, OpenIndex open) {
    String format = config.getCodec().docValuesFormat().getName();
    if (!format.equals(PerFieldDocValuesFormat.PER_FIELD_NAME)) {
      open.trees = Trees.FOREIGN_CODEC;
      return config;
    }
    IndexSettings index = config.getIndexSettings();
    List<RefreshListener> listeners = new ArrayList<>(config.getExternalRefreshListener());
    SubstringMergePolicy policy;
    Codec codec;
    if (MIN_TREE_SIZE.exists(index.getSettings()) || copiesSegments(index)) {
      policy = new SubstringMergePolicy(config.getMergePolicy());
      codec =
          SubstringCodec.wrap(config.getCodec(), MIN_TREE_SIZE.get(index.getSettings()).getBytes());
    } else {
      TreeScheduler.Watched shard = scheduler.watch(config.getShardId());
      listeners.add(shard);
      policy = new SubstringMergePolicy(config.getMergePolicy(), shard::isIngestHeavy);
      codec = SubstringCodec.wrap(config.getCodec(), policy);
    }
    Codec renamed = ShardCodec.renamed(codec);
    CodecService codecs =
        new CodecService(null, index, LOGGER) {
          @Override
          public Codec codec(String name) {
            return renamed;
          }
        };
    return copy(config, codecs, policy, listeners);
  }

  /** Under segment replication, the shard that writes does not learn of its replicas' searches. */
  private static boolean copiesSegments(IndexSettings index) {
    return IndexMetadata.INDEX_REPLICATION_TYPE_SETTING.get(index.getSettings())
        == ReplicationType.SEGMENT;
  }

  /**
   * Returns a copy of {@code config} with {@code codecs}, {@code policy} and {@code
   * refreshListeners} in place of its own.
   */
  static EngineConfig copy(
      EngineConfig config,
      CodecService codecs,
      MergePolicy policy,
      List<RefreshListener> refreshListeners) {
    EngineConfig copy =
        EngineConfigs.toBuilder(config)
            .codecService(codecs)
            .mergePolicy(policy)
            .externalRefreshListener(refreshListeners)
            .build();
    copy.setEnableGcDeletes(config.isEnableGcDeletes()); // No builder has it.
    return copy;
  }

  /** Warns whoever is adding a substring field to the mapping, if it will get no trees. */
  public void warnOnMapping(IndexSettings index) {
    // The cluster manager parses a new mapping against the metadata from before it. For an index
    // that is only being created, which has had no primary yet, that is no sign of trouble.
    OpenIndex open = opened.get(index);
    if (open != null
        && (index.getIndexMetadata().primaryTerm(0) > 0 || open.trees == Trees.FOREIGN_ENGINE)) {
      warn(index, open);
    }
  }

  /** Notes a search of a substring field, and warns if the index writes no trees on this node. */
  public void onSearch(IndexSettings index, int shard) {
    scheduler.searched(new ShardId(index.getIndex(), shard));
    // OpenSearch asks no plugin for the engine of an index with pull-based ingestion.
    OpenIndex open =
        OpenSearchMajor.usesPullIngestion(index.getIndexMetadata())
            ? opened.computeIfAbsent(index, key -> new OpenIndex(Trees.FOREIGN_ENGINE))
            : opened.get(index);
    String warning = open == null ? null : warn(index, open);
    if (open != null && warning != null && !open.warningLogged.getAndSet(true)) {
      LOGGER.warn(warning);
    }
  }

  /** Adds a warning to the response if one is due, and returns it. */
  private static @Nullable String warn(IndexSettings index, OpenIndex open) {
    Trees trees = open.trees;
    if (trees == Trees.WRITTEN
        || index.isRemoteSnapshot()
        || TREES.get(index.getSettings()) == Mode.OFF
        || storesQueries(index, open)) {
      return null;
    }
    String cause =
        switch (trees) {
          case FOREIGN_CODEC ->
              "its codec takes no other doc-values format. Reindex into an index with a stock codec";
          case FOREIGN_ENGINE ->
              "another plugin owns its engine. Reindex into an index that does not use that plugin";
          default ->
              "it was opened before it had one. Close and open the index, then force-merge it"
                  + " with max_num_segments=1";
        };
    String warning =
        "index [%s] writes no suffix trees for a substring field, so searches scan it, because %s"
            .formatted(index.getIndex().getName(), cause);
    HeaderWarning.addWarning("{}", warning);
    return warning;
  }

  /**
   * A percolator's or an alerting monitor's index maps the fields that its queries name, but holds
   * no text in them.
   */
  private static boolean storesQueries(IndexSettings index, OpenIndex open) {
    MappingMetadata mapping = index.getIndexMetadata().mapping();
    return mapping != null
        && open.storesQueries.get(
            mapping, () -> namesType(mapping.sourceAsMap(), PERCOLATOR_TYPES));
  }
}
