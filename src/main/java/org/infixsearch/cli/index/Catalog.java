package org.infixsearch.cli.index;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.infixsearch.cli.console.Messages;
import org.infixsearch.cli.input.Bookmark;
import org.infixsearch.cli.input.Coverage;
import org.infixsearch.cli.input.FileStamp;
import org.infixsearch.cli.input.Input;
import org.infixsearch.cli.input.InputFinder;
import org.infixsearch.cli.input.ReadOptions;
import org.infixsearch.cli.input.TextLayout.Layout;
import org.infixsearch.cli.unpack.MemberPath;
import org.jspecify.annotations.Nullable;

/**
 * The {@link CatalogEntry}s of an index, by {@code Input.key}. It is stored as the user data of
 * each Lucene commit: it can never disagree with the lines, and changing it deletes no document. An
 * entry is decoded only when it is asked for.
 *
 * <p>The members of an archive follow it, under its key, a NUL and a number that keeps them in
 * order.
 *
 * @lucene.internal
 */
public final class Catalog {
  /** The entry of a file, with where it lies in its input. */
  public record File(MemberPath member, CatalogEntry entry) {}

  private static final String NEXT_ID = "next-id";
  private static final char MEMBER = '\0';

  private final NavigableMap<String, String> entries = new TreeMap<>();
  private long nextId;

  Catalog(Map<String, String> commitData) {
    entries.putAll(commitData);
    String stored = entries.remove(NEXT_ID);
    nextId = stored == null ? 0 : Long.parseLong(stored);
  }

  Map<String, String> toCommitData() {
    Map<String, String> data = new HashMap<>(entries);
    data.put(NEXT_ID, Long.toString(nextId));
    return data;
  }

  /** A number that this index has never used. */
  long newId() {
    return nextId++;
  }

  /** The entry of a file of which nothing has been read. It is not yet in the catalog. */
  CatalogEntry newEntry(String name, ReadOptions options) {
    return new CatalogEntry(newId(), name, FileStamp.NONE, options, Bookmark.start(Layout.LF));
  }

  public @Nullable CatalogEntry get(String key) {
    String encoded = entries.get(key);
    return encoded == null ? null : CatalogEntry.decode(encoded);
  }

  void put(String key, CatalogEntry entry) {
    entries.put(key, entry.encode());
  }

  @Nullable CatalogEntry remove(String key) {
    CatalogEntry entry = get(key);
    entries.remove(key);
    return entry;
  }

  void putMember(String key, CatalogEntry member) {
    put(key + MEMBER + String.format(Locale.ROOT, "%019d", member.id()), member);
  }

  /** Removes the members of an archive, and returns them. */
  List<CatalogEntry> removeMembers(String key) {
    List<CatalogEntry> removed = members(key).values().stream().map(CatalogEntry::decode).toList();
    members(key).clear();
    return removed;
  }

  private Map<String, String> members(String key) {
    return entries.subMap(key + MEMBER, key + (char) (MEMBER + 1));
  }

  /** The files of an input: its members if it is an archive, else itself. */
  public List<File> filesOf(String key) {
    CatalogEntry entry = get(key);
    if (entry != null && !entry.bookmark().archive()) {
      return List.of(new File(MemberPath.NONE, entry));
    }
    return members(key).values().stream()
        .map(CatalogEntry::decode)
        .map(member -> new File(MemberPath.decode(member.name()), member))
        .toList();
  }

  /** The keys of all inputs, in order. */
  public List<String> keys() {
    return entries.keySet().stream().filter(key -> key.indexOf(MEMBER) < 0).toList();
  }

  /** Whether the index has exactly the lines that reading the input now would give. */
  public boolean isCurrent(Input input, ReadOptions.Request request) {
    CatalogEntry entry = get(input.key());
    if (entry == null || !entry.stamp().vouchesFor(input.stamp())) {
      return false;
    }
    ReadOptions wanted = request.over(entry.options());
    return entry.suits(wanted)
        && (!entry.bookmark().archive()
            || filesOf(input.key()).stream().allMatch(file -> file.entry().suits(wanted)));
  }

  /** The options to read an input with: those requested now, or else the last time. */
  public ReadOptions optionsOf(Input input, ReadOptions.Request request) {
    CatalogEntry entry = input.isStream() ? null : get(input.key());
    return request.over(entry == null ? ReadOptions.DEFAULT : entry.options());
  }

  /**
   * The text files of an indexed input that the filter accepts. Reports what a search of the input
   * misses.
   */
  public List<File> textFilesOf(Input input, InputFinder found, Messages messages) {
    List<File> texts = new ArrayList<>();
    Coverage coverage = new Coverage(input, found, messages);
    for (File file : filesOf(input.key())) {
      Bookmark bookmark = file.entry().bookmark();
      if (coverage.takes(file.member(), bookmark)) {
        bookmark.report(file.member().under(input.name()), messages);
        texts.add(file);
      }
    }
    coverage.finish();
    return texts;
  }
}
