package org.infixsearch.cli.unpack;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Matches the members of a zip with the entries of its central directory, one for one. They match
 * by {@link ZipHeader#keyOf}, since the two may spell a name differently. Those without a name,
 * which may only fill gaps, are ignored.
 */
final class ZipRoster {
  private record Name(String text, long key) {}

  /** For each key, the number of members that no entry has matched. */
  private Map<Long, Integer> unmatchedKeys = new HashMap<>();

  /** The same by exact name, to tell which of the members with one key is left over. */
  private final Map<Name, Integer> unmatchedNames = new LinkedHashMap<>();

  private Set<Long> keys = new HashSet<>();

  /** A writer that appends may leave the old directory, and list its members again in the new. */
  private final Set<Long> keysOfEarlierZips = new HashSet<>();

  /**
   * The checksums that members have stated. Where content has been taken for a member's end, that
   * member agrees with itself, and only the directory has the true checksum.
   */
  private final Set<Long> checksums = new HashSet<>();

  void addChecksum(long crc) {
    checksums.add(crc);
  }

  boolean hasChecksum(long crc) {
    return checksums.contains(crc);
  }

  void addMember(String name, long key) {
    if (name.isEmpty()) {
      return;
    }
    keys.add(key);
    unmatchedKeys.merge(key, 1, Integer::sum);
    unmatchedNames.merge(new Name(name, key), 1, Integer::sum);
  }

  /** Returns false if there is no member for this entry of the directory. */
  boolean matchEntry(String name, long key) {
    takeOne(unmatchedNames, new Name(name, key));
    return takeOne(unmatchedKeys, key) || keysOfEarlierZips.contains(key);
  }

  /**
   * After the directory, gives the name of each member that it did not list, and then null. The
   * roster is then ready for a further zip.
   */
  @Nullable String nextUnlisted() {
    for (Iterator<Name> names = unmatchedNames.keySet().iterator(); names.hasNext(); ) {
      Name name = names.next();
      names.remove();
      if (takeOne(unmatchedKeys, name.key())) {
        return name.text();
      }
    }
    keysOfEarlierZips.addAll(keys);
    keys = new HashSet<>();
    unmatchedKeys = new HashMap<>();
    return null;
  }

  private static <K> boolean takeOne(Map<K, Integer> counts, K key) {
    boolean present = counts.containsKey(key);
    counts.computeIfPresent(key, (same, count) -> count == 1 ? null : count - 1);
    return present;
  }
}
