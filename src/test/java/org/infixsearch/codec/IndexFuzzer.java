package org.infixsearch.codec;

import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.Version;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringFacet;
import org.infixsearch.SubstringField;
import org.infixsearch.SubstringQuery;
import org.infixsearch.SubstringStats;
import org.infixsearch.SubstringValues;
import org.infixsearch.testing.FuzzInput;

/**
 * Damages a small index and then uses it. A search may answer wrongly, but whatever fails must say
 * that the index is damaged; and unless the checksums were repaired, a check or a merge must fail.
 * Run it with {@code bin/fuzz index}.
 */
public final class IndexFuzzer {
  private static final String FIELD = "message";
  private static final String ID = "id";
  private static final int MAX_EDITS = 32;
  private static final List<String> EVENTS =
      List.of("reset by peer", "timed out", "Überlauf", "сбой диска", "完了 😀", "");

  private static final List<SubstringQuery> QUERIES = queries();
  private static final List<SubstringFacet> FACETS =
      List.of(
          SubstringFacet.after(FIELD, "node-"),
          SubstringFacet.after(FIELD, "job=").until(""),
          SubstringFacet.after(FIELD, "E").ignoreCase(),
          SubstringFacet.after(FIELD, "a").until("ан"),
          SubstringFacet.after(FIELD, " СБ").ignoreCase());
  private static final List<IndexImage> INDEXES = indexes();

  private enum Use {
    SEARCH,
    SEARCH_BESIDE_ANOTHER,
    FACET,
    READ,
    CHECK,
    MERGE
  }

  private IndexFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    FuzzInput input = new FuzzInput(bytes);
    IndexImage intact = input.pick(INDEXES);
    Use use = input.pick(List.of(Use.values()));
    int storage = input.below(16);
    boolean repaired = input.flag();
    Random random = new Random(input.below(1 << 16) * 0x9E3779B97F4A7C15L);

    IndexImage image = new IndexImage(intact);
    for (int i = 0; i < MAX_EDITS && input.hasMore(); i++) {
      damage(image.bytes(input.pick(image.parts())), input);
    }
    if (repaired) {
      image.parts().forEach(image::repairChecksum);
    }
    boolean damaged = !image.hasSameBytes(intact);

