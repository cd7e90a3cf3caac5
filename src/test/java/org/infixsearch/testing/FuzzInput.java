package org.infixsearch.testing;

import java.util.Arrays;
import java.util.List;

/** A fuzzer's bytes, read as a series of choices. Past their end, every choice is the first. */
public final class FuzzInput {
  private final byte[] bytes;
  private int at;

  public FuzzInput(byte[] bytes) {
    this.bytes = bytes;
  }

  public boolean hasMore() {
    return at < bytes.length;
  }

  /** Returns a number from 0 up to {@code bound}, exclusive, from as few bytes as that takes. */
  public int below(int bound) {
    long number = 0;
    for (int left = bound - 1; left > 0; left >>>= Byte.SIZE) {
      number = number << Byte.SIZE | (hasMore() ? bytes[at++] & 0xFF : 0);
    }
    return (int) (number % bound);
  }

  public boolean flag() {
    return below(2) == 1;
  }

  public <T> T pick(List<T> options) {
    return options.get(below(options.size()));
  }

  /** Returns all bytes that are left. */
  public byte[] rest() {
    byte[] rest = Arrays.copyOfRange(bytes, at, bytes.length);
    at = bytes.length;
    return rest;
  }
}
