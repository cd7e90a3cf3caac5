package org.infixsearch.cli.index;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.infixsearch.cli.console.Environment;
import org.infixsearch.cli.console.Messages;
import org.infixsearch.cli.console.ProgressBar;
import org.infixsearch.cli.input.Bookmark;
import org.infixsearch.cli.input.Encoding;
import org.infixsearch.cli.input.FileStamp;
import org.infixsearch.cli.input.Input;
import org.infixsearch.cli.input.LineReader;
import org.jspecify.annotations.Nullable;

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
  private final @Nullable Encoding requested;
  private final Environment environment;
  private final Messages messages;

  private long linesAdded;
  private int filesRead;
  private long bytesDone;

  /**
   * What an update did.
   *
   * @param linesAdded counts a last line again when its file has changed
   */
  public record Result(long linesAdded, int filesRead, int filesUnchanged, int filesRemoved) {}

  public IndexUpdate(
      LineWriter writer, @Nullable Encoding requested, Environment environment, Messages messages) {
    this.writer = writer;
    this.catalog = writer.catalog();
    this.requested = requested;
    this.environment = environment;
    this.messages = messages;
  }

  /** Reads the inputs that have changed and drops the entries whose keys are {@code missing}. */
  public Result run(List<Input> inputs, Collection<String> missing) throws IOException {
    List<Input> changed =
        inputs.stream().filter(input -> !catalog.isCurrent(input, requested)).toList();
    boolean endless = changed.stream().anyMatch(Input::isStream);
    long total = endless ? 0 : changed.stream().mapToLong(Input::size).sum();
    try (ProgressBar progress = new ProgressBar(messages, total)) {
      if (environment.canDrawOn(environment.errDevice())) {
        progress.show();
      }
      for (Map.Entry<Input, CatalogEntry> pair : pairUp(changed, missing).entrySet()) {
        read(pair.getKey(), pair.getValue(), progress);
      }
      writer.commit();
    }
    return new Result(linesAdded, filesRead, inputs.size() - changed.size(), missing.size());
  }

  /**
   * Puts an entry for each input in the catalog, and deletes the lines of old entries that no input
   * continues.
   */
  private Map<Input, CatalogEntry> pairUp(List<Input> changed, Collection<String> missing)
      throws IOException {
    Map<Input, Encoding> encodings = new LinkedHashMap<>();
    changed.forEach(input -> encodings.put(input, catalog.encodingOf(input, requested)));
    Map<String, CatalogEntry> released = new HashMap<>();
    missing.forEach(key -> release(key, released));
    changed.forEach(input -> release(input.key(), released));

    Map<Input, CatalogEntry> continued = findContinued(changed, released);
    Map<Input, CatalogEntry> pairs = new LinkedHashMap<>();
    encodings.forEach(
        (input, encoding) -> {
          CatalogEntry old = continued.get(input);
          CatalogEntry entry =
              old == null
                  ? new CatalogEntry(
                      catalog.newId(), input.name(), FileStamp.NONE, encoding, Bookmark.START)
                  : new CatalogEntry(
                      old.id(),
                      input.name(),
                      FileStamp.NONE,
                      Objects.requireNonNullElse(requested, old.encoding()),
                      old.bookmark());
          catalog.put(input.key(), entry);
          pairs.put(input, entry);
        });
    for (CatalogEntry entry : released.values()) {
      writer.delete(entry);
    }
    return pairs;
  }

  private void release(String key, Map<String, CatalogEntry> released) {
    CatalogEntry entry = catalog.remove(key);
    if (entry != null) {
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
          if (keys != null && !keys.isEmpty()) {
            continued.put(input, released.remove(keys.remove()));
          } else if (released.containsKey(input.key()) && isShort(released.get(input.key()))) {
            continued.put(input, released.remove(input.key()));
          }
        });
    return continued;
  }

  private static boolean isShort(CatalogEntry entry) {
    return entry.bookmark().head() == Bookmark.NO_HEAD;
  }

  private static long headOf(Input input) {
    try (LineReader reader = new LineReader(input, Encoding.AUTO)) {
      return reader.bookmark().head();
    }
  }

  private void read(Input input, CatalogEntry entry, ProgressBar progress) throws IOException {
    long id = entry.id();
    if (entry.bookmark().lastLine() > 0) {
      try (LineReader reader = new LineReader(input, entry.encoding())) {
        if (reader.resume(entry.bookmark())) {
          if (entry.bookmark().unfinished()) {
            writer.deleteUnfinished(id);
          }
          addLines(input, id, entry.encoding(), reader, progress);
          return;
        }
      }
      writer.delete(entry);
      id = catalog.newId();
    }
    try (LineReader reader = new LineReader(input, entry.encoding())) {
      addLines(input, id, entry.encoding(), reader, progress);
    }
  }

  private void addLines(
      Input input, long id, Encoding encoding, LineReader reader, ProgressBar progress)
      throws IOException {
    long linesBefore = linesAdded;
    for (String line = reader.next(); line != null; line = reader.next()) {
      if (reader.unfinished()) {
        writer.addUnfinished(id, reader.number(), line);
      } else {
        writer.add(id, reader.number(), line);
      }
      linesAdded++;
      progress.readUpTo(bytesDone + reader.storedBytesRead());
      if (writer.isFull()) {
        catalog.put(
            input.key(),
            new CatalogEntry(id, input.name(), FileStamp.NONE, encoding, reader.bookmark()));
        writer.commit();
        progress.indexedAllRead();
      }
    }
    reader.report(messages);
    bytesDone += Math.max(input.size(), reader.storedBytesRead());
    Bookmark end = reader.bookmark();
    if (linesAdded > linesBefore || !(end.binary() || reader.failed())) {
      filesRead++;
    }
    if (end.lastLine() == 0 && input.isStream()) {
      catalog.remove(input.key());
    } else {
      FileStamp stamp = reader.failed() ? FileStamp.NONE : input.stamp();
      catalog.put(input.key(), new CatalogEntry(id, input.name(), stamp, encoding, end));
    }
  }
}
