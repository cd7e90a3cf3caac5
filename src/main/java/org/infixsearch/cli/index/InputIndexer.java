package org.infixsearch.cli.index;

import java.io.IOException;
import java.util.function.Consumer;
import org.infixsearch.cli.console.ProgressBar;
import org.infixsearch.cli.input.Bookmark;
import org.infixsearch.cli.input.FileStamp;
import org.infixsearch.cli.input.Input;
import org.infixsearch.cli.input.LineReader;
import org.infixsearch.cli.input.TextLayout;
import org.infixsearch.cli.unpack.Unpacker;

/** Adds the new lines of inputs to the index, and keeps the catalog true at every commit. */
final class InputIndexer {
  private final LineWriter writer;
  private final Catalog catalog;
  private final ProgressBar progress;
  private long linesAdded;
  private int filesRead;
  private long bytesDone;

  InputIndexer(LineWriter writer, ProgressBar progress) {
    this.writer = writer;
    this.catalog = writer.catalog();
    this.progress = progress;
  }

  long linesAdded() {
    return linesAdded;
  }

  int filesRead() {
    return filesRead;
  }

  /** Reads an input on from the entry's bookmark if it still begins as it did, else afresh. */
  void read(Input input, CatalogEntry entry) throws IOException {
    if (!readOn(input, entry)) {
      writer.delete(entry);
      readOn(input, catalog.newEntry(input.name(), entry.options()));
    }
  }

  /** Returns false, having changed nothing, if the entry's lines are no longer the input's. */
  private boolean readOn(Input input, CatalogEntry entry) throws IOException {
    Bookmark bookmark = entry.bookmark();
    try (Unpacker files = input.open(entry.options())) {
      LineReader reader =
          files.isArchive() ? null : new LineReader(files.content(), entry.options());
      if (bookmark.lastLine() > 0 && (reader == null || !reader.resume(bookmark))) {
        return false;
      }
      if (bookmark.unfinished()) {
        writer.deleteUnfinished(entry.id());
      }
      if (reader == null) {
        readArchive(input, entry, files);
      } else {
        Bookmark end = addLines(entry, files, reader, now -> catalog.put(input.key(), now));
        catalog.put(
            input.key(), entry.with(end.failure() == null ? input.stamp() : FileStamp.NONE, end));
        if (input.isStream() && end.isText() && end.lastLine() == 0) {
          catalog.remove(input.key());
        }
      }
      bytesDone += Math.max(input.size(), files.storedBytesRead());
      return true;
    }
  }

  /** A damaged archive is not read again until it changes: the catalog remembers what was wrong. */
  private void readArchive(Input input, CatalogEntry entry, Unpacker files) throws IOException {
    Bookmark archive = Bookmark.start(TextLayout.Layout.ARCHIVE);
    catalog.put(input.key(), entry.with(FileStamp.NONE, archive));
    files.forEach(
        (path, content) -> {
          CatalogEntry member = catalog.newEntry(path.encode(), entry.options());
          LineReader reader = new LineReader(content, entry.options());
          addLines(member, files, reader, now -> catalog.putMember(input.key(), now));
          return true;
        });
    catalog.put(
        input.key(), entry.with(files.mayRetry() ? FileStamp.NONE : input.stamp(), archive));
  }

  /** Adds a file's lines, and has its entry recorded before each commit and at the end. */
  private Bookmark addLines(
      CatalogEntry entry, Unpacker files, LineReader reader, Consumer<CatalogEntry> record)
      throws IOException {
    long linesBefore = linesAdded;
    for (String line = reader.next(); line != null; line = reader.next()) {
      if (reader.unfinished()) {
        writer.addUnfinished(entry.id(), reader.number(), line);
      } else {
        writer.add(entry.id(), reader.number(), line);
      }
      linesAdded++;
      progress.readUpTo(bytesDone + files.storedBytesRead());
      if (writer.isFull()) {
        record.accept(entry.with(FileStamp.NONE, reader.bookmark()));
        writer.commit();
        progress.indexedAllRead();
      }
    }
    Bookmark end = reader.bookmark();
    record.accept(entry.with(FileStamp.NONE, end));
    filesRead += linesAdded > linesBefore || (!end.binary() && end.failure() == null) ? 1 : 0;
    return end;
  }
}
