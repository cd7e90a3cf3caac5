package org.infixsearch.bench.keystroke;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.SubstringField;
import org.infixsearch.SubstringQuery;
import org.infixsearch.SubstringValues;
import org.infixsearch.bench.corpus.PeerCaseFolding;
import org.infixsearch.bench.engines.IndexKind;
import org.infixsearch.bench.engines.Trigrams;

/** A search box on a Lucene index of one segment. It is built unless its folder has it already. */
public final class LuceneBox implements SearchBox, Closeable {
  private static final int RAM_BUFFER_MEGABYTES = 256;

  private final Directory directory;
  private final DirectoryReader reader;
  private final IndexSearcher searcher;
  private final Function<String, Query> query;

  private LuceneBox(
      Path folder,
      List<String> lines,
      IndexKind kind,
      Function<String, Field> field,
      Function<String, Query> query)
      throws IOException {
    this.query = query;
    directory = new MMapDirectory(folder);
    if (!DirectoryReader.indexExists(directory)) {
      IndexWriterConfig config = kind.newConfig().setRAMBufferSizeMB(RAM_BUFFER_MEGABYTES);
      try (IndexWriter writer = new IndexWriter(directory, config.setCommitOnClose(false))) {
        for (String line : lines) {
          writer.addDocument(List.of(field.apply(line)));
        }
        writer.forceMerge(1);
        writer.commit();
      }
    }
    reader = DirectoryReader.open(directory);
    searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
  }

  public static LuceneBox infix(Path folder, List<String> lines) throws IOException {
    return new LuceneBox(
        folder,
        lines,
        IndexKind.INFIX,
        line -> new SubstringField(IndexKind.FIELD, line),
        typed -> SubstringQuery.contains(IndexKind.FIELD, typed).ignoreCase().ranked());
  }

  /**
   * Lower-cased trigrams with positions and norms, in the order of BM25. One or two letters are a
   * prefix of grams, whose hits come in no order.
   */
  public static LuceneBox trigrams(Path folder, List<String> lines) throws IOException {
    return new LuceneBox(
        folder,
        lines,
        IndexKind.POSITIONAL,
        line ->
            new TextField(
                IndexKind.FIELD, PeerCaseFolding.of(line) + Trigrams.PADDING, Field.Store.NO),
        Trigrams::phrase);
  }

  @Override
  public int search(String typed, boolean counts) throws IOException {
    return top(typed, counts).length;
  }

  private ScoreDoc[] top(String typed, boolean counts) throws IOException {
    return counts
        ? searcher.search(query.apply(typed), TOP).scoreDocs
        : searcher.search(query.apply(typed), new TopScoreDocCollectorManager(TOP, TOP)).scoreDocs;
  }

  /** Returns the best lines of a box that {@link #infix} made. */
  public List<String> lines(String typed, boolean counts) throws IOException {
    List<String> lines = new ArrayList<>();
    for (ScoreDoc hit : top(typed, counts)) {
      lines.addAll(SubstringValues.read(reader, IndexKind.FIELD, hit.doc));
    }
    return lines;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, directory);
  }
}
