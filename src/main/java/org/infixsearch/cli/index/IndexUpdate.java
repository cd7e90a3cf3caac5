package org.infixsearch.cli.index;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.console.ProgressBar;
import org.infixsearch.cli.input.Bookmark;
import org.infixsearch.cli.input.Input;
import org.infixsearch.cli.input.LineReader;
import org.infixsearch.cli.input.ReadOptions;
import org.infixsearch.cli.input.ReadRequest;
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
  private final ReadRequest request;
  private final Invocation invocation;

  /**
   * What an update did.
   *
   * @param linesAdded counts a last line again when its file has changed
   */
  public record Result(long linesAdded, int filesRead, int filesUnchanged, int filesRemoved) {}

  public IndexUpdate(LineWriter writer, ReadRequest request, Invocation invocation) {
    this.writer = writer;
    this.catalog = writer.catalog();
    this.request = request;
    this.invocation = invocation;
  }

  /** Reads the inputs that have changed and drops the entries whose keys are {@code missing}. */
  public Result run(List<Input> inputs, Collection<String> missing) throws IOException {
    List<Input> changed =
        inputs.stream().filter(input -> !catalog.isCurrent(input, request)).toList();
    boolean endless = changed.stream().anyMatch(Input::isStream);
    long total = endless ? 0 : changed.stream().mapToLong(Input::size).sum();
    try (ProgressBar progress = new ProgressBar(invocation, total)) {
      InputIndexer indexer = new InputIndexer(writer, progress);
      for (Map.Entry<Input, CatalogEntry> pair : pairUp(changed, missing).entrySet()) {
        indexer.read(pair.getKey(), pair.getValue());
      }
      writer.commit();
      return new Result(
          indexer.linesAdded(),
          indexer.filesRead(),
          inputs.size() - changed.size(),
          missing.size());
    }
  }

  /**
   * Puts an entry for each input in the catalog, and deletes the lines of old entries that no input
   * continues.
   */
  private Map<Input, CatalogEntry> pairUp(List<Input> changed, Collection<String> missing)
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
    try (Unpacker files = input.open(ReadOptions.DEFAULT)) {
      return files.isArchive()
          ? Bookmark.NO_HEAD
          : new LineReader(files.content(), ReadOptions.DEFAULT).bookmark().head();
    }
  }
}
