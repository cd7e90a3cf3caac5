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
import org.infixsearch.cli.output.LineSelection;
import org.infixsearch.cli.output.Printer;
import org.infixsearch.cli.output.ReportStyle;
import org.jspecify.annotations.Nullable;

/**
 * One search: decides for each input whether to use the index or a scan, and prints the results in
 * order.
 *
 * @lucene.internal
 */
public final class SearchRunner {
  private final IndexFolder folder;
  private final LineSelection selection;
  private final ReportStyle output;
  private final Invocation invocation;
  private final Messages messages;

  public SearchRunner(
      IndexFolder folder, LineSelection selection, ReportStyle output, Invocation invocation) {
    this.folder = folder;
    this.selection = selection;
    this.output = output;
    this.invocation = invocation;
    this.messages = invocation.messages();
  }

  /** Searches all that is in the index, as it was indexed. Returns whether a line was selected. */
  public boolean inIndex() throws IOException {
    try (IndexSnapshot snapshot = IndexSnapshot.open(folder)) {
      IndexSearch index = new IndexSearch(snapshot, selection);
      List<Searchable> all = new ArrayList<>();
      int stale = 0;
      for (IndexedFile file : IndexedFile.list(snapshot.catalog(), invocation.environment())) {
        if (!file.source().bookmark().binary()) {
          file.source().bookmark().reportOmissions(file.name(), messages);
          all.add(index.add(file.name(), file.source()));
          stale += file.isStale() ? 1 : 0;
        }
      }
      if (stale > 0) {
        messages.notice(
            DisplayText.count(stale, "file")
                + " may be out of date in the index; a search with paths updates them");
      }
      return report(index, all);
    }
  }

  /** Searches the paths as they are now. Returns whether a line was selected. */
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
    IndexSearch index = new IndexSearch(snapshot, selection);
    Catalog catalog = snapshot.catalog();
    List<Searchable> all = new ArrayList<>();
    for (Input input : found.inputs()) {
      CatalogEntry entry = input.isStream() ? null : catalog.get(input.key());
      if (entry != null && (updated || entry.isCurrent(input, requested))) {
        entry.bookmark().reportOmissions(input.name(), messages);
        all.add(index.add(input.name(), entry));
      } else {
        all.add(new InputScan(input, catalog.encodingOf(input, requested), selection, messages));
      }
    }
    return report(index, all);
  }

  private boolean report(IndexSearch index, List<Searchable> all) throws IOException {
    long total = 0;
    if (output.printsCount()) {
      boolean together = selection.limit() == Long.MAX_VALUE;
      total = together ? index.countAll() : 0;
      for (Searchable input : all) {
        total += !together || input instanceof InputScan ? input.count() : 0;
      }
      invocation.out().write(total + "\n");
      return total > 0;
    }
    Printer printer = output.printer(selection, invocation);
    for (Searchable input : all) {
      long selected = output.printsNames() ? input.count() : input.print(printer);
      if (output.printsNames() && selected > 0) {
        printer.file(input.name());
      }
      total += selected;
    }
    printer.flush();
    return total > 0;
  }
}
