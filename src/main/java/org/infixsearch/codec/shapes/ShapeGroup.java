package org.infixsearch.codec.shapes;

import java.util.Arrays;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.infixsearch.text.Slots;

/**
 * The entries that have one skeleton, and what they have in common in each of its places. What they
 * all have at the start or the end of a place is text in their shape, and the rest is a slot. So
 * {@code 12ms} and {@code 340ms} give a slot of digits, and then {@code ms}.
 */
final class ShapeGroup {
  /**
   * A smaller group keeps only letters as text. The digits that a few entries share, such as the
   * hour or a request's id, would make its shape as long to store as an entry.
   */
  private static final int MIN_SIZE_TO_KEEP_DIGITS = 16;

  // A record for each place: these numbers, a byte each, and then the first entry's characters.
  private static final int FIRST_LENGTH = 0;
  private static final int MIN_LENGTH = 1;
  private static final int MAX_LENGTH = 2;
  private static final int PREFIX = 3;
  private static final int SUFFIX = 4;

  /** The kinds that later entries had between the prefix and the suffix, as those stood then. */
  private static final int KINDS = 5;

  private static final int CHARACTERS = 6;

  private final byte[] records;
  private int size = 1;

  /** Starts a group with the entry whose places have just been found in {@code text}. */
  ShapeGroup(byte[] text, SlotFinder places) {
    int bytes = 0;
    for (int place = 0; place < places.count(); place++) {
      bytes += CHARACTERS + places.end(place) - places.start(place);
    }
    records = new byte[bytes];
    for (int place = 0, at = 0; place < places.count(); place++, at = next(at)) {
      int length = places.end(place) - places.start(place);
      Arrays.fill(records, at, at + KINDS, (byte) length);
      System.arraycopy(text, places.start(place), records, at + CHARACTERS, length);
    }
  }

  private int next(int record) {
    return record + CHARACTERS + records[record + FIRST_LENGTH];
  }

  /** Adds an entry with the same skeleton. */
  void add(byte[] text, SlotFinder places) {
    size++;
    for (int place = 0, at = 0; place < places.count(); place++, at = next(at)) {
      int start = places.start(place);
      int end = places.end(place);
      records[at + MIN_LENGTH] = (byte) Math.min(records[at + MIN_LENGTH], end - start);
      records[at + MAX_LENGTH] = (byte) Math.max(records[at + MAX_LENGTH], end - start);
      int prefix = 0;
      int most = Math.min(records[at + PREFIX], end - start);
      while (prefix < most && text[start + prefix] == records[at + CHARACTERS + prefix]) {
        prefix++;
      }
      int suffix = 0;
      // Between texts of different lengths, no character may count for both.
      int firstLength = records[at + FIRST_LENGTH];
      most = end - start == firstLength ? firstLength : Math.min(end - start, firstLength) - prefix;
      most = Math.min(records[at + SUFFIX], most);
      while (suffix < most && text[end - 1 - suffix] == records[next(at) - 1 - suffix]) {
        suffix++;
      }
      records[at + PREFIX] = (byte) prefix;
      records[at + SUFFIX] = (byte) suffix;
      if ((places.kinds(place) & ~records[at + KINDS]) != 0) {
        records[at + KINDS] |= (byte) Slots.kindsOf(text, start + prefix, end - suffix);
      }
    }
  }

  /** Adds an entry that equals an earlier one. */
  void addRepeat() {
    size++;
  }

  int heapBytes() {
    return records.length;
  }

  /** Puts the group's shape in {@code shape}. */
  void spell(BytesRef skeleton, BytesRefBuilder shape) {
    shape.clear();
    for (int i = 0, at = 0; i < skeleton.length; i++) {
      byte next = skeleton.bytes[skeleton.offset + i];
      if (next == Slots.MARK) {
        spellPlace(at, shape);
        at = next(at);
      } else {
        shape.append(next);
      }
    }
  }

  private void spellPlace(int at, BytesRefBuilder shape) {
    int start = at + CHARACTERS;
    int end = next(at);
    int minLength = records[at + MIN_LENGTH];
    int prefix = records[at + PREFIX];
    int suffix = records[at + SUFFIX];
    boolean isShortConstant = prefix == records[at + MAX_LENGTH] && prefix <= size;
    if (size < MIN_SIZE_TO_KEEP_DIGITS && !isShortConstant) {
      boolean isHex = (Slots.kindsOf(records, start, end) & ~Slots.HEX) == 0;
      prefix = isHex ? 0 : lettersFrom(start, 1, prefix);
      suffix = isHex ? 0 : lettersFrom(end - 1, -1, suffix);
    }
    if (prefix == records[at + MAX_LENGTH]) {
      shape.append(records, start, prefix);
      return;
    }
    // The slot must have a character of even the shortest entry.
    prefix = Math.min(prefix, minLength - 1);
    suffix = Math.min(suffix, minLength - 1 - prefix);
    // What has dropped out of the prefix or the suffix since, an entry shares with the first.
    int kinds = records[at + KINDS] | Slots.kindsOf(records, start + prefix, end - suffix);
    shape.append(records, start, prefix);
    Slots.append(
        shape, kinds, minLength - prefix - suffix, records[at + MAX_LENGTH] - prefix - suffix);
    shape.append(records, end - suffix, suffix);
  }

  private int lettersFrom(int first, int step, int most) {
    int count = 0;
    while (count < most && Slots.kindOf(records[first + step * count]) != Slots.DIGIT) {
      count++;
    }
    return count;
  }
}
