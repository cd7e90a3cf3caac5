package org.infixsearch;

import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.SearcherManager;
import org.infixsearch.testing.Oracle;
import org.infixsearch.testing.Snapshot;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** Threads that share a segment, a query or a writer agree with the oracle. */
public class ConcurrencyTest extends SubstringTestCase {
  private static final int THREADS = 3;

  public void testOneSearchSplitWithinASegment() throws Exception {
    assumeLucene(10, 0);
    Method partitioning =
        IndexSearcher.class.getMethod("slices", List.class, int.class, int.class, boolean.class);
    SubstringCodec.setMemoryBudget(random().nextBoolean() ? SMALLEST_BUDGET : 64 << 20);
    Map<Integer, List<String>> model = model(Texts.LOGS, 0, 4000);
    int partition = 100 + random().nextInt(1500);
    try (ExecutorService pool = Executors.newFixedThreadPool(THREADS)) {
      IndexSearcher searcher =
          new IndexSearcher(indexInTrees(model), pool) {
            @Override
            protected LeafSlice[] slices(List<LeafReaderContext> leaves) {
              try {
                return (LeafSlice[]) partitioning.invoke(null, leaves, partition, 1, true);
              } catch (ReflectiveOperationException e) {
                throw new AssertionError(e);
              }
            }
          };
      searcher.setQueryCache(null);
      assertTrue(searcher.getSlices().length > 1);
      Snapshot snapshot = new Snapshot(forkRandom(), searcher, FIELD, model);
      snapshot.assertSound(atLeast(30));
      snapshot.assertOccurrences(Oracle.contains(FIELD, "0"));
    }
  }

  public void testThreadsShareFreshQueriesAndOneReader() throws Exception {
    Map<Integer, List<String>> model = model(Texts.FOUR_LETTERS, 0, 1000);
    DirectoryReader reader = indexInTrees(model);
    List<Oracle> oracles =
        Stream.generate(snapshot(reader, model).patterns()::next).limit(atLeast(30)).toList();
    List<Callable<Void>> searchers = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      Snapshot snapshot = new Snapshot(forkRandom(), uncached(reader), FIELD, model);
      searchers.add(
          () -> {
            for (Oracle oracle : oracles) {
              snapshot.assertEveryWay(oracle);
            }
            return null;
          });
    }
    runTogether(searchers);
  }

  /** An id is never reused, so whichever documents a reader sees, their values are known. */
  public void testThreadsIndexDeleteMergeReopenAndSearch() throws Exception {
    SubstringCodec.setMemoryBudget(SMALLEST_BUDGET);
    Map<Integer, List<String>> all = model(Texts.LOGS, 0, atLeast(1500));
    Map<Integer, List<String>> kept = new ConcurrentHashMap<>(all);
    IndexWriterConfig config =
        randomConfig()
            .setMaxBufferedDocs(20 + random().nextInt(200))
            .setMergeScheduler(new ConcurrentMergeScheduler());
    IndexWriter writer = closing(new IndexWriter(closing(newDirectory()), config));
    SearcherManager searchers = closing(new SearcherManager(writer, null));
    AtomicInteger nextId = new AtomicInteger();
    List<Callable<Void>> tasks = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      Random random = forkRandom();
      tasks.add(
          () -> {
            for (int id; (id = nextId.getAndIncrement()) < all.size(); ) {
              writer.addDocument(document(id, all.get(id)));
              if (random.nextInt(10) == 0) {
                writer.deleteDocuments(id(id));
                kept.remove(id);
              }
              switch (random.nextInt(300)) {
                case 0 -> writer.forceMerge(2, false);
                case 1 -> writer.commit();
                case 2, 3, 4, 5 -> search(searchers, all, random);
                default -> {}
              }
            }
            return null;
          });
    }
    runTogether(tasks);
    snapshot(closing(DirectoryReader.open(writer)), kept).assertSound(10);
  }

  private static void search(
      SearcherManager searchers, Map<Integer, List<String>> all, Random random) throws IOException {
    searchers.maybeRefresh();
    IndexSearcher searcher = searchers.acquire();
    try {
      Map<Integer, List<String>> visible = new TreeMap<>(all);
      visible.keySet().retainAll(Snapshot.liveIds(searcher.getIndexReader()));
      new Snapshot(random, searcher, FIELD, visible).assertSound(2);
    } finally {
      searchers.release(searcher);
    }
  }
}
