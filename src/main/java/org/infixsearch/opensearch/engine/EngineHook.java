package org.infixsearch.opensearch.engine;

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
import org.jspecify.annotations.Nullable;
import org.opensearch.cluster.metadata.IndexMetadata;
import org.opensearch.cluster.metadata.MappingMetadata;
import org.opensearch.common.logging.HeaderWarning;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Setting.Property;
import org.opensearch.core.common.unit.ByteSizeValue;
import org.opensearch.core.index.Index;
import org.opensearch.core.index.shard.ShardId;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.codec.CodecService;
import org.opensearch.index.engine.Engine;
import org.opensearch.index.engine.EngineConfig;
import org.opensearch.index.engine.EngineFactory;
import org.opensearch.index.engine.NRTReplicationEngineFactory;
import org.opensearch.indices.replication.common.ReplicationType;

/**
 * Gives the indices that need it the codec that writes trees, and tells the user where it cannot.
 *
 * <p>A mapper cannot choose a doc-values format, so the codec goes in through the engine factory.
 * OpenSearch asks for that once, when a node opens an index, and fails the index if two plugins
 * answer. So the hook is taken only for an index that needs it and that no other plugin claims.
 *
 * @lucene.internal
 */
public final class EngineHook {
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

  /** What became of an index when this node opened it. */
  private enum Outcome {
    HOOKED,
    NOT_WANTED,
    FOREIGN_ENGINE,
    FOREIGN_CODEC
  }

  private final TreeScheduler scheduler = new TreeScheduler();
  private final String fieldType;
  private final Predicate<IndexSettings> anotherPluginOwnsEngine;

  // Each opening of an index has an IndexSettings of its own, which dies when it is closed.
  private final Map<IndexSettings, Outcome> opened =
      Collections.synchronizedMap(new WeakHashMap<>());
  private final Set<IndexSettings> logged =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  /** Makes a hook for the indices whose mapping names {@code fieldType}. */
  public EngineHook(String fieldType, Predicate<IndexSettings> anotherPluginOwnsEngine) {
    this.fieldType = fieldType;
    this.anotherPluginOwnsEngine = anotherPluginOwnsEngine;
  }

  public TreeScheduler scheduler() {
    return scheduler;
  }

  public Optional<EngineFactory> engineFactory(IndexSettings index) {
    // A searchable snapshot writes nothing, and gets its read-only engine only if no plugin
    // answers.
    if (index.isRemoteSnapshot()) {
      return Optional.empty();
    }
    Outcome outcome = decide(index);
    opened.put(index, outcome);
    return outcome == Outcome.HOOKED
        ? Optional.of(config -> newEngine(index, config))
        : Optional.empty();
  }

  private Outcome decide(IndexSettings index) {
    Mode mode = TREES.get(index.getSettings());
    boolean wanted = mode == Mode.ON || (mode == Mode.AUTO && needsTrees(index.getIndexMetadata()));
    if (!wanted) {
      return Outcome.NOT_WANTED;
    }
    return hasForeignEngine(index) ? Outcome.FOREIGN_ENGINE : Outcome.HOOKED;
  }

  private boolean needsTrees(IndexMetadata index) {
    MappingMetadata mapping = index.mapping();
    if (mapping != null) {
      return namesOurType(mapping.sourceAsMap());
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
          .anyMatch(other -> other != null && namesOurType(other.sourceAsMap()));
    }
  }

  private boolean hasForeignEngine(IndexSettings index) {
    return OpenSearchMajor.usesPullIngestion(index.getIndexMetadata())
        || anotherPluginOwnsEngine.test(index);
  }

  private boolean namesOurType(Map<String, Object> mapping) {
    return namesType(mapping, Set.of(fieldType));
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
  private Engine newEngine(IndexSettings index, EngineConfig config) {
    // This factory makes the ordinary engine for all but the replicas of segment replication.
    EngineFactory stock = new NRTReplicationEngineFactory();
    if (!config
        .getCodec()
        .docValuesFormat()
        .getName()
        .equals(PerFieldDocValuesFormat.PER_FIELD_NAME)) {
      opened.put(index, Outcome.FOREIGN_CODEC);
      return stock.newReadWriteEngine(config);
    }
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
      policy = new SubstringMergePolicy(config.getMergePolicy(), shard::isBusy);
      codec = SubstringCodec.wrap(config.getCodec(), policy);
    }
    CodecService codecs =
        new CodecService(null, index, LOGGER) {
          @Override
          public Codec codec(String name) {
            return codec;
          }
        };
    return stock.newReadWriteEngine(copy(config, codecs, policy, listeners));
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
    IndexMetadata metadata = index.getIndexMetadata();
    Outcome outcome = opened.get(index);
    if (outcome != null && (metadata.primaryTerm(0) > 0 || hasForeignEngine(index))) {
      warning(index, outcome).ifPresent(EngineHook::addToResponse);
    }
  }

  /** Notes a search of a substring field, and warns if the index writes no trees on this node. */
  public void onSearch(IndexSettings index, int shard) {
    scheduler.searched(new ShardId(index.getIndex(), shard));
    Outcome outcome = opened.get(index);
    if (outcome == null && OpenSearchMajor.usesPullIngestion(index.getIndexMetadata())) {
      outcome = Outcome.FOREIGN_ENGINE; // OpenSearch asks no plugin about such an index
    }
    if (outcome == null) {
      return;
    }
    warning(index, outcome)
        .ifPresent(
            warning -> {
              addToResponse(warning);
              if (logged.add(index)) {
                LOGGER.warn(warning);
              }
            });
  }

  private Optional<String> warning(IndexSettings index, Outcome outcome) {
    if (outcome == Outcome.HOOKED
        || TREES.get(index.getSettings()) == Mode.OFF
        || storesQueries(index)) {
      return Optional.empty();
    }
    String cause;
    if (outcome == Outcome.FOREIGN_CODEC) {
      cause =
          "its codec takes no other doc-values format. Reindex into an index with a stock codec";
    } else if (outcome == Outcome.FOREIGN_ENGINE || hasForeignEngine(index)) {
      cause = "another plugin owns its engine. Reindex into an index that does not use that plugin";
    } else {
      cause =
          "it was opened before it had one. Close and open the index, then force-merge it"
              + " with max_num_segments=1; a shard of one segment needs a reindex";
    }
    return Optional.of(
        "index ["
            + index.getIndex().getName()
            + "] writes no suffix trees for a substring field, so searches scan it, because "
            + cause);
  }

  /**
   * A percolator's or an alerting monitor's index maps the fields that its queries name, but holds
   * no text in them.
   */
  private static boolean storesQueries(IndexSettings index) {
    MappingMetadata mapping = index.getIndexMetadata().mapping();
    return mapping != null && namesType(mapping.sourceAsMap(), PERCOLATOR_TYPES);
  }

  private static void addToResponse(String warning) {
    HeaderWarning.addWarning("{}", warning);
  }
}
