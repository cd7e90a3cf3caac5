package org.infixsearch.cli.index;

import static org.infixsearch.cli.console.DisplayText.count;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.console.ProgressBar;
import org.infixsearch.cli.input.Bookmark;
import org.infixsearch.cli.input.FileStamp;
import org.infixsearch.cli.input.Input;
import org.infixsearch.cli.input.LineReader;
import org.infixsearch.cli.input.ReadOptions;
import org.infixsearch.cli.input.TextLayout;
import org.infixsearch.cli.unpack.Unpacker;

/**
 * Brings the index up to date with some inputs, indexing only what is new.
 *
 * <p>First each changed file is paired with the catalog entry that it most likely continues: its
 * own, or after log rotation that of another name. The pairing is only a guess. Then each file is
 * read, and the lines of its entry are kept only if the file still begins with the very bytes they
 * came from.
 *
 * <p>The catalog describes the lines at every commit, so a run that is killed has done part of the
 * work and the next one does the rest.
 *
 * @lucene.internal
 */
public final class IndexUpdate {
  private final LineWriter writer;
  private final Catalog catalog;
  private final ReadOptions.Request request;
  private final ProgressBar progress;
  private long linesAdded;
  private int filesRead;
  private long bytesDone;

  public IndexUpdate(LineWriter writer, ReadOptions.Request request, Invocation invocation) {
    this.writer = writer;
    this.catalog = writer.catalog();
    this.request = request;
    this.progress = new ProgressBar(invocation);
  }

  /**
   * Reads the inputs that have changed and drops the entries whose keys are {@code gone}. Returns a
   * summary for the user, which counts a last line again when its file has changed.
   */
  public String run(List<Input> inputs, Predicate<String> gone) throws IOException {
    List<String> missing = catalog.keys().stream().filter(gone).toList();
    List<Input> changed =
        inputs.stream().filter(input -> !catalog.isCurrent(input, request)).toList();
    boolean endless = changed.stream().anyMatch(Input::isStream);
    try (progress) {
      progress.start(endless ? 0 : changed.stream().mapToLong(Input::size).sum());
      for (Map.Entry<Input, CatalogEntry> pair : pairUp(changed, missing).entrySet()) {
        Input input = pair.getKey();
        CatalogEntry entry = pair.getValue();
        if (!readOn(input, entry)) {
          writer.delete(entry);
          readOn(input, catalog.newEntry(input.name(), entry.options()));
        }
      }
      writer.commit();
    }
    int unchanged = inputs.size() - changed.size();
    return ("Indexed " + count(linesAdded, "line") + " from " + count(filesRead, "file"))
        + (unchanged > 0 ? "; " + count(unchanged, "file") + " unchanged" : "")
        + (missing.isEmpty() ? "" : "; " + count(missing.size(), "file") + " gone")
        + ".\n";
  }

  /**
   * Puts an entry for each input in the catalog, and deletes the lines of old entries that no input
   * continues.
   */
  private Map<Input, CatalogEntry> pairUp(List<Input> changed, List<String> missing)
      throws IOException {
    Map<Input, CatalogEntry> pairs = new LinkedHashMap<>();
    Map<String, CatalogEntry> released = new HashMap<>();
    for (String key : missing) {
      release(key, released);
    }
    for (Input input : changed) {
      pairs.put(input, catalog.newEntry(input.name(), catalog.optionsOf(input, request)));
      release(input.key(), released);
    }
    findContinued(changed, released)
        .forEach((input, old) -> pairs.put(input, old.continuedAs(input.name(), request)));
    pairs.forEach((input, entry) -> catalog.put(input.key(), entry));
    for (CatalogEntry entry : released.values()) {
      writer.delete(entry);
    }
    return pairs;
  }

  /** Takes an entry out of the catalog. An archive is never continued, so its lines go at once. */
  private void release(String key, Map<String, CatalogEntry> released) throws IOException {
    for (CatalogEntry member : catalog.removeMembers(key)) {
      writer.delete(member);
    }
    CatalogEntry entry = catalog.remove(key);
    if (entry != null && !entry.bookmark().archive()) {
      released.put(key, entry);
    }
  }

  /**
   * Pairs files with the entries that have the same head checksum, and removes those from {@code
   * released}.
   */
  private static Map<Input, CatalogEntry> findContinued(
      List<Input> changed, Map<String, CatalogEntry> released) {
    Map<Input, CatalogEntry> continued = new HashMap<>();
    Map<Input, Long> strangers = new LinkedHashMap<>();
    for (Input input : changed) {
      if (!input.isStream() && !released.isEmpty()) {
        long head = headOf(input);
        CatalogEntry own = released.get(input.key());
        if (own != null && own.bookmark().head() == head) {
          continued.put(input, own);
          released.remove(input.key());
        } else if (head != Bookmark.NO_HEAD) {
          strangers.put(input, head);
        }
      }
    }
    Map<Long, Deque<String>> keysByHead = new HashMap<>();
    released.forEach(
        (key, entry) ->
            keysByHead.computeIfAbsent(entry.bookmark().head(), h -> new ArrayDeque<>()).add(key));
    strangers.forEach(
        (input, head) -> {
          Deque<String> keys = keysByHead.get(head);
          CatalogEntry own = released.get(input.key());
          if (keys != null && !keys.isEmpty()) {
            continued.put(input, released.remove(keys.remove()));
          } else if (own != null && own.bookmark().head() == Bookmark.NO_HEAD) {
            continued.put(input, released.remove(input.key()));
          }
        });
    return continued;
  }

  private static long headOf(Input input) {
    try (Unpacker files = input.open(ReadOptions.DEFAULT)) {
      return files.isArchive()
          ? Bookmark.NO_HEAD
          : new LineReader(files.content(), ReadOptions.DEFAULT).bookmark().head();
    }
  }

  /**
   * Reads an input on from the entry's bookmark. Returns false, having changed nothing, if it no
   * longer begins as it did.
   */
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
