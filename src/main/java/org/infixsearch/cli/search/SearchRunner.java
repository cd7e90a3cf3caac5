package org.infixsearch.cli.search;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.LockObtainFailedException;
import org.infixsearch.cli.console.DisplayText;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.console.Messages;
import org.infixsearch.cli.index.Catalog;
import org.infixsearch.cli.index.CatalogEntry;
import org.infixsearch.cli.index.IndexFolder;
import org.infixsearch.cli.index.IndexSnapshot;
import org.infixsearch.cli.index.IndexUpdate;
import org.infixsearch.cli.index.IndexedFile;
import org.infixsearch.cli.index.LineWriter;
import org.infixsearch.cli.input.Encoding;
import org.infixsearch.cli.input.Input;
import org.infixsearch.cli.input.InputFinder;
import org.jspecify.annotations.Nullable;

/**
 * One search: decides for each input whether to use the index or a scan, and hands them to a
 * report.
 *
 * @lucene.internal
 */
public final class SearchRunner {
  private final IndexFolder folder;
  private final Report report;
  private final Invocation invocation;
  private final Messages messages;

  public SearchRunner(IndexFolder folder, Report report, Invocation invocation) {
    this.folder = folder;
    this.report = report;
    this.invocation = invocation;
    this.messages = invocation.messages();
  }

  /** Searches all that is in the index, as it was indexed. Returns whether anything was found. */
  public boolean inIndex() throws IOException {
    try (IndexSnapshot snapshot = IndexSnapshot.open(folder)) {

      List<Source> all = new ArrayList<>();
      int stale = 0;
      for (IndexedFile file : IndexedFile.list(snapshot.catalog(), invocation.environment())) {
        if (!file.source().bookmark().binary()) {
          file.source().bookmark().reportOmissions(file.name(), messages);
          all.add(new Source.Indexed(file.name(), file.source()));
          stale += file.isStale() ? 1 : 0;
        }
      }
      if (stale > 0) {
        messages.notice(
            DisplayText.count(stale, "file")
                + " may be out of date in the index; a search with paths updates them");
      }
      return report.print(snapshot, all);
    }
  }

  /** Searches the paths as they are now. Returns whether anything was found. */
  public boolean inPaths(List<String> paths, @Nullable Encoding requested) throws IOException {
    InputFinder found =
        new InputFinder(paths, IndexFolder::isMarker, invocation.environment(), messages);
    List<Input> files = found.inputs().stream().filter(input -> !input.isStream()).toList();
    boolean onlyStreams = files.isEmpty() && !found.hasRoots();
    try (IndexSnapshot snapshot =
        onlyStreams || !folder.exists() ? IndexSnapshot.empty() : IndexSnapshot.open(folder)) {
      Catalog catalog = snapshot.catalog();
      boolean current =
          files.stream().allMatch(input -> catalog.isCurrent(input, requested))
              && catalog.missingFrom(found).isEmpty();
      if (current) {
        return report(found, snapshot, requested, false);
      }
    }
    return updateAndReport(found, files, requested);
  }

  private boolean updateAndReport(
      InputFinder found, List<Input> files, @Nullable Encoding requested) throws IOException {
    LineWriter writer = tryToWrite();
    IndexSnapshot opened;
    try (writer) {
      if (writer != null) {
        new IndexUpdate(writer, requested, invocation.environment(), messages)
            .run(files, writer.catalog().missingFrom(found));
      }
      // Opened under the lock, so that it is our commit and not the next writer's.
      opened = folder.exists() ? IndexSnapshot.open(folder) : IndexSnapshot.empty();
    }
    try (IndexSnapshot snapshot = opened) {
      return report(found, snapshot, requested, writer != null);
    }
  }

  /**
   * Returns null if the index cannot be written. The search then scans, which is slower but still
   * correct.
   */
  private @Nullable LineWriter tryToWrite() throws IOException {
    String obstacle;
    try {
      return new LineWriter(folder, LineWriter.BUFFER_BYTES);
    } catch (LockObtainFailedException e) {
      obstacle = "another infix is writing to " + folder.name();
    } catch (FileSystemException e) {
      obstacle = "cannot write to " + folder.name() + " (" + DisplayText.reason(e) + ")";
    }
    messages.notice(obstacle + "; reading new and changed files without the index");
    return null;
  }

  private boolean report(
      InputFinder found, IndexSnapshot snapshot, @Nullable Encoding requested, boolean updated)
      throws IOException {

    Catalog catalog = snapshot.catalog();
    List<Source> all = new ArrayList<>();
    for (Input input : found.inputs()) {
      CatalogEntry entry = input.isStream() ? null : catalog.get(input.key());
      if (entry != null && (updated || entry.isCurrent(input, requested))) {
        entry.bookmark().reportOmissions(input.name(), messages);
        all.add(new Source.Indexed(input.name(), entry));
      } else {
        all.add(new Source.Unindexed(input, catalog.encodingOf(input, requested)));
      }
    }
    return report.print(snapshot, all);
  }
}
