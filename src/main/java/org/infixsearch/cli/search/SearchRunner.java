package org.infixsearch.cli.search;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.store.LockObtainFailedException;
import org.infixsearch.cli.console.DisplayText;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.console.Messages;
import org.infixsearch.cli.index.Catalog;
import org.infixsearch.cli.index.CatalogFile;
import org.infixsearch.cli.index.IndexFolder;
import org.infixsearch.cli.index.IndexSnapshot;
import org.infixsearch.cli.index.IndexUpdate;
import org.infixsearch.cli.index.IndexedFile;
import org.infixsearch.cli.index.LineWriter;
import org.infixsearch.cli.input.Bookmark;
import org.infixsearch.cli.input.Input;
import org.infixsearch.cli.input.InputFinder;
import org.infixsearch.cli.input.NameFilter;
import org.infixsearch.cli.input.Omissions;
import org.infixsearch.cli.input.ReadRequest;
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

  /** The snapshot to search, and whether this search has just brought it up to date. */
  private record Prepared(IndexSnapshot snapshot, boolean updated) {}

  public SearchRunner(IndexFolder folder, Report report, Invocation invocation) {
    this.folder = folder;
    this.report = report;
    this.invocation = invocation;
    this.messages = invocation.messages();
  }

  /** Searches all that is in the index, as it was indexed. Returns whether anything was found. */
  public boolean inIndex(NameFilter filter) throws IOException {
    try (IndexSnapshot snapshot = IndexSnapshot.open(folder)) {
      List<Source> all = new ArrayList<>();
      Set<String> stale = new HashSet<>();
      for (IndexedFile file : IndexedFile.list(snapshot.catalog(), invocation.environment())) {
        Bookmark bookmark = file.source().bookmark();
        boolean wanted = filter.accepts(file.indexedAs(), file.member());
        // A changed or damaged archive may have wanted members that the index lacks.
        boolean inArchive =
            !file.member().names().isEmpty() && filter.entersArchive(file.indexedAs());
        if (!filter.entersFoldersOf(file.indexedAs()) || !(wanted || inArchive)) {
          continue;
        }
        if (file.stale()) {
          stale.add(file.input());
        }
        Omissions omissions =
            file.stale() ? bookmark.omissions().withoutFailure() : bookmark.omissions();
        if (wanted && !bookmark.binary()) {
          omissions.report(file.name(), messages);
          all.add(new Source.Indexed(file.name(), file.source()));
        } else {
          omissions.reportFailure(file.name(), messages);
        }
      }
      if (!stale.isEmpty()) {
        messages.notice(
            DisplayText.count(stale.size(), "file")
                + " may be out of date in the index; a search with paths updates them");
      }
      return report.print(snapshot, all);
    }
  }

  /** Searches the paths as they are now. Returns whether anything was found. */
  public boolean inPaths(List<String> paths, NameFilter filter, ReadRequest request)
      throws IOException {
    InputFinder found =
        new InputFinder(paths, filter, IndexFolder::isMarker, invocation.environment(), messages);
    List<Input> files = found.inputs().stream().filter(input -> !input.isStream()).toList();
    // Each step has a method of its own, so that its copy of the catalog is garbage before the
    // next.
    Prepared prepared = openIfCurrent(found, files, request);
    if (prepared == null) {
      prepared = update(found, files, request);
    }
    try (IndexSnapshot snapshot = prepared.snapshot()) {
      return report(found, snapshot, request, prepared.updated());
    }
  }

  /** Returns null if the index needs an update for these files. */
  private @Nullable Prepared openIfCurrent(
      InputFinder found, List<Input> files, ReadRequest request) throws IOException {
    boolean onlyStreams = files.isEmpty() && !found.hasRoots();
    IndexSnapshot snapshot =
        onlyStreams || !folder.exists() ? IndexSnapshot.empty() : IndexSnapshot.open(folder);
    boolean current = false;
    try {
      Catalog catalog = snapshot.catalog();
      current =
          files.stream().allMatch(input -> catalog.isCurrent(input, request))
              && catalog.missingFrom(found).isEmpty();
      return current ? new Prepared(snapshot, false) : null;
    } finally {
      if (!current) {
        snapshot.close();
      }
    }
  }

  private Prepared update(InputFinder found, List<Input> files, ReadRequest request)
      throws IOException {
    try (LineWriter writer = tryToWrite()) {
      if (writer != null) {
        new IndexUpdate(writer, request, invocation.environment(), messages)
            .run(files, writer.catalog().missingFrom(found));
      }
      // Opened under the lock, so that it is our commit and not the next writer's.
      return new Prepared(
          folder.exists() ? IndexSnapshot.open(folder) : IndexSnapshot.empty(), writer != null);
    }
  }

  /**
   * Returns null if the index cannot be written. The search then scans, which is slower but still
   * correct.
   */
  private @Nullable LineWriter tryToWrite() throws IOException {
    String obstacle;
    try {
      return LineWriter.open(folder);
    } catch (LockObtainFailedException e) {
      obstacle = "another infix is writing to " + folder.name();
    } catch (FileSystemException e) {
      obstacle = "cannot write to " + folder.name() + " (" + DisplayText.reason(e) + ")";
    }
    messages.notice(obstacle + "; reading new and changed files without the index");
    return null;
  }

  private boolean report(
      InputFinder found, IndexSnapshot snapshot, ReadRequest request, boolean updated)
      throws IOException {

    Catalog catalog = snapshot.catalog();
    List<Source> all = new ArrayList<>();
    for (Input input : found.inputs()) {
      if (!input.isStream() && (updated || catalog.isCurrent(input, request))) {
        for (CatalogFile file : catalog.textFilesOf(input, found, messages)) {
          all.add(new Source.Indexed(file.member().under(input.name()), file.entry()));
        }
      } else {
        all.add(new Source.Unindexed(input, catalog.optionsOf(input, request), found));
      }
    }
    return report.print(snapshot, all);
  }
}
