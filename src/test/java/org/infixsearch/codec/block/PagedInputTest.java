package org.infixsearch.codec.block;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.junit.jupiter.api.Test;

class PagedInputTest {
  @Test
  void readsWhatTheFileHasAndNothingPastIt() throws IOException {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      byte[] bytes = new byte[8 + random.nextInt(1 << random.nextInt(19))];
      random.nextBytes(bytes);
      ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      PagedInput in =
          new PagedInput(
              new ByteBuffersIndexInput(
                  new ByteBuffersDataInput(List.of(file.duplicate())), "file"));
      for (int read = 0; read < 5000; read++) {
        // Half of the reads are near the end of a page.
        int at =
            Math.min(random.nextInt(bytes.length) | (read % 2 * 0xFF8), bytes.length - Long.BYTES);
        assertEquals(file.get(at), in.readByte(at));
        assertEquals(file.getShort(at), in.readShort(at));
        assertEquals(file.getInt(at), in.readInt(at));
        assertEquals(file.getLong(at), in.readLong(at));
        byte[] slice =
            new byte[Math.min(random.nextInt(1 << random.nextInt(14)), bytes.length - at)];
        in.readBytes(at, slice, 0, slice.length);
        assertArrayEquals(Arrays.copyOfRange(bytes, at, at + slice.length), slice);
      }
      assertEquals(bytes[bytes.length - 1], in.readByte(bytes.length - 1));
      assertThrows(EOFException.class, () -> in.readLong(bytes.length - 7));
      assertThrows(EOFException.class, () -> in.readBytes(bytes.length - 1, new byte[2], 0, 2));
      assertThrows(EOFException.class, () -> in.readByte(-1));
    }
  }
}
