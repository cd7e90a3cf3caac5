package org.infixsearch.codec.block;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NIOFSDirectory;
import org.infixsearch.SubstringCodec;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** Trees are read through each directory's own inputs, which Lucene's test wrappers would hide. */
public class DirectoriesTest extends SubstringTestCase {
  public void testMappedInSmallChunks() throws IOException {
    check(new MMapDirectory(createTempDir(), 1 << (6 + random().nextInt(8))));
  }

  public void testReadThroughABuffer() throws IOException {
    check(new NIOFSDirectory(createTempDir()));
  }

  public void testOnTheHeap() throws IOException {
    check(new ByteBuffersDirectory());
  }

  /** Searches a plain segment and a compound one, each of several trees. */
  private void check(Directory directory) throws IOException {
    closing(directory);
    SubstringCodec.setMemoryBudget(SMALLEST_BUDGET);
    Map<Integer, List<String>> model = model(Texts.LOGS, 0, 3000);
    Map<Integer, List<String>> more = model(Texts.LOGS, model.size(), 3000);
    try (IndexWriter writer = new IndexWriter(directory, steadyConfig())) {
      addSegment(writer, model);
    }
    try (IndexWriter writer = new IndexWriter(directory, steadyConfig().setUseCompoundFile(true))) {
      addSegment(writer, more);
    }
    model.putAll(more);
    assertNotNull(file(directory, ".cfs"));
    snapshot(closing(DirectoryReader.open(directory)), model).assertSound(atLeast(20));
  }
}
