package org.infixsearch.facet;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.function.LongConsumer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.codec.block.BlockReader;
import org.infixsearch.codec.shapes.ShapeReader;
import org.infixsearch.search.Costs;

/** Counts patterns by counting the entries of each shape, and reading one of them. */
final class PatternTally extends SegmentTally {
  PatternTally(LongConsumer spend, Sink sink) {
    super(new PatternFinder(), new int[0], spend, sink);
  }

  @Override
  void countBlock(BlockReader reader, FixedBitSet chosen) throws IOException {
    ShapeReader shapes = reader.shapes();
    if (shapes == null) {
      readEach(reader, chosen);
      return;
    }
    int[] counts = new int[shapes.count() + 1];
    int[] examples = new int[counts.length];
    DocIdSetIterator entries = new BitSetIterator(chosen, 0);
    for (int entry = entries.nextDoc(); entry != NO_MORE_DOCS; entry = entries.nextDoc()) {
      int shape = shapes.shapeOf(entry);
      if (shape == ShapeReader.NO_SHAPE) {
        countDocuments(reader.text(entry), 1);
      } else {
        counts[shape]++;
        examples[shape] = entry;
      }
    }
    spend.accept((long) Costs.STEP * chosen.length());
    for (int shape = 1; shape < counts.length; shape++) {
      if (counts[shape] > 0) {
        countDocuments(reader.text(examples[shape]), counts[shape]);
      }
    }
  }
}
