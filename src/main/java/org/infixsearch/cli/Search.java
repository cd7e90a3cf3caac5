package org.infixsearch.cli;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.LockObtainFailedException;
import org.jspecify.annotations.Nullable;

/** One search: settles where the lines of each input come from, and reports on them in order. */
final class Search {
  private final IndexFolder folder;
  private final Selection selection;
  private final ReportStyle output;
  private final Invocation invocation;
  private final Messages messages;

  Search(IndexFolder folder, Selection selection, ReportStyle output, Invocation invocation) {
    this.folder = folder;
    this.selection = selection;
    this.output = output;
    this.invocation = invocation;
    this.messages = invocation.messages();
  }

  /** Searches all that is in the index, as it was indexed. Returns whether a line was selected. */
  boolean inIndex() throws IOException {
    try (Snapshot snapshot = Snapshot.open(folder)) {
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
            Wording.count(stale, "file")
                + " may be out of date in the index; a search with paths updates them");
      }
      return report(index, all);
    }
  }

  /** Searches the paths as they are now. Returns whether a line was selected. */
  boolean inPaths(List<String> paths, @Nullable Encoding requested) throws IOException {
    Survey survey = new Survey(paths, IndexFolder::isMarker, invocation.environment(), messages);
    List<Input> files = survey.inputs().stream().filter(input -> !input.isStream()).toList();
    boolean onlyStreams = files.isEmpty() && !survey.hasRoots();
    try (Snapshot snapshot =
        onlyStreams || !folder.exists() ? Snapshot.empty() : Snapshot.open(folder)) {
      Catalog catalog = snapshot.catalog();
      boolean current =
          files.stream().allMatch(input -> catalog.isCurrent(input, requested))
              && catalog.missingFrom(survey).isEmpty();
      if (current) {
        return report(survey, snapshot, requested, false);
      }
    }
    return updateAndReport(survey, files, requested);
  }

  private boolean updateAndReport(Survey survey, List<Input> files, @Nullable Encoding requested)
      throws IOException {
    LineWriter writer = tryToWrite();
    Snapshot opened;
    try (writer) {
      if (writer != null) {
        new Update(writer, requested, invocation.environment(), messages)
            .run(files, writer.catalog().missingFrom(survey));
      }
      // Opened under the lock, so that it is our commit and not the next writer's.
      opened = folder.exists() ? Snapshot.open(folder) : Snapshot.empty();
    }
    try (Snapshot snapshot = opened) {
      return report(survey, snapshot, requested, writer != null);
    }
  }

  /** A search does not need the index to be right, only to be quick. */
  private @Nullable LineWriter tryToWrite() throws IOException {
    String obstacle;
    try {
      return new LineWriter(folder, LineWriter.BUFFER_BYTES);
    } catch (LockObtainFailedException e) {
      obstacle = "another infix is writing to " + folder.name();
    } catch (FileSystemException e) {
      obstacle = "cannot write to " + folder.name() + " (" + Wording.reason(e) + ")";
    }
    messages.notice(obstacle + "; reading new and changed files without the index");
    return null;
  }

  private boolean report(
      Survey survey, Snapshot snapshot, @Nullable Encoding requested, boolean updated)
      throws IOException {
    IndexSearch index = new IndexSearch(snapshot, selection);
    Catalog catalog = snapshot.catalog();
    List<Searchable> all = new ArrayList<>();
    for (Input input : survey.inputs()) {
      Source source = input.isStream() ? null : catalog.get(input.key());
      if (source != null && (updated || source.isCurrent(input, requested))) {
        source.bookmark().reportOmissions(input.name(), messages);
        all.add(index.add(input.name(), source));
      } else {
        all.add(new Scan(input, catalog.encodingOf(input, requested), selection, messages));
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
        total += !together || input instanceof Scan ? input.count() : 0;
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
