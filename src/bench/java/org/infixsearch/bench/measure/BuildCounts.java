package org.infixsearch.bench.measure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.infixsearch.bench.engines.IndexKind;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.Metric;
import org.infixsearch.bench.results.Results;
import org.infixsearch.codec.block.Block;
import org.infixsearch.codec.block.SubstringDocValues;

/**
 * Reads from an index how many segments and trees it has, and how often its text has been put in a
 * tree.
 */
final class BuildCounts {
  private BuildCounts() {}

  static int segments(Path folder) throws IOException {
    try (Directory directory = new MMapDirectory(folder)) {
      return SegmentInfos.readLatestCommit(directory).size();
    }
  }

  /**
   * Adds the number of trees in the last commits in these folders, and how often a byte was built.
   */
  static void appendTo(Results results, Engine engine, List<Path> folders) throws IOException {
    int trees = 0;
    long built = 0;
    long text = 0;
    for (Path folder : folders) {
      try (Directory directory = new MMapDirectory(folder);
          DirectoryReader reader = DirectoryReader.open(directory)) {
        for (LeafReaderContext leaf : reader.leaves()) {
          if (leaf.reader().getBinaryDocValues(IndexKind.FIELD)
              instanceof SubstringDocValues values) {
            for (Block block : values.blocks()) {
              trees += block.body().tree() == null ? 0 : 1;
              built += block.body().builtLength();
              text += block.body().textLength();
            }
          }
        }
      }
    }
    results.append(engine, Metric.TREES, trees);
    results.append(engine, Metric.TIMES_BUILT, (double) built / (double) text);
  }
}
