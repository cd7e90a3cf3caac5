package org.infixsearch.cli.index;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexNotFoundException;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * One commit of an index: its lines and its catalog. It takes no lock and no writer disturbs it.
 *
 * @lucene.internal
 */
public final class IndexSnapshot implements Closeable {
  private final @Nullable Directory directory;
  private final IndexReader reader;
  private final Catalog catalog;
  private @Nullable Map<Long, List<LineRun>> runs;

  private IndexSnapshot(
      @Nullable Directory directory, IndexReader reader, Map<String, String> data) {
    this.directory = directory;
    this.reader = reader;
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
  public Query linesOf(List<CatalogEntry> entries) throws IOException {
    Set<Long> ids = new HashSet<>();
    long lines = 0;
    for (CatalogEntry entry : entries) {
      if (ids.add(entry.id())) {
        lines += runsOf(entry).stream().mapToLong(LineRun::length).sum();
      }
    }
    return lines == reader.numDocs() ? MatchAllDocsQuery.INSTANCE : LineRun.linesOf(ids, reader);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, directory);
  }
}