    Path folder = storage < 2 ? Files.createTempDirectory("index") : null;
    try (Directory directory =
            image.writeTo(
                switch (storage) {
                  case 0 -> new MMapDirectory(folder);
                  case 1 -> new NIOFSDirectory(folder);
                  default -> new ByteBuffersDirectory();
                });
        DirectoryReader reader = DirectoryReader.open(directory)) {
      run(use, reader, random);
      boolean verifies = use == Use.CHECK || use == Use.MERGE;
      assertFalse(use + " missed the damage", verifies && damaged && !repaired);
    } catch (IOException | RuntimeException e) {
      if (!damaged || !tellsOfDamage(e)) {
        throw e;
      }
    } finally {
      if (folder != null) {
        IOUtils.rm(folder);
      }
    }
  }

  private static void damage(ByteBuffer file, FuzzInput input) {
    int kind = input.below(6);
    int at = input.below(file.limit());
    int value = input.below(256);
    int run = Math.min(file.limit() - at, 1 + value);
    switch (kind) {
      case 0 -> file.put(at, (byte) value);
      case 1 -> file.put(at, (byte) (file.get(at) ^ 1 << (value & 7)));
      case 2 -> file.put(at, (byte) (file.get(at) + value));
      case 3 -> {
        byte filler = (byte) input.below(256);
        for (int i = 0; i < run; i++) {
          file.put(at + i, filler);
        }
      }
      case 4 -> file.put(at, file, input.below(file.limit() - run + 1), run);
      default -> {
        // Inserts a byte, which can lengthen a number, and drops one further on.
        file.put(at + 1, file, at, run - 1);
        file.put(at, (byte) input.below(256));
      }
    }
  }

  /**
   * Lucene reports a read past the end of a file, with its name, as an {@link EOFException}. Before
   * version 10, it reports too long a number as an "Invalid vInt" or "Invalid vLong".
   */
  static boolean tellsOfDamage(Throwable e) {
    return e instanceof CorruptIndexException
        || e instanceof EOFException
        || (e instanceof IOException && String.valueOf(e.getMessage()).startsWith("Invalid v"))
        || e instanceof IndexFormatTooNewException
        || e instanceof IndexFormatTooOldException
        || (e instanceof UncheckedIOException && tellsOfDamage(e.getCause()));
  }

  private static void run(Use use, DirectoryReader reader, Random random) throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    switch (use) {
      case SEARCH -> {
        for (int i = 0; i < 4; i++) {
          search(searcher, any(QUERIES, random));
        }
      }
      case SEARCH_BESIDE_ANOTHER -> {
        Query both =
            new BooleanQuery.Builder()
                .add(any(QUERIES, random), any(List.of(BooleanClause.Occur.values()), random))
                .add(other(reader, random), any(List.of(BooleanClause.Occur.values()), random))
                .build();
        searcher.count(both);
        searcher.search(both, reader.maxDoc());
      }
      case FACET -> facet(searcher, any(FACETS, random), other(reader, random));
      case READ -> read(reader, random);
      case CHECK -> check(reader, random);
      case MERGE -> merge(reader, random);
    }
  }

  private static Query other(DirectoryReader reader, Random random) {
    int first = random.nextInt(reader.maxDoc());
    return switch (random.nextInt(3)) {
      case 0 -> new MatchAllDocsQuery();
      case 1 -> any(QUERIES, random);
      default ->
          NumericDocValuesField.newSlowRangeQuery(ID, first, first + (1 << random.nextInt(11)));
    };
  }

  private static void search(IndexSearcher searcher, SubstringQuery query) throws IOException {
    searcher.count(query);
    for (ScoreDoc hit : searcher.search(query, 3).scoreDocs) {
      query.spans(searcher.getIndexReader(), hit.doc);
      searcher.explain(query, hit.doc);
      List<LeafReaderContext> leaves = searcher.getIndexReader().leaves();
      if (hit.doc < leaves.getFirst().reader().maxDoc()) {
        searcher.createWeight(query, ScoreMode.COMPLETE, 1).matches(leaves.getFirst(), hit.doc);
      }
    }
  }

  private static void facet(IndexSearcher searcher, SubstringFacet facet, Query query)
      throws IOException {
    facet.top(searcher, query, 10);
    for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
      SubstringFacet.Segment segment = facet.in(leaf);
      for (int doc = 0; doc < leaf.reader().maxDoc(); doc += 7) {
        segment.advanceExact(doc);
      }
    }
  }

  private static void read(DirectoryReader reader, Random random) throws IOException {
    SubstringStats.of(reader, FIELD);
    for (LeafReaderContext leaf : reader.leaves()) {
      int maxDoc = leaf.reader().maxDoc();
      BinaryDocValues all = leaf.reader().getBinaryDocValues(FIELD);
      for (int last = -1; all.nextDoc() != DocIdSetIterator.NO_MORE_DOCS; last = all.docID()) {
        assertTrue("documents ascend", last < all.docID() && all.docID() < maxDoc);
      }
      SubstringValues values = SubstringValues.of(leaf.reader(), FIELD);
      for (int doc = 0, step = 1 + random.nextInt(3); doc < maxDoc; doc += step) {
        values.advanceExact(doc);
        values.strings();
      }
    }
  }

  private static void check(DirectoryReader reader, Random random) throws IOException {
    // CheckIndex calls checkIntegrity too, but takes much longer.
    if (random.nextInt(4) > 0) {
      for (LeafReaderContext leaf : reader.leaves()) {
        leaf.reader().checkIntegrity();
      }
      return;
    }
    try (CheckIndex checker = new CheckIndex(reader.directory())) {
      checker.setThreadCount(1);
      checker.setFailFast(true);
      assertTrue(checker.checkIndex().clean);
    }
  }

  private static void merge(DirectoryReader reader, Random random) throws IOException {
    // Full trees are copied under the small budget, and built again under the large one.
    withBudget(
        random.nextBoolean() ? 1 << 20 : 32 << 20,
        () -> {
          try (Directory target = new ByteBuffersDirectory();
              IndexWriter writer = new IndexWriter(target, config(0).setCommitOnClose(false))) {
            writer.addIndexes(
                reader.leaves().stream()
                    .map(leaf -> (CodecReader) leaf.reader())
                    .toArray(CodecReader[]::new));
          }
        });
  }

  private static <T> T any(List<T> options, Random random) {
    return options.get(random.nextInt(options.size()));
  }

  private static List<SubstringQuery> queries() {
    List<SubstringQuery> queries = new ArrayList<>();
    for (String text : List.of("", "e", "an", "node-1", "job=", "b=12", "7 timed out", "диск")) {
      queries.add(SubstringQuery.contains(FIELD, text));
      queries.add(SubstringQuery.suffix(FIELD, text));
    }
    for (String pattern :
        List.of("*node*job*out*", "*e*e*", "*1*=*2*", "node-?1*r", "*-2*t*", "*a*a", "*o*1* *")) {
      queries.add(SubstringQuery.wildcard(FIELD, pattern));
    }
    for (String pattern :
        List.of("job=[0-4]+ ", "[0-9]{5}", "^node-(1|2.) ", "(peer|out)$", "e.[dt]", "\\b1.*t")) {
      queries.add(SubstringQuery.extendedRegexp(FIELD, pattern));
    }
    queries.add(SubstringQuery.contains(FIELD, "e").ranked());
    queries.add(SubstringQuery.prefix(FIELD, "node-2"));
    queries.add(SubstringQuery.exact(FIELD, line(9)));
    queries.add(SubstringQuery.exactAnyOf(FIELD, List.of("", "banana", line(1))));
    queries.add(SubstringQuery.anyOf(FIELD, "1", "12", "peer", "😀", "nab", "long long"));
    queries.add(SubstringQuery.regexp(FIELD, ".*=<10-5000> .*&~(.*out)"));
    queries.add(SubstringQuery.fuzzy(FIELD, "rest by pear", 2));
    queries.add(SubstringQuery.range(FIELD, "b", "node-2", true, false));
    for (SubstringQuery query : List.copyOf(queries)) {
      queries.addAll(List.of(query, query.ignoreCase(), query.wholeWord()));
    }
    return queries;
  }

  private static List<IndexImage> indexes() {
    List<String> few = List.of("banana", "nab", "banana", "", "é😀 a=1");
    IntFunction<List<String>> single = id -> List.of(line(id % 9 == 0 ? id % 99 : id));
    IntFunction<List<String>> mixed =
        id ->
            switch (id % 10) {
              case 0, 1 -> List.of();
              case 2 -> List.of(line(id), "", line(-id));
              default -> id == 505 ? List.of("long ".repeat(4000)) : single.apply(id);
            };
    try {
      List<IndexImage> indexes = new ArrayList<>();
      indexes.add(build(few.size(), id -> List.of(few.get(id)), 32 << 20, 0));
      indexes.add(build(40, mixed, 32 << 20, 0));
      indexes.add(build(700, single, 32 << 20, 0));
      indexes.add(build(1000, mixed, 1 << 20, 0)); // Several trees, and a block that is scanned.
      indexes.add(build(40, mixed, 32 << 20, 1 << 20)); // No tree.
      // Lucene opens no index of a later version than its own.
      for (int version = 1; Version.LATEST.onOrAfter(Version.fromBits(10, 5, 0)); version++) {
        URL released = IndexFuzzer.class.getResource("index-version-" + version);
        if (released == null) {
          break;
        }
        try (Directory directory = new NIOFSDirectory(Path.of(released.toURI()))) {
          indexes.add(new IndexImage(directory));
        }
      }
      return indexes;
    } catch (IOException | URISyntaxException e) {
      throw new AssertionError(e);
    }
  }

  private static IndexImage build(
      int documents, IntFunction<List<String>> values, long budget, long minTreeBytes)
      throws IOException {
    Directory directory = new ByteBuffersDirectory();
    withBudget(
        budget,
        () -> {
          try (IndexWriter writer = new IndexWriter(directory, config(minTreeBytes))) {
            for (int id = 0; id < documents; id++) {
              Document document = new Document();
              document.add(new NumericDocValuesField(ID, id));
              if (!values.apply(id).isEmpty() || id % 2 == 1) {
                document.add(new SubstringField(FIELD, values.apply(id)));
              }
              writer.addDocument(document);
            }
          }
        });
    return new IndexImage(directory);
  }

  private static IndexWriterConfig config(long minTreeBytes) {
    IndexWriterConfig config = new IndexWriterConfig();
    return config
        .setCodec(SubstringCodec.wrap(config.getCodec(), minTreeBytes))
        .setUseCompoundFile(false)
        .setMergeScheduler(new SerialMergeScheduler());
  }

  private interface Writing {
    void run() throws IOException;
  }

  private static void withBudget(long budget, Writing writing) throws IOException {
    long before = SubstringCodec.getMemoryBudget();
    SubstringCodec.setMemoryBudget(budget);
    try {
      writing.run();
    } finally {
      SubstringCodec.setMemoryBudget(before);
    }
  }

  /** Returns a line like those of the released indexes, so that the same queries serve for all. */
  private static String line(int seed) {
    Random random = new Random(seed * 7919L);
    return "node-"
        + random.nextInt(40)
        + " job="
        + random.nextInt(100_000)
        + " "
        + any(EVENTS, random);
  }
}
