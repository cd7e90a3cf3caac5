package org.infixsearch.testing;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryCachingPolicy;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.Version;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringField;
import org.infixsearch.SubstringQuery;
import org.infixsearch.codec.block.Block;
import org.infixsearch.codec.block.SubstringDocValues;

/**
 * What the tests of the library share. A model maps the id of each live document to its values.
 * After each test, no builder may hold memory.
 */
public abstract class SubstringTestCase extends LuceneTestCase {
  public static final String FIELD = "message";
  public static final String ID = "id";

  /** Gives trees of up to about 120 KB of text, and has documents over about 9 KB scanned. */
  public static final long SMALLEST_BUDGET = 1 << 20;

  private final long budget = SubstringCodec.getMemoryBudget();
  private final Deque<Closeable> resources = new ArrayDeque<>();

  @Override
  public void tearDown() throws Exception {
    try {
      IOUtils.close(resources);
      assertEquals("bytes that builders still hold", 0, heldByBuilders());
    } finally {
      SubstringCodec.setMemoryBudget(budget);
      super.tearDown();
    }
  }

  /** Returns the heap of the builders that are at work. A new listener is told of that alone. */
  public static long heldByBuilders() {
    AtomicLong held = new AtomicLong();
    SubstringCodec.setMemoryListener(bytes -> held.accumulateAndGet(bytes, Math::max));
    SubstringCodec.setMemoryListener(null);
    return held.get();
  }

  /** Closes the resource after the test, before those that were opened earlier. */
  public <T extends Closeable> T closing(T resource) {
    resources.push(resource);
    return resource;
  }

  /** Returns a generator that follows the test's seed, and that any one thread may use. */
  public static Random forkRandom() {
    return new Random(random().nextLong());
  }

  /** Skips the test on an older Lucene. */
  public static void assumeLucene(int major, int minor) {
    assumeTrue(
        "needs Lucene " + major + "." + minor,
        Version.LATEST.onOrAfter(Version.fromBits(major, minor, 0)));
  }

  public static Codec codec() {
    return SubstringCodec.wrap(TestUtil.getDefaultCodec());
  }

  /** Returns Lucene's random settings, with our codec. */
  public static IndexWriterConfig randomConfig() {
    return newIndexWriterConfig().setCodec(codec());
  }

  /** Returns settings that flush and merge only when told to, and keep documents in order. */
  public static IndexWriterConfig steadyConfig() {
    LogDocMergePolicy policy = new LogDocMergePolicy();
    policy.setMergeFactor(1000);
    policy.setNoCFSRatio(0);
    return new IndexWriterConfig()
        .setCodec(codec())
        .setRAMBufferSizeMB(256)
        .setUseCompoundFile(false)
        .setMergePolicy(policy)
        .setMergeScheduler(new SerialMergeScheduler());
  }

  public static Term id(int id) {
    return new Term(ID, Integer.toString(id));
  }

  /** Returns a document. One with no values has an empty field if its id is odd, else no field. */
  public static Document document(int id, List<String> values) {
    Document document = new Document();
    document.add(new StringField(ID, Integer.toString(id), Field.Store.NO));
    document.add(new NumericDocValuesField(ID, id));
    if (!values.isEmpty() || id % 2 == 1) {
      document.add(new SubstringField(FIELD, values));
    }
    return document;
  }

  /** Returns a model with ids from {@code firstId}, in which some documents are identical. */
  public static Map<Integer, List<String>> model(Texts texts, int firstId, int documents) {
    Random random = forkRandom();
    Map<Integer, List<String>> model = new TreeMap<>();
    // Some shortcuts hold only where no document has several values.
    boolean singleValued = random.nextInt(3) == 0;
    for (int i = 0; i < documents; i++) {
      List<String> fresh = singleValued ? List.of(texts.value(random)) : texts.document(random);
      boolean repeat = i > 0 && random.nextInt(10) == 0;
      model.put(firstId + i, repeat ? model.get(firstId + random.nextInt(i)) : fresh);
    }
    return model;
  }

  /** Returns a model with one document for each value. */
  public static Map<Integer, List<String>> model(String... values) {
    Map<Integer, List<String>> model = new TreeMap<>();
    Arrays.stream(values).forEach(value -> model.put(model.size(), List.of(value)));
    return model;
  }

