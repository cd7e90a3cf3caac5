package org.infixsearch.codec.values;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader.ExitableFilterAtomicReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.apache.lucene.index.SoftDeletesRetentionMergePolicy;
import org.apache.lucene.index.SortingCodecReader;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringField;
import org.infixsearch.SubstringMergePolicy;
import org.infixsearch.SubstringQuery;
import org.infixsearch.testing.Oracle;
import org.infixsearch.testing.Rewrites;
import org.infixsearch.testing.Snapshot;
import org.infixsearch.testing.SubstringTestCase;

/**
 * Random histories in which plain bytes, framed values and segments with and without the field's
 * mark meet. Segments are tiny, so that many have only one kind of value.
 */
public class RandomHistoriesTest extends SubstringTestCase {
  private static final String SOFT_DELETES = "soft";
  private static final Sort BY_ID = new Sort(new SortField(ID, SortField.Type.LONG, true));

  private int nextId;
  private boolean sorted;
  private boolean softDeletes;

  /** Whether readers wrap doc values. Behind such a one, plain U+FFFD may pass for a mask's. */
  private boolean wraps;

  public void testNoValueIsLostAndNoWriterDies() throws IOException {
    for (int round = atLeast(60); round > 0; round--) {
      sorted = random().nextInt(4) == 0;
      softDeletes = random().nextInt(3) == 0;
      wraps = random().nextBoolean();
      try (Directory directory = new ByteBuffersDirectory()) {
        live(directory, 4, true);
      }
    }
  }

  /** Lets several writers take turns, and returns what the index should then hold. */
  private Map<Integer, List<String>> live(Directory directory, int writers, boolean addsIndexes)
      throws IOException {
    Map<Integer, List<String>> model = new TreeMap<>();
    for (int turn = 0; turn < writers; turn++) {
      try (IndexWriter writer = new IndexWriter(directory, config())) {
        for (int step = random().nextInt(14); step > 0; step--) {
          if (addsIndexes && random().nextInt(12) == 0) {
            addIndexes(writer, model);
          } else {
            change(writer, model);
          }
          if (random().nextBoolean()) {
            writer.commit();
          }
        }
        check(writer, model);
      }
    }
    return model;
  }

  private IndexWriterConfig config() {
    IndexWriterConfig config = steadyConfig();
    switch (random().nextInt(5)) {
      case 0, 1 -> config.setCodec(TestUtil.getDefaultCodec());
      case 2 -> config.setCodec(SubstringCodec.wrap(TestUtil.getDefaultCodec(), 1 << 20));
      default -> {}
    }
    MergePolicy policy = config.getMergePolicy();
    if (random().nextBoolean()) {
      policy = new SubstringMergePolicy(policy);
    }
    if (softDeletes) {
      config.setSoftDeletesField(SOFT_DELETES);
      policy =
          new SoftDeletesRetentionMergePolicy(
              SOFT_DELETES, () -> SubstringQuery.contains(FIELD, "a"), policy);
    }
    if (sorted) {
      config.setIndexSort(BY_ID);
    }
    return config.setMergePolicy(
        Rewrites.merging(policy, this::anyWrapper, () -> wraps && random().nextBoolean()));
  }

