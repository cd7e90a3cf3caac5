package org.infixsearch.cli.unpack;

import java.io.UncheckedIOException;
import org.tukaani.xz.BasicArrayCache;

/**
 * Lends the decoders of xz and LZMA their dictionaries. A few bytes can ask for one of any size, in
 * each block and each layer, so they are used again, and those in use have one limit together.
 */
final class DictionaryMemory extends BasicArrayCache {
  /** Smaller arrays are not counted: a decoder that fails to open does not give its buffer back. */
  private static final int COUNTED_BYTES = 1 << 17;

  private long freeBytes;

  /** Lends up to half of the heap. */
  DictionaryMemory() {
    this(Runtime.getRuntime().maxMemory() / 2);
  }

  DictionaryMemory(long maxBytes) {
    freeBytes = maxBytes;
  }

  @Override
  public byte[] getByteArray(int size, boolean fillWithZeros) {
    if (size >= COUNTED_BYTES && size > freeBytes) {
      throw new UncheckedIOException(
          new ReadFailure(
              "its xz dictionary is too large for the heap; allow more, as with JAVA_OPTS=-Xmx4g",
              false));
    }
    byte[] array = super.getByteArray(size, fillWithZeros);
    freeBytes -= counted(array);
    return array;
  }

  @Override
  public void putArray(byte[] array) {
    freeBytes += counted(array);
    super.putArray(array);
  }

  private static int counted(byte[] array) {
    return array.length < COUNTED_BYTES ? 0 : array.length;
  }
}