  /** Adds the documents and ends the segment. */
  public static void addSegment(IndexWriter writer, Map<Integer, List<String>> model)
      throws IOException {
    for (var entry : model.entrySet()) {
      writer.addDocument(document(entry.getKey(), entry.getValue()));
    }
    writer.flush();
  }

  /** Writes the documents to one segment, in order, and opens it. */
  public DirectoryReader index(Directory directory, Codec codec, Map<Integer, List<String>> model)
      throws IOException {
    try (IndexWriter writer = new IndexWriter(directory, steadyConfig().setCodec(codec))) {
      addSegment(writer, model);
    }
    return closing(DirectoryReader.open(directory));
  }

  public DirectoryReader indexInTrees(Map<Integer, List<String>> model) throws IOException {
    return index(closing(new ByteBuffersDirectory()), codec(), model);
  }

  public DirectoryReader indexWithoutCodec(Map<Integer, List<String>> model) throws IOException {
    return index(closing(new ByteBuffersDirectory()), TestUtil.getDefaultCodec(), model);
  }

  /** Returns the documents once in trees and once to be scanned. */
  public List<DirectoryReader> indexBothWays(Map<Integer, List<String>> model) throws IOException {
    return List.of(indexInTrees(model), indexWithoutCodec(model));
  }

  /** Returns the name of the first file that has the extension. */
  public static String file(Directory directory, String extension) throws IOException {
    return Stream.of(directory.listAll())
        .filter(name -> name.endsWith(extension))
        .findFirst()
        .orElseThrow();
  }

  /** Runs each task on a thread of its own, and fails if any does. */
  public static void runTogether(List<Callable<Void>> tasks) throws Exception {
    try (ExecutorService pool = Executors.newFixedThreadPool(tasks.size())) {
      for (Future<Void> result : pool.invokeAll(tasks)) {
        result.get();
      }
    }
  }

  public static IndexSearcher uncached(IndexReader reader) {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  /** Gives the searcher a cache that keeps every query at first sight, and returns it. */
  public static LRUQueryCache cacheEverything(IndexSearcher searcher) {
    LRUQueryCache cache = new LRUQueryCache(100, 1 << 24, leaf -> true, Float.POSITIVE_INFINITY);
    searcher.setQueryCache(cache);
    searcher.setQueryCachingPolicy(
        new QueryCachingPolicy() {
          @Override
          public void onUse(Query query) {}

          @Override
          public boolean shouldCache(Query query) {
            return true;
          }
        });
    return cache;
  }

  /** Searches with Lucene's checks around the scorers, but none around the reader. */
  public static Snapshot snapshot(IndexReader reader, Map<Integer, List<String>> model)
      throws IOException {
    IndexSearcher searcher =
        random().nextBoolean() ? uncached(reader) : newSearcher(reader, false, true, false);
    return new Snapshot(forkRandom(), searcher, FIELD, model);
  }

  public static List<Integer> hits(IndexSearcher searcher, Query query) throws IOException {
    return Arrays.stream(searcher.search(query, Integer.MAX_VALUE).scoreDocs)
        .map(hit -> hit.doc)
        .sorted()
        .toList();
  }

  /** Checks by tree, by scan and value by value that the query tells the two lists apart. */
  public void assertFinds(SubstringQuery query, List<String> wanted, List<String> unwanted)
      throws IOException {
    String[] values = Stream.concat(unwanted.stream(), wanted.stream()).toArray(String[]::new);
    assertEquals(query.toString(), wanted, Arrays.stream(values).filter(query::matches).toList());
    for (DirectoryReader reader : indexBothWays(model(values))) {
      List<String> found = hits(uncached(reader), query).stream().map(doc -> values[doc]).toList();
      assertEquals(query.toString(), wanted, found);
      assertEquals(query.toString(), wanted.size(), uncached(reader).count(query));
    }
  }

  /** Checks for an {@link IllegalArgumentException} whose message has a match of the regex. */
  public static void assertRefused(String cause, ThrowingRunnable action) {
    String message = expectThrows(IllegalArgumentException.class, action).getMessage();
    assertTrue(message, message.matches("(?is).*(" + cause + ").*"));
  }

  /** Returns the blocks of all segments. */
  public static List<Block> blocks(IndexReader reader) throws IOException {
    List<Block> blocks = new ArrayList<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      blocks.addAll(((SubstringDocValues) leaf.reader().getBinaryDocValues(FIELD)).blocks());
    }
    return blocks;
  }
}
