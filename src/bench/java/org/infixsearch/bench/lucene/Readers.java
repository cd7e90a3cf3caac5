package org.infixsearch.bench.lucene;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.bench.corpus.BenchmarkException;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.Line;
import org.infixsearch.bench.search.Mode;
import org.infixsearch.bench.trial.Layout;

/** Opens indexes as the modes need them: mapped, for one thread, and without a query cache. */
final class Readers implements Closeable {
  /** Needs Linux and GNU dd. Smaller files are metadata, which an open reader has on the heap. */
  private static final String EVICT =
      "find \"$0\" -type f -size +8k -print0 | xargs -0 -I{} dd if={} iflag=nocache count=0 status=none";

  private record View(IndexKind index, boolean withDeletions) {}

  private final Corpus corpus;
  private final Layout layout;
  private final Map<View, IndexSearcher> warm = new HashMap<>();
  private final List<Closeable> resources = new ArrayList<>();

  Readers(Corpus corpus, Layout layout) {
    this.corpus = corpus;
    this.layout = layout;
  }

  IndexSearcher searcher(IndexKind index, Mode mode) throws IOException {
    if (mode == Mode.COLD) {
      return openCold(index.folder(corpus, layout));
    }
    View view = new View(index, mode == Mode.DELETED);
    IndexSearcher searcher = warm.get(view);
    if (searcher == null) {
      Directory directory = own(new MMapDirectory(index.folder(corpus, layout)));
      searcher =
          searcherOf(
              view.withDeletions
                  ? DirectoryReader.open(deleteSome(index, directory))
                  : DirectoryReader.open(directory));
      warm.put(view, searcher);
    }
    return searcher;
  }

  /** Returns a writer whose deletions are never committed, so the index can be used again. */
  private IndexWriter deleteSome(IndexKind index, Directory directory) throws IOException {
    IndexWriter writer =
        own(new IndexWriter(directory, index.newConfig().setMergePolicy(NoMergePolicy.INSTANCE)));
    for (int bucket = 0; bucket < Line.FIRST_KEPT_BUCKET; bucket++) {
      writer.deleteDocuments(IndexKind.bucketTerm(bucket));
    }
    return writer;
  }

  /**
   * The kernel does not evict a page that is mapped in and has been used. So all readers are
   * closed, and the files are evicted once a new one is open. It heeds hints, as OpenSearch's
   * readers do.
   */
  private IndexSearcher openCold(Path folder) throws IOException {
    close();
    MMapDirectory directory = own(new MMapDirectory(folder));
    directory.setReadAdvice(MMapDirectory.ADVISE_BY_CONTEXT);
    IndexSearcher searcher = searcherOf(DirectoryReader.open(directory));
    // Pages that opening the reader is still reading ahead would escape the first pass.
    for (int pass = 0; pass < 2; pass++) {
      Process evict = new ProcessBuilder("sh", "-c", EVICT, folder.toString()).inheritIO().start();
      if (evict.onExit().join().exitValue() != 0) {
        throw new BenchmarkException("dd could not evict the files in " + folder);
      }
    }
    return searcher;
  }

  private IndexSearcher searcherOf(DirectoryReader reader) {
    IndexSearcher searcher = new IndexSearcher(own(reader));
    searcher.setQueryCache(null);
    return searcher;
  }

  private <T extends Closeable> T own(T resource) {
    resources.addFirst(resource);
    return resource;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(resources);
    resources.clear();
    warm.clear();
  }
}
