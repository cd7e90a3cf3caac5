package org.infixsearch.codec.shapes;

import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.infixsearch.primitives.IntList;
import org.infixsearch.text.Slots;
import org.infixsearch.text.Words;

/**
 * Finds the numbers and ids of an entry, and its <em>skeleton</em>: the entry with {@link
 * Slots#MARK} in place of each.
 *
 * <p>A run of ASCII letters and digits counts if it has a digit. So does a run of hexadecimal
 * letters that a dash or colon joins to one that counts, as parts of UUIDs and MAC addresses
 * sometimes have no digit.
 *
 * <p>A search would be right under any rule. But entries with the same skeleton must have the same
 * pattern (see {@code PatternRule}), so nothing may count unless its word has a digit.
 */
final class SlotFinder {
  private static final long HIGH_BITS = Words.repeat((byte) 0x80);

  private final BytesRefBuilder skeleton = new BytesRefBuilder();

  /** Three numbers for each place: where it starts, where it ends, and its kinds of character. */
  private final IntList places = new IntList();

  private byte[] text = BytesRef.EMPTY_BYTES;
  private int limit;

  /** The text before this index is in the skeleton. */
  private int done;

  /** Returns an entry's skeleton, and makes its places the current ones. */
  BytesRef find(BytesRef entry) {
    text = entry.bytes;
    done = entry.offset;
    limit = entry.offset + entry.length;
    places.clear();
    skeleton.growNoCopy(entry.length);
    skeleton.clear();
    for (int digit = nextDigit(done); digit < limit; digit = nextDigit(done)) {
      int start = runStart(digit);
      while (start > done && isJoint(start - 1) && isHex(runStart(start - 1), start - 1)) {
        start = runStart(start - 1);
      }
      addJoinedRuns(start);
    }
    skeleton.append(text, done, limit - done);
    return skeleton.get();
  }

  /** Adds the run at {@code first}, and those after it for as long as they are joined and count. */
  private void addJoinedRuns(int first) {
    int start = first;
    do {
      int end = start;
      int kinds = 0;
      for (int kind; end < limit && (kind = Slots.kindOf(text[end])) != 0; end++) {
        kinds |= kind;
      }
      if ((kinds & Slots.DIGIT) == 0 && (kinds == 0 || (kinds & ~Slots.HEX) != 0)) {
        return;
      }
      skeleton.append(text, done, start - done);
      for (; start < end; start += Slots.MAX_LENGTH) {
        skeleton.append(Slots.MARK);
        places.add(start, Math.min(end, start + Slots.MAX_LENGTH));
        places.add(kinds);
      }
      done = end;
      start = end + 1;
    } while (done < limit && isJoint(done));
  }

  private int nextDigit(int from) {
    int at = from;
    for (; at <= limit - Long.BYTES; at += Long.BYTES) {
      // Now a digit is under 10, and the sum sets the high bit of every other byte.
      long word = Words.get(text, at) ^ Words.repeat((byte) '0');
      long digits = ~((word & ~HIGH_BITS) + Words.repeat((byte) (0x80 - 10)) | word) & HIGH_BITS;
      if (digits != 0) {
        return at + Words.firstByte(digits);
      }
    }
    while (at < limit && Slots.kindOf(text[at]) != Slots.DIGIT) {
      at++;
    }
    return at;
  }

  /** Returns the start of the letters and digits that come just before an index. */
  private int runStart(int end) {
    int start = end;
    while (start > done && Slots.kindOf(text[start - 1]) != 0) {
      start--;
    }
    return start;
  }

  private boolean isJoint(int at) {
    return text[at] == '-' || text[at] == ':';
  }

  private boolean isHex(int from, int to) {
    return from < to && (Slots.kindsOf(text, from, to) & ~Slots.HEX) == 0;
  }

  /** Returns how many places the current entry has. */
  int count() {
    return places.size() / 3;
  }

  /** Returns where a place starts, in the entry's array. */
  int start(int place) {
    return places.get(3 * place);
  }

  int end(int place) {
    return places.get(3 * place + 1);
  }

  /** Returns at least the kinds of character that a place has. */
  int kinds(int place) {
    return places.get(3 * place + 2);
  }
}
