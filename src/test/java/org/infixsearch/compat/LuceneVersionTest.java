package org.infixsearch.compat;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.lucene.util.Version;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LuceneVersionTest {
  @ParameterizedTest
  @CsvSource({"9, 9.12.0", "9, 9.12.3", "10, 10.1.0", "10, 10.6.0", "10, 10.7.0"})
  void aBuildRunsOnItsMajorVersion(int builtFor, String running) {
    assertDoesNotThrow(() -> LuceneVersion.check(builtFor, Version.parse(running)));
  }

  @ParameterizedTest
  @CsvSource({
    "10, 9.12.3, -Dlucene.version=9.12.3",
    "9, 10.3.2, the default build",
    "10, 10.0.0, no build",
    "9, 9.11.1, no build",
    "10, 11.0.0, no build"
  })
  void anotherLuceneIsRefusedWithTheBuildToUse(int builtFor, String running, String remedy) {
    String message =
        assertThrows(
                IllegalStateException.class,
                () -> LuceneVersion.check(builtFor, Version.parse(running)))
            .getMessage();
    assertTrue(message.contains("has Lucene " + running) && message.contains(remedy), message);
  }
}
