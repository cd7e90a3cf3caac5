package org.infixsearch.cli.unpack;

import static org.infixsearch.cli.Packer.compress;
import static org.infixsearch.cli.Packer.join;
import static org.infixsearch.cli.unpack.Unpacked.bytes;
import static org.infixsearch.cli.unpack.Unpacked.text;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.junit.jupiter.api.Test;

class DictionaryMemoryTest {
  /** What the xz of {@code Packer} asks for. */
  private static final int DICTIONARY_BYTES = 256 << 10;

  private final DictionaryMemory memory = new DictionaryMemory(DICTIONARY_BYTES * 3 / 2);

  private InputStream open(byte[] xz) throws IOException {
    return Decompressors.open(Format.XZ, new ByteArrayInputStream(xz), memory);
  }

  @Test
  void decodersThatAreOpenTogetherShareTheLimit() throws IOException {
    byte[] xz = compress("xz", bytes("hit\n"));
    try (InputStream outer = open(xz);
        InputStream inner = open(xz)) {
      assertEquals('h', outer.read());
      assertEquals(
          "its xz dictionary is too large for the heap; allow more, as with JAVA_OPTS=-Xmx4g",
          ReadFailure.of(assertThrows(UncheckedIOException.class, inner::read), Format.XZ)
              .getMessage());
    }
    assertEquals("hit\n", text(open(xz).readAllBytes()));
  }

  @Test
  void oneDictionaryServesStreamAfterStream() throws IOException {
    byte[] dictionary = memory.getByteArray(DICTIONARY_BYTES, false);
    memory.putArray(dictionary);
    byte[] xz = join(compress("xz", bytes("one\n")), compress("xz", bytes("two\n")));
    assertEquals("one\ntwo\n", text(open(xz).readAllBytes()));
    assertSame(dictionary, memory.getByteArray(DICTIONARY_BYTES, false));
    assertEquals("two\n", text(dictionary).substring(0, 4));
  }
}
