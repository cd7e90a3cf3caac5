package org.infixsearch.opensearch.dsl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opensearch.common.io.stream.BytesStreamOutput;
import org.opensearch.core.common.bytes.BytesReference;
import org.opensearch.core.common.io.stream.StreamInput;

/** Older nodes read these bytes, and stored percolator rules hold them. */
class SubstringPatternTest {
  /**
   * Release 0.3 takes the edits from the two lowest bits, or from bit 6 up if the query is ranked.
   * With transpositions that gives more than 2, which it refuses.
   */
  @ParameterizedTest
  @CsvSource({
    "0, false, false, 00",
    "2, false, false, 02",
    "1, false, true, 53",
    "2, false, true, 9301",
    "1, true, false, c302",
    "2, true, true, 9303"
  })
  void theBytesNeverChange(int maxEdits, boolean transpositions, boolean ranked, String flags)
      throws IOException {
    SubstringPattern pattern =
        new SubstringPattern(List.of("a"), true, maxEdits, transpositions, false, false, ranked);
    byte[] bytes = HexFormat.of().parseHex("016101" + flags);
    try (BytesStreamOutput out = new BytesStreamOutput()) {
      pattern.writeTo(out);
      assertArrayEquals(bytes, BytesReference.toBytes(out.bytes()));
    }
    assertEquals(pattern, SubstringPattern.read(StreamInput.wrap(bytes)));
  }
}
