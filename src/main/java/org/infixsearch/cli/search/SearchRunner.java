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
import org.infixsearch.cli.index.IndexFolder;
import org.infixsearch.cli.index.IndexSnapshot;
import org.infixsearch.cli.index.IndexUpdate;
import org.infixsearch.cli.index.IndexedFile;
import org.infixsearch.cli.index.LineWriter;
import org.infixsearch.cli.input.Bookmark;
import org.infixsearch.cli.input.Input;
import org.infixsearch.cli.input.InputFinder;
import org.infixsearch.cli.input.NameFilter;
import org.infixsearch.cli.input.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * One search: decides for each input whether to use the index or a scan, and hands them to a
 * report.
 *
 * @lucene.internal
 */
public record SearchRunner(IndexFolder folder, Report report, Invocation invocation) {
  /** What a command makes of its inputs. */
  public interface Report {
    /** Prints the report, and tells whether it found anything. */
    boolean print(IndexSnapshot snapshot, List<Source> sources) throws IOException;
  }

  /** Searches all that is in the index, as it was indexed. Returns whether anything was found. */
  public boolean inIndex(NameFilter filter) throws IOException {
    try (IndexSnapshot snapshot = IndexSnapshot.open(folder)) {
      Messages messages = invocation.messages();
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
        if (wanted && !bookmark.binary()) {
          bookmark.reportLines(file.name(), messages);
          all.add(new Source.Indexed(file.name(), file.source()));
        }
        if (file.stale()) {
          stale.add(file.input());
        } else {
          bookmark.reportFailure(file.name(), messages);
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
  public boolean inPaths(List<String> paths, NameFilter filter, ReadOptions.Request request)
      throws IOException {
    InputFinder found = new InputFinder(paths, filter, IndexFolder::isMarker, invocation);
    List<Input> files = found.inputs().stream().filter(input -> !input.isStream()).toList();
    try (IndexSnapshot snapshot = found.hasOnlyStreams() ? IndexSnapshot.empty() : openOrEmpty()) {
      Catalog catalog = snapshot.catalog();
      if (files.stream().allMatch(input -> catalog.isCurrent(input, request))
          && catalog.keys().stream().noneMatch(found::lacks)) {
        return report(found, snapshot, request, true);
      }
    }
    IndexSnapshot updated = update(found, files, request);
    try (IndexSnapshot snapshot = updated != null ? updated : openOrEmpty()) {
      return report(found, snapshot, request, updated != null);
    }
  }

  private IndexSnapshot openOrEmpty() throws IOException {
    return folder.exists() ? IndexSnapshot.open(folder) : IndexSnapshot.empty();
  }

  private @Nullable IndexSnapshot update(
      InputFinder found, List<Input> files, ReadOptions.Request request) throws IOException {
    try (LineWriter writer = tryToWrite()) {
      if (writer == null) {
        return null;
      }
      new IndexUpdate(writer, request, invocation).run(files, found::lacks);
      // Opened under the lock, so that it is our commit and not the next writer's.
      return IndexSnapshot.open(folder);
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
    invocation.messages().notice(obstacle + "; reading new and changed files without the index");
    return null;
  }

  private boolean report(
      InputFinder found, IndexSnapshot snapshot, ReadOptions.Request request, boolean current)
      throws IOException {
    Catalog catalog = snapshot.catalog();
    List<Source> all = new ArrayList<>();
    for (Input input : found.inputs()) {
      if (!input.isStream() && (current || catalog.isCurrent(input, request))) {
        for (Catalog.File file : catalog.textFilesOf(input, found, invocation.messages())) {
          all.add(new Source.Indexed(file.member().under(input.name()), file.entry()));
        }
      } else {
        all.add(new Source.Unindexed(input, catalog.optionsOf(input, request), found));
      }
    }
    return report.print(snapshot, all);
  }
}
