package org.infixsearch.text;

import java.nio.charset.StandardCharsets;
import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.UnicodeUtil;

/**
 * The binary doc value of a document: each of its values in UTF-8, between {@link #START} and
 * {@link #END}.
 *
 * <p>UTF-8 uses neither byte, so no character is reserved, and anchors need no machinery of their
 * own: "starts with ab" is "contains START a b". No text can match across two values, because it
 * would have to contain an END.
 *
 * @lucene.internal
 */
public final class Framing {
  /** Opens a value. */
  public static final byte START = (byte) 0xFE;

  /** Closes a value. In a suffix tree it stands for that value's unique terminator. */
  public static final byte END = (byte) 0xFF;

  /** What framing adds to each value. */
  public static final int OVERHEAD = 2;

  private Framing() {}

  /** Returns how many bytes the values take in UTF-8, without their frames. */
  public static long utf8Length(Collection<String> values) {
    long length = 0;
    for (String value : values) {
      length += UnicodeUtil.calcUTF16toUTF8Length(value, 0, value.length());
    }
    return length;
  }

  /** Frames one value. */
  public static BytesRef frame(String value) {
    // The JDK encodes many times faster, but writes an unpaired surrogate as "?".
    byte[] utf8 = value.getBytes(StandardCharsets.UTF_8);
    if (utf8.length != value.length() || !value.equals(new String(utf8, StandardCharsets.UTF_8))) {
      return frameEach(List.of(value));
    }
    byte[] bytes = new byte[utf8.length + OVERHEAD];
    bytes[0] = START;
    System.arraycopy(utf8, 0, bytes, 1, utf8.length);
    bytes[bytes.length - 1] = END;
    return new BytesRef(bytes);
  }

  /** Frames any number of values. */
  public static BytesRef frame(Collection<String> values) {
    return values.size() == 1 ? frame(values.iterator().next()) : frameEach(values);
  }

  private static BytesRef frameEach(Collection<String> values) {
    byte[] bytes = new byte[Math.toIntExact(utf8Length(values) + (long) OVERHEAD * values.size())];
    int at = 0;
    for (String value : values) {
      bytes[at++] = START;
      at = UnicodeUtil.UTF16toUTF8(value, 0, value.length(), bytes, at);
      bytes[at++] = END;
    }
    return new BytesRef(bytes);
  }

  /**
   * Tells whether the bytes are any number of values, each between {@link #START} and {@link #END}
   * and with neither within it.
   */
  public static boolean isFramed(BytesRef bytes) {
    return countValues(bytes) >= 0;
  }

  /** Returns -1 if the bytes are not framed. */
  private static int countValues(BytesRef bytes) {
    int limit = bytes.offset + bytes.length;
    int values = 0;
    for (int at = bytes.offset; at < limit; at++, values++) {
      if (bytes.bytes[at] != START) {
        return -1;
      }
      at = nextStartOrEnd(bytes.bytes, at + 1, limit);
      if (at == limit || bytes.bytes[at] != END) {
        return -1;
      }
    }
    return values;
  }

  /** Returns {@code limit} if there is neither. The two differ only in their lowest bit. */
  private static int nextStartOrEnd(byte[] bytes, int from, int limit) {
    int at = from;
    for (; at <= limit - Long.BYTES; at += Long.BYTES) {
      long found =
          Words.equalBytes(Words.get(bytes, at) | Words.repeat((byte) 1), Words.repeat(END));
      if (found != 0) {
        return at + Words.firstByte(found);
      }
    }
    while (at < limit && (bytes[at] | 1) != END) {
      at++;
    }
    return at;
  }

  /**
   * Returns views of the values in framed bytes. They are found as they are asked for, since a
   * document may have millions.
   */
  public static Collection<BytesRef> split(BytesRef framed) {
    return new AbstractCollection<>() {
      @Override
      public Iterator<BytesRef> iterator() {
        return new Iterator<>() {
          private int at = framed.offset;

          @Override
          public boolean hasNext() {
            return at < framed.offset + framed.length;
          }

          @Override
          public BytesRef next() {
            if (!hasNext()) {
              throw new NoSuchElementException();
            }
            int start = at + 1;
            int end = Math.min(endOfValue(framed.bytes, at), framed.offset + framed.length);
            at = end + 1;
            return new BytesRef(framed.bytes, start, Math.max(0, end - start));
          }
        };
      }

      @Override
      public int size() {
        int size = 0;
        for (int at = framed.offset; at < framed.offset + framed.length; size++) {
          at = endOfValue(framed.bytes, at) + 1;
        }
        return size;
      }
    };
  }

  /** Decodes one value. Unlike {@link BytesRef#utf8ToString}, it takes any bytes. */
  public static String decode(BytesRef value) {
    return new String(value.bytes, value.offset, value.length, StandardCharsets.UTF_8);
  }

  /** Returns how many bytes the values take without their frames. */
  public static int unframedLength(BytesRef bytes) {
    return bytes.length - OVERHEAD * Math.max(0, countValues(bytes));
  }

  /**
   * Returns the index of the first {@link #END} at or after {@code from}. In damaged text there may
   * be none, and then it is the array's length.
   */
  public static int endOfValue(byte[] bytes, int from) {
    return Words.indexOf(END, bytes, from, Math.max(from, bytes.length));
  }
}
