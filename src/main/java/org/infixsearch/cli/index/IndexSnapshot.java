package org.infixsearch.cli.index;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexNotFoundException;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.SubstringValues;
import org.jspecify.annotations.Nullable;

/**
 * One commit of an index: its lines and its catalog. It takes no lock and no writer disturbs it.
 *
 * @lucene.internal
 */
public final class IndexSnapshot implements Closeable {
  private final @Nullable Directory directory;
  private final IndexReader reader;
  private final IndexSearcher searcher;
  private final Catalog catalog;
  private @Nullable Map<Long, List<LineRun>> runs;
  private @Nullable SubstringValues texts;
  private int lastSegment;
  private int lastDoc;

  private IndexSnapshot(
      @Nullable Directory directory, IndexReader reader, Map<String, String> data) {
    this.directory = directory;
    this.reader = reader;
    searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    this.catalog = new Catalog(data);
  }

  public static IndexSnapshot empty() throws IOException {
    return new IndexSnapshot(null, new MultiReader(), Map.of());
  }

  public static IndexSnapshot open(IndexFolder folder) throws IOException {
    Directory directory = folder.open();
    try {
      if (isUnborn(directory)) {
        return new IndexSnapshot(directory, new MultiReader(), Map.of());
      }
      DirectoryReader reader = DirectoryReader.open(directory);
      return new IndexSnapshot(directory, reader, reader.getIndexCommit().getUserData());
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(directory);
      throw e;
    }
  }

  /**
   * Whether the first writer has yet to make its first, empty commit. With segments and no commit
   * the index is damaged, and opening it throws {@link IndexNotFoundException}.
   */
  private static boolean isUnborn(Directory directory) throws IOException {
    return Arrays.stream(directory.listAll())
        .noneMatch(file -> file.startsWith("segments") || file.startsWith("_"));
  }

  public IndexReader reader() {
    return reader;
  }

  public IndexSearcher searcher() {
    return searcher;
  }

  public Catalog catalog() {
    return catalog;
  }

  /** Where the lines of a catalog entry are, in line order. */
  public List<LineRun> runsOf(CatalogEntry entry) throws IOException {
    if (runs == null) {
      runs = LineRun.readAll(reader);
    }
    return runs.getOrDefault(entry.id(), List.of());
  }

  /** The query for all lines of some catalog entries. */
  public Query linesOf(List<CatalogEntry> entries) {
    if (entries.stream().mapToLong(entry -> entry.bookmark().lines()).sum() == reader.numDocs()) {
      return MatchAllDocsQuery.INSTANCE;
    }
    List<BytesRef> owners = new ArrayList<>();
    for (CatalogEntry entry : entries) {
      owners.add(LineWriter.owner(entry.id()).bytes());
      owners.add(LineWriter.unfinishedOwner(entry.id()).bytes());
    }
    return new TermInSetQuery(LineWriter.OWNER, owners);
  }

  /** Reads a line back. Any order works, and that of a run is fastest. */
  public String text(LineRun run, int doc) throws IOException {
    LeafReader leaf = reader.leaves().get(run.segment()).reader();
    if (texts == null || run.segment() != lastSegment || doc <= lastDoc) {
      texts = SubstringValues.of(leaf, LineWriter.TEXT);
    }
    lastSegment = run.segment();
    lastDoc = doc;
    if (!texts.advanceExact(doc)) {
      throw new CorruptIndexException("document " + doc + " has no text", leaf.toString());
    }
    return texts.bytes(0).utf8ToString();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, directory);
  }
}
