package org.infixsearch.opensearch.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.search.similarities.BM25Similarity;
import org.apache.lucene.search.similarities.Similarity;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opensearch.Version;
import org.opensearch.cluster.metadata.IndexMetadata;
import org.opensearch.common.settings.Settings;
import org.opensearch.core.indices.breaker.CircuitBreakerService;
import org.opensearch.core.indices.breaker.NoneCircuitBreakerService;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.codec.CodecService;
import org.opensearch.index.engine.EngineConfig;

/** Goes by the fields of {@link EngineConfig}, so that a version with a new one is tested too. */
class EngineConfigCopyTest {
  /**
   * What OpenSearch 3.7 and 3.8 leave out of their own {@code toBuilder}. Only their engines for
   * other data formats read these, and the copy never goes to one of those.
   */
  private static final Set<String> FOR_OTHER_DATA_FORMATS =
      Set.of("checksumStrategies", "committerFactory", "dataFormatRegistry", "mapperService");

  private static final Map<Class<?>, Class<?>> CONCRETE =
      Map.of(
          Analyzer.class, KeywordAnalyzer.class,
          Similarity.class, BM25Similarity.class,
          MergePolicy.class, TieredMergePolicy.class,
          CircuitBreakerService.class, NoneCircuitBreakerService.class);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theCopyDiffersOnlyInWhatItIsGiven(boolean flags) throws Exception {
    EngineConfig.Builder builder = new EngineConfig.Builder();
    for (Field field : fields(EngineConfig.Builder.class)) {
      field.set(builder, field.getType() == boolean.class ? flags : standIn(field.getType()));
    }
    EngineConfig original = builder.build();
    // What a setter can change is in no builder.
    for (Field field : fields(EngineConfig.class)) {
      if (!Modifier.isFinal(field.getModifiers())) {
        field.set(original, field.getType() == boolean.class ? flags : standIn(field.getType()));
      }
    }

    EngineConfig copy =
        EngineHook.copy(
            original,
            (CodecService) standIn(CodecService.class),
            new TieredMergePolicy(),
            List.of());

    Set<String> differing = new TreeSet<>();
    for (Field field : fields(EngineConfig.class)) {
      if (!Objects.equals(field.get(original), field.get(copy))) {
        differing.add(field.getName());
      }
    }
    if (Version.CURRENT.major == 3 && List.of(7, 8).contains((int) Version.CURRENT.minor)) {
      differing.removeAll(FOR_OTHER_DATA_FORMATS);
    }
    assertEquals(Set.of("codecService", "mergePolicy", "externalRefreshListener"), differing);
  }

  private static List<Field> fields(Class<?> type) {
    List<Field> fields = new ArrayList<>();
    for (Field field : type.getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers())) {
        field.setAccessible(true);
        fields.add(field);
      }
    }
    return fields;
  }

  /** Returns an object of the type that equals no default. It is good for nothing else. */
  private static Object standIn(Class<?> type) throws ReflectiveOperationException {
    if (type == IndexSettings.class) {
      return indexSettings();
    }
    if (type == Map.class) {
      return Map.of("key", new Object());
    }
    if (type.isInterface()) {
      return Proxy.newProxyInstance(
          EngineConfig.class.getClassLoader(),
          new Class<?>[] {type},
          (proxy, method, arguments) ->
              method.getName().equals("equals") ? proxy == arguments[0] : null);
    }
    Class<?> unsafe = Class.forName("sun.misc.Unsafe");
    Field instance = unsafe.getDeclaredField("theUnsafe");
    instance.setAccessible(true);
    return unsafe
        .getMethod("allocateInstance", Class.class)
        .invoke(instance.get(null), CONCRETE.getOrDefault(type, type));
  }

  /** Only an index with segment replication may have a read-only replica. */
  private static IndexSettings indexSettings() {
    Settings.Builder settings =
        Settings.builder()
            .put("index.version.created", Version.CURRENT)
            .put("index.replication.type", "SEGMENT")
            .put("index.codec", "best_compression");
    return new IndexSettings(
        IndexMetadata.builder("index")
            .settings(settings)
            .numberOfShards(1)
            .numberOfReplicas(0)
            .build(),
        Settings.EMPTY);
  }
}
