package org.infixsearch;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.apache.lucene.index.SoftDeletesDirectoryReaderWrapper;
import org.apache.lucene.index.SoftDeletesRetentionMergePolicy;
import org.apache.lucene.index.SortingCodecReader;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.RandomIndexWriter;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.testing.Oracle;
import org.infixsearch.testing.Snapshot;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** Hits and values stay right through all that an {@link IndexWriter} can do to a document. */
public class IndexingTest extends SubstringTestCase {
  private static final String SOFT_DELETES = "soft";

  private final Map<Integer, List<String>> model = new TreeMap<>();

  public void testAddsUpdatesAndDeletesUnderRandomSettings() throws IOException {
    for (int round = atLeast(2); round > 0; round--) {
      churn(randomConfig());
    }
  }

  public void testASortedIndex() throws IOException {
    SortField byId = new SortField(ID, SortField.Type.LONG, random().nextBoolean());
    churn(randomConfig().setIndexSort(new Sort(byId)));
  }

  public void testCompoundFiles() throws IOException {
    IndexWriterConfig config = steadyConfig().setUseCompoundFile(true);
    config.getMergePolicy().setNoCFSRatio(1);
    IndexWriter writer = writer(config);
    add(writer, 100);
    add(writer, 100);
    writer.forceMerge(1);
    add(writer, 100);
    writer.commit();
    check(writer);
    assertTrue(Stream.of(writer.getDirectory().listAll()).noneMatch(f -> f.endsWith(".ifd")));
  }

  private void churn(IndexWriterConfig config) throws IOException {
    model.clear();
    Texts texts = Texts.any(random());
    Directory directory = closing(newDirectory());
    try (RandomIndexWriter writer = new RandomIndexWriter(random(), directory, config)) {
      for (int step = 1; step <= 240; step++) {
        int id = random().nextInt(150);
        List<String> values = texts.document(random());
        if (random().nextInt(6) == 0) {
          writer.deleteDocuments(id(id));
          model.remove(id);
        } else if (model.put(id, values) == null) {
          writer.addDocument(document(id, values));
        } else {
          writer.updateDocument(id(id), document(id, values));
        }
        if (step % 80 == 0) {
          try (DirectoryReader reader = writer.getReader()) {
            snapshot(reader, model).assertSound(8);
          }
        }
      }
    }
  }

  public void testAnOpenReaderKeepsItsViewWhileTheIndexChanges() throws IOException {
    IndexWriter writer = writer(steadyConfig());
    add(writer, 100);
    Map<Integer, List<String>> before = Map.copyOf(model);
    DirectoryReader first = closing(DirectoryReader.open(writer));
    add(writer, 100);
    writer.deleteDocuments(id(3));
    model.remove(3);
    writer.forceMerge(1);
    snapshot(closing(DirectoryReader.openIfChanged(first)), model).assertSound(10);
    snapshot(first, before).assertSound(10);
  }

  public void testDeletesInALargeSegmentAreNotCounted() throws IOException {
    IndexWriter writer = writer(steadyConfig());
    add(writer, 4000);
    for (int id = 0; id < 4000; id += 1 + random().nextInt(20)) {
      writer.deleteDocuments(id(id));
      model.remove(id);
    }
    check(writer).assertEveryWay(Oracle.contains(FIELD, "INFO"));
  }

  public void testDeletingByASubstringQuery() throws IOException {
    IndexWriter writer = writer(randomConfig());
    Oracle resets = Oracle.contains(FIELD, "reset by");
    for (var entry : model(Texts.LOGS, 0, 100).entrySet()) {
      writer.addDocument(document(entry.getKey(), entry.getValue()));
      model.put(entry.getKey(), entry.getValue());
    }
    writer.deleteDocuments(resets.query());
    model.values().removeIf(resets::matches);
    writer.addDocument(document(100, List.of("reset by a later peer")));
    model.put(100, List.of("reset by a later peer"));
    check(writer);
  }

