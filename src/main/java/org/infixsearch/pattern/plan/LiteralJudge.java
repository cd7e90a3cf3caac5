package org.infixsearch.pattern.plan;

import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.pattern.automata.Verdict;
import org.infixsearch.text.BytesFinder;
import org.infixsearch.text.Framing;
import org.infixsearch.text.Slots;

/**
 * Tells from a {@linkplain Slots shape} whether its lines have some literals in order, as {@code
 * *took*ms*} asks. It needs no automaton, which would take longer to build than most such searches
 * take. For use by one thread.
 *
 * <p>If the shape's own text has the literals in order, all of its entries match. Otherwise this
 * finds where each literal <em>may</em> lie, in text and slots alike. If those places cannot be in
 * order, no entry matches. If they can only be in order, an entry matches just if it contains each
 * literal, which the tree knows.
 *
 * <p>The places are found by Shift-And: a {@code long} has a bit for each byte of the literals,
 * which is set while the shape read so far may end with that literal up to that byte.
 *
 * @lucene.internal
 */
public final class LiteralJudge {
  /** Of more literals than this, the rest are not looked for. */
  private static final int MAX_LITERALS = 8;

  private final LiteralChecker checker;
  private final BytesFinder[] literals;
  private final boolean hasEveryLiteral;

  /** For each literal, how many of its first bytes have a bit. */
  private final int[] lengths;

  /** For each byte, the bits that it may keep set; and the same for each set of kinds. */
  private final long[] byByte = new long[256];

  private final long[] byKinds = new long[Slots.ANY + 1];
  private long firstBits;
  private long lastBits;

  // For each literal, the first and the last cell in which those bytes may end. A cell is
  // a byte of text or a slot, and so stands for at least one byte of an entry.
  private final int[] firstEnds;
  private final int[] lastEnds;

  LiteralJudge(List<Lookup.Literal> all) {
    checker = new LiteralChecker(all);
    literals =
        all.stream().limit(MAX_LITERALS).map(Lookup.Literal::finder).toArray(BytesFinder[]::new);
    hasEveryLiteral = literals.length == all.size();
    lengths = new int[literals.length];
    firstEnds = new int[literals.length];
    lastEnds = new int[literals.length];
    int bit = 0;
    for (int i = 0; i < literals.length; i++) {
      byte[] needle = literals[i].needle();
      lengths[i] = Math.min(needle.length, Long.SIZE - bit - reservedAfter(i));
      firstBits |= 1L << bit;
      for (int at = 0; at < lengths[i]; at++, bit++) {
        byByte[needle[at] & 0xFF] |= 1L << bit;
        int kinds = Slots.kindOf(needle[at]);
        kinds |= checker.foldsCase() && kinds != 0 ? Slots.kindOf(capital(needle[at])) : 0;
        for (int some = 0; some < byKinds.length; some++) {
          byKinds[some] |= (some & kinds) == 0 ? 0 : 1L << bit;
        }
      }
      lastBits |= 1L << (bit - 1);
    }
  }

  /**
   * Returns how many bits to leave for the literals after one: an equal share, or all they need.
   */
  private int reservedAfter(int literal) {
    int bits = 0;
    for (int i = literal + 1; i < literals.length; i++) {
      bits += Math.min(literals[i].needle().length, Long.SIZE / literals.length);
    }
    return bits;
  }

  private static byte capital(byte ascii) {
    return (byte) Character.toUpperCase(ascii);
  }

  /** Returns the verdict on a shape, whose bytes it may overwrite. */
  public Verdict judge(BytesRef shape) {
    BytesRef text = checker.folded(shape);
    if (checker.matchesFolded(text)) {
      return Verdict.ALL;
    }
    if (!mayBeInOrder(text)) {
      return Verdict.NONE;
    }
    boolean oneValue = Framing.endOfValue(text.bytes, text.offset) >= text.offset + text.length - 1;
    return hasEveryLiteral && oneValue && mustBeInOrder(text)
        ? Verdict.THOSE_WITH_LITERALS
        : Verdict.UNKNOWN;
  }

  /** Also finds where each literal may end, and leaves the shape with one byte for each cell. */
  private boolean mayBeInOrder(BytesRef shape) {
    Arrays.fill(firstEnds, -1);
    byte[] bytes = shape.bytes;
    // Two searches: in one each literal may start anywhere, and in one only after the one before.
    long anywhere = 0;
    long inOrder = 0;
    int cell = shape.offset;
    for (int at = cell, end = at + shape.length; at < end; cell++) {
      long ended;
      bytes[cell] = bytes[at];
      if (bytes[at] != Slots.MARK) {
        long mask = byByte[bytes[at++] & 0xFF];
        anywhere = (anywhere << 1 | firstBits) & mask;
        inOrder = (inOrder << 1 | 1) & mask | inOrder & lastBits;
        ended = anywhere;
      } else {
        int slot = Slots.read(bytes, at);
        at += Slots.BYTES;
        long mask = byKinds[Slots.kinds(slot)];
        long anywhereNow = anywhere;
        long inOrderNow = inOrder;
        anywhere = inOrder = ended = 0;
        for (int length = 1; length <= Slots.maxLength(slot); length++) {
          anywhereNow = (anywhereNow << 1 | firstBits) & mask;
          inOrderNow = (inOrderNow << 1 | 1) & mask | inOrderNow & lastBits;
          ended |= anywhereNow;
          if (length >= Slots.minLength(slot)) {
            anywhere |= anywhereNow;
            inOrder |= inOrderNow;
          }
        }
      }
      for (ended &= lastBits; ended != 0; ended &= ended - 1) {
        int literal = Long.bitCount(lastBits & Long.lowestOneBit(ended) - 1);
        firstEnds[literal] = firstEnds[literal] < 0 ? cell : firstEnds[literal];
        lastEnds[literal] = cell;
      }
    }
    shape.length = cell - shape.offset;
    return (inOrder & Long.highestOneBit(lastBits)) != 0;
  }

  /**
   * Tells whether an entry that contains each literal has them in order. It goes through them,
   * keeping a cell before which all so far are sure to have ended.
   */
  private boolean mustBeInOrder(BytesRef cells) {
    int end = cells.offset + cells.length;
    int passed = cells.offset;
    for (int i = 0; i < literals.length; i++) {
      int length = literals[i].needle().length;
      int inText = literals[i].indexIn(cells.bytes, passed, end);
      boolean onlyLater = i == 0 || firstEnds[i] + 1 - lengths[i] >= passed;
      if (inText < 0 && !onlyLater) {
        return false;
      }
      passed =
          Math.min(
              inText < 0 ? end : inText + length,
              onlyLater ? lastEnds[i] + 1 + length - lengths[i] : end);
    }
    return true;
  }
}
