package org.infixsearch.cli;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Source}s of an index, by {@link Input#key}. It is stored as the user data of each
 * Lucene commit: it can never disagree with the lines, and changing it deletes no document. An
 * entry is decoded only when it is asked for.
 */
final class Catalog {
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

  @Nullable Source get(String key) {
    String encoded = entries.get(key);
    return encoded == null ? null : Source.decode(encoded);
  }

  void put(String key, Source source) {
    entries.put(key, source.encode());
  }

  @Nullable Source remove(String key) {
    Source source = get(key);
    entries.remove(key);
    return source;
  }

  /** A copy of all entries, in the order of their keys. */
  Map<String, Source> all() {
    Map<String, Source> all = new TreeMap<>();
    entries.forEach((key, encoded) -> all.put(key, Source.decode(encoded)));
    return all;
  }

  Set<String> keys() {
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

  boolean isCurrent(Input input, @Nullable Encoding requested) {
    Source source = get(input.key());
    return source != null && source.isCurrent(input, requested);
  }

  /** The encoding to read an input in: the one requested now, or else the last time. */
  Encoding encodingOf(Input input, @Nullable Encoding requested) {
    if (requested != null) {
      return requested;
    }
    Source source = input.isStream() ? null : get(input.key());
    return source == null ? Encoding.AUTO : source.encoding();
  }

  /** The keys of indexed files that lay at or below some paths and are no longer found there. */
  Set<String> missingFrom(Survey found) {
    Set<String> missing = new HashSet<>();
    for (String root : found.rootKeys()) {
      missing.addAll(keysAtOrBelow(root));
    }
    found.inputs().forEach(input -> missing.remove(input.key()));
    return missing;
  }
}