  public void testSoftDeletedDocumentsAreHiddenButKeptThroughAMerge() throws IOException {
    IndexWriterConfig config = steadyConfig().setSoftDeletesField(SOFT_DELETES);
    config.setMergePolicy(
        new SoftDeletesRetentionMergePolicy(
            SOFT_DELETES, () -> new MatchAllDocsQuery(), config.getMergePolicy()));
    IndexWriter writer = writer(config);
    add(writer, 1500);
    Map<Integer, List<String>> history = new TreeMap<>(model);
    for (int id = 0; id < 1500; id += 7) {
      List<String> values = Texts.LOGS.document(random());
      writer.softUpdateDocument(
          id(id), document(id + 1500, values), new NumericDocValuesField(SOFT_DELETES, 1));
      model.remove(id);
      model.put(id + 1500, values);
    }
    history.putAll(model);
    check(writer);
    writer.forceMerge(1);
    writer.commit();
    check(writer).assertEveryWay(Oracle.contains(FIELD, "INFO"));
    snapshot(closing(DirectoryReader.open(writer.getDirectory())), history).assertSound(5);
    DirectoryReader hiding =
        new SoftDeletesDirectoryReaderWrapper(
            DirectoryReader.open(writer.getDirectory()), SOFT_DELETES);
    snapshot(closing(hiding), model).assertEveryWay(Oracle.contains(FIELD, "INFO"));
  }

  public void testDocValuesUpdatesReplaceValuesEvenForACachedQuery() throws IOException {
    IndexWriter writer = writer(steadyConfig());
    add(writer, 200);
    IndexSearcher first = new IndexSearcher(closing(DirectoryReader.open(writer)));
    LRUQueryCache cache = cacheEverything(first);
    Query updated = new ConstantScoreQuery(SubstringQuery.contains(FIELD, "updated"));
    assertEquals(List.of(), hits(first, updated));

    for (int id = 0; id < 3; id++) {
      model.put(id, List.of("updated", "for the " + id + "th time"));
      writer.updateDocValues(id(id), new SubstringField(FIELD, model.get(id)));
      model.put(id + 10, List.of());
      writer.updateDocValues(id(id + 10), new SubstringField(FIELD));
      check(writer);
    }
    IndexSearcher second = new IndexSearcher(closing(DirectoryReader.open(writer)));
    second.setQueryCache(cache);
    second.setQueryCachingPolicy(first.getQueryCachingPolicy());
    assertEquals(List.of(0, 1, 2), hits(second, updated));

    add(writer, 20);
    writer.forceMerge(1);
    check(writer);
  }

  public void testADocValuesUpdateInASegmentThatLacksTheField() throws IOException {
    IndexWriter writer = writer(steadyConfig());
    add(writer, 10);
    addSegment(writer, Map.of(10, List.of()));
    model.put(10, List.of("late"));
    writer.updateDocValues(id(10), new SubstringField(FIELD, "late"));
    check(writer).assertEveryWay(Oracle.contains(FIELD, "ate"));
    writer.forceMerge(1);
    check(writer).assertEveryWay(Oracle.contains(FIELD, "ate"));
  }

  public void testPlainBytesInASegmentThatLacksTheField() throws IOException {
    for (Codec codec : List.of(codec(), TestUtil.getDefaultCodec())) {
      model.clear();
      IndexWriter writer = writer(steadyConfig().setCodec(codec));
      add(writer, 10);
      for (int id : List.of(10, 12)) {
        addSegment(writer, Map.of(id, List.of()));
        model.put(id, List.of("late " + id));
        writer.updateBinaryDocValue(id(id), FIELD, new BytesRef("late " + id));
      }
      check(writer).assertEveryWay(Oracle.contains(FIELD, "ate"));
      writer.forceMerge(2); // the two segments that have lost the field's mark
      check(writer).assertEveryWay(Oracle.contains(FIELD, "ate"));
      writer.forceMerge(1);
      check(writer).assertEveryWay(Oracle.contains(FIELD, "ate"));
    }
  }

