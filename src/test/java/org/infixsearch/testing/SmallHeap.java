package org.infixsearch.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringField;

/** Reads a large document in a JVM with 32 MB of heap. */
public final class SmallHeap {
  private SmallHeap() {}

  /** Indexes one document in a folder, and checks that a program which is given that succeeds. */
  public static void assertSucceeds(Class<?> program, Path folder, SubstringField... document)
      throws Exception {
    IndexWriterConfig config = new IndexWriterConfig();
    try (Directory directory = FSDirectory.open(folder);
        IndexWriter writer =
            new IndexWriter(directory, config.setCodec(SubstringCodec.wrap(config.getCodec())))) {
      writer.addDocument(List.of(document));
    }
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                program.getName(),
                folder.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), output);
  }
}