  private void change(IndexWriter writer, Map<Integer, List<String>> model) throws IOException {
    int kind = random().nextInt(12);
    if (!writer.getFieldNames().contains(FIELD)) {
      kind = 0; // Lucene 10 refuses to update a field that no segment has.
    }
    if (model.isEmpty() || kind < 3) {
      add(writer, model, kind == 0 ? values() : List.of());
      return;
    }
    int id = List.copyOf(model.keySet()).get(random().nextInt(model.size()));
    switch (kind) {
      case 3, 4, 5 -> {
        BytesRef plain = plainBytes();
        writer.updateBinaryDocValue(id(id), FIELD, plain);
        model.put(id, List.of(new String(plain.bytes, StandardCharsets.UTF_8)));
      }
      case 6 -> {
        model.put(id, values());
        writer.updateDocValues(id(id), new SubstringField(FIELD, model.get(id)));
      }
      case 7 -> {
        writer.updateDocValues(id(id), new BinaryDocValuesField(FIELD, null));
        model.put(id, List.of());
      }
      case 8 -> {
        if (softDeletes) {
          writer.updateDocValues(id(id), new NumericDocValuesField(SOFT_DELETES, 1));
        } else {
          writer.deleteDocuments(id(id));
        }
        model.remove(id);
      }
      case 9 -> {
        // Lucene runs the query on what is written, which pending updates are not.
        check(writer, model);
        Oracle oracle = Oracle.contains(FIELD, word());
        writer.deleteDocuments(oracle.query());
        model.values().removeIf(oracle::matches);
        check(writer, model);
      }
      default -> writer.forceMerge(1 + random().nextInt(2));
    }
  }

  private void add(IndexWriter writer, Map<Integer, List<String>> model, List<String> values)
      throws IOException {
    Document document = document(nextId, values);
    if (values.isEmpty() && random().nextInt(4) > 0) {
      document.removeField(FIELD);
    }
    writer.addDocument(document);
    model.put(nextId++, values);
  }

  private void addIndexes(IndexWriter writer, Map<Integer, List<String>> model) throws IOException {
    try (Directory other = new ByteBuffersDirectory()) {
      model.putAll(live(other, 2, false));
      if (random().nextInt(3) == 0) {
        writer.addIndexes(other);
        return;
      }
      try (DirectoryReader reader = DirectoryReader.open(other)) {
        List<CodecReader> sources = new ArrayList<>();
        for (LeafReaderContext leaf : reader.leaves()) {
          CodecReader source = SlowCodecReaderWrapper.wrap(lucenesWrapper(leaf.reader()));
          // A sorting reader asserts that no field is read twice, as that of soft deletes is.
          boolean sorts = wraps && !softDeletes && random().nextBoolean();
          sources.add(sorts ? SortingCodecReader.wrap(source, BY_ID) : source);
        }
        writer.addIndexes(sources.toArray(CodecReader[]::new));
      }
    }
  }

  private LeafReader anyWrapper(LeafReader reader) {
    return wraps && random().nextInt(3) == 0 ? Rewrites.forwarding(reader) : lucenesWrapper(reader);
  }

  private LeafReader lucenesWrapper(LeafReader reader) {
    return switch (random().nextInt(wraps ? 3 : 2)) {
      case 0 -> reader;
      case 1 -> Rewrites.showing(reader, values -> values);
      default -> new ExitableFilterAtomicReader(reader, () -> false);
    };
  }

  private void check(IndexWriter writer, Map<Integer, List<String>> model) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      IndexReader[] leaves =
          reader.leaves().stream()
              .map(leaf -> lucenesWrapper(leaf.reader()))
              .toArray(IndexReader[]::new);
      try (IndexReader wrapped = new MultiReader(leaves, false)) {
        Snapshot snapshot = new Snapshot(forkRandom(), uncached(wrapped), FIELD, model);
        snapshot.assertValues();
        snapshot.assertHits(Oracle.contains(FIELD, word()));
      }
    }
  }

  private static String word() {
    return TestUtil.randomSimpleStringRange(random(), 'a', 'c', 1)
        + (char) ('a' + random().nextInt(3));
  }

  private static List<String> values() {
    return random().nextInt(3) == 0 ? List.of(word(), "", "\uFFFD" + word()) : List.of(word());
  }

  private BytesRef plainBytes() {
    String text = word() + (wraps ? "é" : "\uFFFD").repeat(random().nextInt(2));
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    if (random().nextInt(5) == 0) {
      bytes[random().nextInt(bytes.length)] = (byte) (0xFD + random().nextInt(3));
    }
    return new BytesRef(bytes);
  }
}