  public void testSeveralFieldsAreIndependent() throws IOException {
    Map<String, Map<Integer, List<String>>> fields =
        new TreeMap<>(
            Map.of(
                "a", model(Texts.LOGS, 0, 150),
                "b", model(Texts.TWO_LETTERS, 0, 150),
                "c", model(Texts.UNICODE, 0, 150)));
    IndexWriter writer = writer(randomConfig());
    for (int id = 0; id < 150; id++) {
      Document document = document(id, List.of());
      for (var field : fields.entrySet()) {
        if (!field.getValue().get(id).isEmpty()) {
          document.add(new SubstringField(field.getKey(), field.getValue().get(id)));
        }
      }
      writer.addDocument(document);
    }
    writer.forceMerge(2);
    IndexSearcher searcher = uncached(closing(DirectoryReader.open(writer)));
    for (var field : fields.entrySet()) {
      new Snapshot(forkRandom(), searcher, field.getKey(), field.getValue()).assertSound(10);
    }
  }

  public void testAddIndexesFromDirectories() throws IOException {
    IndexWriter writer = writer(randomConfig());
    add(writer, 50);
    writer.addIndexes(otherIndex(codec()).directory(), otherIndex(stock()).directory());
    check(writer);
    writer.forceMerge(1);
    checkAllInTrees(writer);
  }

  public void testAddIndexesFromReaders() throws IOException {
    IndexWriter writer = writer(randomConfig());
    add(writer, 50);
    writer.addIndexes(
        (CodecReader) getOnlyLeafReader(otherIndex(codec())),
        (CodecReader) getOnlyLeafReader(otherIndex(stock())),
        SlowCodecReaderWrapper.wrap(getOnlyLeafReader(otherIndex(codec()))));
    checkAllInTrees(writer);
  }

  public void testAddIndexesFromAReaderThatReordersDocuments() throws IOException {
    Sort reversed = new Sort(new SortField(ID, SortField.Type.LONG, true));
    IndexWriter writer = writer(randomConfig().setIndexSort(reversed));
    CodecReader source = (CodecReader) getOnlyLeafReader(otherIndex(codec()));
    writer.addIndexes(SortingCodecReader.wrap(source, reversed));
    checkAllInTrees(writer);
  }

  public void testWritersWithAndWithoutTheCodecTakeTurns() throws IOException {
    Directory directory = closing(newDirectory());
    for (int turn = 0; turn < 6; turn++) {
      boolean ours = turn % 2 == 1;
      Codec codec = ours ? codec() : stock();
      try (IndexWriter writer = new IndexWriter(directory, steadyConfig().setCodec(codec))) {
        add(writer, 60);
        check(writer);
        if (turn == 2 || turn == 5) {
          writer.forceMerge(1);
          check(writer);
        }
        if (turn == 5) {
          checkAllInTrees(writer);
        }
      }
    }
  }

  private static Codec stock() {
    return TestUtil.getDefaultCodec();
  }

  private DirectoryReader otherIndex(Codec codec) throws IOException {
    Map<Integer, List<String>> more = model(Texts.LOGS, model.size(), 100);
    model.putAll(more);
    return index(closing(newDirectory()), codec, more);
  }

  private IndexWriter writer(IndexWriterConfig config) throws IOException {
    return closing(new IndexWriter(closing(newDirectory()), config));
  }

  private void add(IndexWriter writer, int documents) throws IOException {
    Map<Integer, List<String>> more = model(Texts.LOGS, model.size(), documents);
    addSegment(writer, more);
    model.putAll(more);
  }

  private Snapshot check(IndexWriter writer) throws IOException {
    Snapshot snapshot = snapshot(closing(DirectoryReader.open(writer)), model);
    snapshot.assertSound(6);
    return snapshot;
  }

  private void checkAllInTrees(IndexWriter writer) throws IOException {
    check(writer);
    assertEquals(
        0, SubstringStats.of(closing(DirectoryReader.open(writer)), FIELD).documentsScanned());
  }
}
