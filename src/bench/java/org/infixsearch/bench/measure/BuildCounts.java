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
import org.infixsearch.codec.Block;
import org.infixsearch.codec.SubstringDocValues;

/** Reads from an index how many segments it has, and how often its text has been put in a tree. */
final class BuildCounts {
  private BuildCounts() {}

  static int segments(Path folder) throws IOException {
    try (Directory directory = new MMapDirectory(folder)) {
      return SegmentInfos.readLatestCommit(directory).size();
    }
  }

  /** Returns the average over all bytes of the last commits in these folders. */
  static double timesBuilt(List<Path> folders) throws IOException {
    long built = 0;
    long text = 0;
    for (Path folder : folders) {
      try (Directory directory = new MMapDirectory(folder);
          DirectoryReader reader = DirectoryReader.open(directory)) {
        for (LeafReaderContext leaf : reader.leaves()) {
          if (leaf.reader().getBinaryDocValues(IndexKind.FIELD)
              instanceof SubstringDocValues values) {
            for (Block block : values.blocks()) {
              built += block.body().builtLength();
              text += block.body().textLength();
            }
          }
        }
      }
    }
    return (double) built / (double) text;
  }
}
