package org.infixsearch.cli.index;

import java.io.IOException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.infixsearch.cli.console.Messages;
import org.infixsearch.cli.console.ProgressBar;
import org.infixsearch.cli.input.Bookmark;
import org.infixsearch.cli.input.FileStamp;
import org.infixsearch.cli.input.Input;
import org.infixsearch.cli.input.InputFiles;
import org.infixsearch.cli.input.LineReader;
import org.infixsearch.cli.input.ReadOptions;
import org.infixsearch.cli.unpack.ReadFailure;

/** Adds the new lines of inputs to the index, and keeps the catalog true at every commit. */
final class InputIndexer {
  private final LineWriter writer;
  private final Catalog catalog;
  private final ProgressBar progress;
  private final Messages messages;
  private long linesAdded;
  private int filesRead;
  private long bytesDone;

  InputIndexer(LineWriter writer, ProgressBar progress, Messages messages) {
    this.writer = writer;
    this.catalog = writer.catalog();
    this.progress = progress;
    this.messages = messages;
  }

  long linesAdded() {
    return linesAdded;
  }

  int filesRead() {
    return filesRead;
  }

  /** Reads an input on from the entry's bookmark if it still begins as it did, else afresh. */
  void read(Input input, CatalogEntry entry) throws IOException {
    long id = entry.id();
    ReadOptions options = entry.options();
    if (entry.bookmark().lastLine() > 0) {
      try (InputFiles files = new InputFiles(input, options)) {
        LineReader reader = files.isArchive() ? null : files.only();
        if (reader != null && reader.resume(entry.bookmark())) {
          if (entry.bookmark().unfinished()) {
            writer.deleteUnfinished(id);
          }
          readFile(input, id, options, files, reader);
          return;
        }
      }
      writer.delete(entry);
      id = catalog.newId();
    }
    try (InputFiles files = new InputFiles(input, options)) {
      if (files.isArchive()) {
        readArchive(input, id, options, files);
      } else {
        readFile(input, id, options, files, files.only());
      }
    }
  }

  private void readFile(
      Input input, long id, ReadOptions options, InputFiles files, LineReader reader)
      throws IOException {
    BiConsumer<FileStamp, Bookmark> record =
        (stamp, bookmark) ->
            catalog.put(input.key(), new CatalogEntry(id, input.name(), stamp, options, bookmark));
    addLines(id, files, reader, bookmark -> record.accept(FileStamp.NONE, bookmark));
    Bookmark end = reader.bookmark();
    record.accept(reader.failure() == null ? input.stamp() : FileStamp.NONE, end);
    if (input.isStream() && end.isText() && end.lastLine() == 0) {
      catalog.remove(input.key());
    }
    bytesDone += Math.max(input.size(), files.storedBytesRead());
  }

  /** A damaged archive is not read again until it changes: the catalog remembers what was wrong. */
  private void readArchive(Input input, long id, ReadOptions options, InputFiles files)
      throws IOException {
    catalog.put(
        input.key(), new CatalogEntry(id, input.name(), FileStamp.NONE, options, Bookmark.ARCHIVE));
    FileStamp stamp = input.stamp();
    int members = 0;
    for (LineReader reader = files.next(); reader != null; reader = files.next()) {
      int number = members++;
      long memberId = catalog.newId();
      String name = reader.member().encode();
      Consumer<Bookmark> record =
          bookmark ->
              catalog.putMember(
                  input.key(),
                  number,
                  new CatalogEntry(memberId, name, FileStamp.NONE, options, bookmark));
      addLines(memberId, files, reader, record);
      record.accept(reader.bookmark());
      ReadFailure failure = reader.failure();
      stamp = failure == null || failure.isPermanent() ? stamp : FileStamp.NONE;
    }
    catalog.put(input.key(), new CatalogEntry(id, input.name(), stamp, options, Bookmark.ARCHIVE));
    bytesDone += Math.max(input.size(), files.storedBytesRead());
  }

  /** Adds a file's lines, and has its progress recorded before each commit on the way. */
  private void addLines(long id, InputFiles files, LineReader reader, Consumer<Bookmark> record)
      throws IOException {
    long linesBefore = linesAdded;
    for (String line = reader.next(); line != null; line = reader.next()) {
      if (reader.unfinished()) {
        writer.addUnfinished(id, reader.number(), line);
      } else {
        writer.add(id, reader.number(), line);
      }
      linesAdded++;
      progress.readUpTo(bytesDone + files.storedBytesRead());
      if (writer.isFull()) {
        record.accept(reader.bookmark());
        writer.commit();
        progress.indexedAllRead();
      }
    }
    reader.reportGuess(messages);
    if (linesAdded > linesBefore || !(reader.bookmark().binary() || reader.failure() != null)) {
      filesRead++;
    }
  }
}
