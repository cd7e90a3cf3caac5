package org.infixsearch.codec;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;

/**
 * Reads a file's header. Lucene would allocate as much as the length before the codec's name says,
 * which in a damaged file may be 2 GB.
 */
final class HeaderInput extends DataInput {
  private final DataInput in;

  HeaderInput(DataInput in) {
    this.in = in;
  }

  /** A codec's name has fewer than 128 characters, so its length takes one byte. */
  @Override
  public String readString() throws IOException {
    int length = in.readByte();
    if (length < 0) {
      throw new CorruptIndexException("the codec's name is too long", in);
    }
    byte[] name = new byte[length];
    in.readBytes(name, 0, length);
    return new String(name, StandardCharsets.UTF_8);
  }

  @Override
  public byte readByte() throws IOException {
    return in.readByte();
  }

  @Override
  public void readBytes(byte[] bytes, int offset, int length) throws IOException {
    in.readBytes(bytes, offset, length);
  }

  @Override
  public void skipBytes(long count) throws IOException {
    in.skipBytes(count);
  }

  @Override
  public String toString() {
    return in.toString();
  }
}
