package org.infixsearch.text;

import java.util.Arrays;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * How a <em>shape</em> is spelled. A shape stands for the entries that differ only in their numbers
 * and ids. It is their framed text, with a <em>slot</em> wherever they differ. A slot says which
 * kinds of ASCII letter or digit the entries have there, and how many:
 *
 * <pre>
 * took 12 ms for 4f2a9c01
 * took 340 ms for 77be03aa        took [digits, 2 to 3] ms for [digits and a-f, 8 to 8]
 * </pre>
 *
 * <p>A slot is {@link #MARK}, which UTF-8 never uses, and three bytes that UTF-8 uses only within a
 * character. So case folding leaves a slot as it is, and no literal is found in one.
 *
 * @lucene.internal
 */
public final class Slots {
  /** The first byte of a slot. */
  public static final byte MARK = (byte) 0xF8;

  /** How many bytes a slot takes. */
  public static final int BYTES = 4;

  /** The most characters that a slot stands for. The fewest is 1. */
  public static final int MAX_LENGTH = 63;

  // The kinds of character, as bits.
  public static final int DIGIT = 1;
  private static final int A_TO_F = 2;
  private static final int CAPITAL_A_TO_F = 4;
  private static final int G_TO_Z = 8;
  private static final int CAPITAL_G_TO_Z = 16;

  /** The kinds of which a hexadecimal number consists. */
  public static final int HEX = DIGIT | A_TO_F | CAPITAL_A_TO_F;

  /** All of the kinds. */
  public static final int ANY = HEX | G_TO_Z | CAPITAL_G_TO_Z;

  private static final int TRAIL = 0x80;
  private static final byte[] KINDS = new byte[256];

  static {
    Arrays.fill(KINDS, '0', '9' + 1, (byte) DIGIT);
    Arrays.fill(KINDS, 'a', 'f' + 1, (byte) A_TO_F);
    Arrays.fill(KINDS, 'A', 'F' + 1, (byte) CAPITAL_A_TO_F);
    Arrays.fill(KINDS, 'g', 'z' + 1, (byte) G_TO_Z);
    Arrays.fill(KINDS, 'G', 'Z' + 1, (byte) CAPITAL_G_TO_Z);
  }

  private Slots() {}

  /** Returns the kind of a character, or 0 if no slot can stand for it. */
  public static int kindOf(byte character) {
    return KINDS[character & 0xFF];
  }

  /** Returns the kinds of the characters {@code [from, to)}. */
  public static int kindsOf(byte[] text, int from, int to) {
    int kinds = 0;
    for (int at = from; at < to; at++) {
      kinds |= kindOf(text[at]);
    }
    return kinds;
  }

  /** Appends a slot to a shape. */
  public static void append(BytesRefBuilder shape, int kinds, int minLength, int maxLength) {
    assert 0 < minLength && minLength <= maxLength && maxLength <= MAX_LENGTH;
    shape.append(MARK);
    shape.append((byte) (TRAIL | kinds));
    shape.append((byte) (TRAIL | minLength));
    shape.append((byte) (TRAIL | maxLength));
  }

  /** Returns the slot that starts at this index, as a number for the methods below. */
  public static int read(byte[] shape, int at) {
    return (int) BitUtil.VH_LE_INT.get(shape, at);
  }

  /** Returns the slot that stands for exactly one character of another's kinds. */
  public static int oneCharacterOf(int slot) {
    return slot & 0xFFFF | (TRAIL | 1) << 2 * Byte.SIZE | (TRAIL | 1) << 3 * Byte.SIZE;
  }

  /** Returns the kinds of character that a slot stands for. */
  public static int kinds(int slot) {
    return slot >>> Byte.SIZE & ANY;
  }

  /** Tells whether a character is of a kind that a slot stands for. */
  public static boolean allows(int slot, byte character) {
    return (kindOf(character) & kinds(slot)) != 0;
  }

  /** Returns the fewest characters that a slot stands for. */
  public static int minLength(int slot) {
    return slot >>> 2 * Byte.SIZE & MAX_LENGTH;
  }

  /** Returns the most. */
  public static int maxLength(int slot) {
    return slot >>> 3 * Byte.SIZE & MAX_LENGTH;
  }
}
