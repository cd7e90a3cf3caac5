package org.infixsearch.cli.index;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.infixsearch.cli.input.Encoding;
import org.infixsearch.cli.input.Input;
import org.infixsearch.cli.input.InputFinder;
import org.jspecify.annotations.Nullable;

/**
 * The {@link CatalogEntry}s of an index, by {@code Input.key}. It is stored as the user data of
 * each Lucene commit: it can never disagree with the lines, and changing it deletes no document. An
 * entry is decoded only when it is asked for.
 *
 * @lucene.internal
 */
public final class Catalog {
  private static final String NEXT_ID = "next-id";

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

  /** A copy of all entries, in the order of their keys. */
  public Map<String, CatalogEntry> all() {
    Map<String, CatalogEntry> all = new TreeMap<>();
    entries.forEach((key, encoded) -> all.put(key, CatalogEntry.decode(encoded)));
    return all;
  }

  public Set<String> keys() {
    return Collections.unmodifiableSet(entries.keySet());
  }

  /** The keys of whatever lay at a path: a file, or the files of a folder. */
  Set<String> keysAtOrBelow(String key) {
    String file = key.endsWith("/") ? key.substring(0, key.length() - 1) : key;
    Set<String> keys = new HashSet<>(entries.subMap(file + '/', file + (char) ('/' + 1)).keySet());
    if (entries.containsKey(file)) {
      keys.add(file);
    }
    return keys;
  }

  public boolean isCurrent(Input input, @Nullable Encoding requested) {
    CatalogEntry entry = get(input.key());
    return entry != null && entry.isCurrent(input, requested);
  }

  /** The encoding to read an input in: the one requested now, or else the last time. */
  public Encoding encodingOf(Input input, @Nullable Encoding requested) {
    if (requested != null) {
      return requested;
    }
    CatalogEntry entry = input.isStream() ? null : get(input.key());
    return entry == null ? Encoding.AUTO : entry.encoding();
  }

  /** The keys of indexed files that lay at or below some paths and are no longer found there. */
  public Set<String> missingFrom(InputFinder found) {
    Set<String> missing = new HashSet<>();
    for (String root : found.rootKeys()) {
      missing.addAll(keysAtOrBelow(root));
    }
    found.inputs().forEach(input -> missing.remove(input.key()));
    return missing;
  }
}
