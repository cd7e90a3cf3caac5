package org.infixsearch.codec.block;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.codec.shapes.ShapeReader;
import org.infixsearch.primitives.IntList;
import org.infixsearch.text.BytesFinder;
import org.infixsearch.text.Framing;
import org.infixsearch.text.Grams;
import org.infixsearch.text.Slots;
import org.infixsearch.tree.reader.EntrySet;
import org.infixsearch.tree.reader.FrozenTree;
import org.infixsearch.tree.reader.Subtree;

/**
 * Compares a block with its description, and a sample of its tree, filter and shapes with its text.
 * A checksum shows only that the bytes are those that were written, and merges copy a tree for as
 * long as its documents live.
 *
 * @lucene.internal
 */
public final class BlockChecker {
  /** Each string costs a search through all of the block's text. */
  private static final int STRINGS = 24;

  private static final int MAX_STRING_LENGTH = 24;
  private static final int SHAPED_ENTRIES = 256;

  private final BlockReader reader;
  private final String file;
  private final int entries;

  /** A string from the text, and the entries in which a scan has found it. */
  private record Sample(BytesFinder finder, FixedBitSet hits) {}

  public BlockChecker(BlockReader reader, String file) {
    this.reader = reader;
    this.file = file;
    entries = reader.block().entries();
  }

  /** Throws {@link CorruptIndexException} unless the entries fit the block's description. */
  public void checkEntries() throws IOException {
    Block block = reader.block();
    boolean ascending = reader.doc(0) == block.firstDoc();
    int last = -1;
    long length = 0;
    for (int entry = 0; entry < entries; entry++) {
      int doc = reader.doc(entry);
      ascending &= doc > last;
      last = doc;
      length += reader.textLength(entry);
    }
    if (!ascending || last != block.lastDoc() || length != block.body().textLength()) {
      throw new CorruptIndexException("the entries are not those of " + block, file);
    }
  }

  /** Throws {@link CorruptIndexException} unless a sample of the entries fit their shapes. */
  public void checkShapes() throws IOException {
    ShapeReader shapes = reader.shapes();
    int stride = Math.ceilDiv(entries, SHAPED_ENTRIES);
    for (int entry = 0; shapes != null && entry < entries; entry += stride) {
      int shape = shapes.shapeOf(entry);
      if (shape != ShapeReader.NO_SHAPE
          && !fits(BytesRef.deepCopyOf(reader.text(entry)), shapes.shape(shape))) {
        throw new CorruptIndexException(
            "the shape of document " + reader.doc(entry) + " disagrees with its text", file);
      }
    }
  }

  private static boolean fits(BytesRef entry, BytesRef shape) {
    // The lengths of the starts of the entry that the shape so far can stand for.
    Set<Integer> reached = Set.of(0);
    for (int at = 0; at < shape.length; at++) {
      byte cell = shape.bytes[at];
      int slot = cell == Slots.MARK ? Slots.read(shape.bytes, at) : 0;
      at += cell == Slots.MARK ? Slots.BYTES - 1 : 0;
      Set<Integer> next = new HashSet<>();
      for (int from : reached) {
        int limit = Math.min(entry.length, from + Slots.maxLength(slot));
        for (int to = from; to < limit && Slots.allows(slot, entry.bytes[to]); to++) {
          if (to + 1 - from >= Slots.minLength(slot)) {
            next.add(to + 1);
          }
        }
        if (from < entry.length && entry.bytes[from] == cell) {
          next.add(from + 1);
        }
      }
      reached = next;
    }
    return reached.contains(entry.length);
  }

  /** Throws {@link CorruptIndexException} if the tree or the filter disagrees with a scan. */
  public void checkSamples() throws IOException {
    List<Sample> samples = drawSamples();
    boolean allTerminated = scan(samples);
    FrozenTree tree = reader.openTree();
    for (Sample sample : samples) {
      byte[] string = sample.finder.needle();
      IntList grams = new IntList();
      Grams.select(string, 0, string.length, grams);
      if (reader.lacksAny(grams.toArray())) {
        throw disagreement("filter", sample);
      }
      // A tree implies the terminator of an entry that has none, where a scan does not find one.
      boolean comparable = allTerminated || string[string.length - 1] != Framing.END;
      if (tree != null && comparable && !agrees(tree, sample)) {
        throw disagreement("tree", sample);
      }
    }
  }

  /** Draws the same strings each time, so that a failure can be repeated. */
  private List<Sample> drawSamples() throws IOException {
    Random random = new Random(reader.block().body().textLength());
    List<Sample> samples = new ArrayList<>();
    for (int i = 0; i < STRINGS; i++) {
      BytesRef text = reader.text(random.nextInt(entries));
      int start = text.offset + random.nextInt(Math.max(1, text.length));
      int limit =
          Math.min(text.offset + text.length, start + 1 + random.nextInt(MAX_STRING_LENGTH));
      if (start < limit && text.bytes[start] != Framing.END) {
        int end = start + 1;
        while (end < limit && text.bytes[end - 1] != Framing.END) {
          end++;
        }
        BytesFinder finder = new BytesFinder(ArrayUtil.copyOfSubArray(text.bytes, start, end));
        samples.add(new Sample(finder, new FixedBitSet(entries)));
      }
    }
    return samples;
  }

  /** Fills in the hits, and tells whether every entry that has text ends with a terminator. */
  private boolean scan(List<Sample> samples) throws IOException {
    boolean allTerminated = true;
    for (int entry = 0; entry < entries; entry++) {
      BytesRef text = reader.text(entry);
      int end = text.offset + text.length;
      allTerminated &= text.length == 0 || text.bytes[end - 1] == Framing.END;
      for (Sample sample : samples) {
        if (sample.finder.indexIn(text.bytes, text.offset, end) >= 0) {
          sample.hits.set(entry);
        }
      }
    }
    return allTerminated;
  }

  private boolean agrees(FrozenTree tree, Sample sample) throws IOException {
    Subtree subtree = tree.find(sample.finder);
    if (subtree == null) {
      return false;
    }
    EntrySet found = tree.entries(List.of(subtree));
    for (int entry = found.next(0); entry != EntrySet.NO_MORE; entry = found.next(entry + 1)) {
      if (entry >= entries || !sample.hits.get(entry)) {
        return false;
      }
    }
    int expected = sample.hits.cardinality();
    return found.size() == expected && tree.count(List.of(subtree)) == expected;
  }

  private CorruptIndexException disagreement(String part, Sample sample) {
    return new CorruptIndexException(
        "the %s of documents %s to %s disagrees with their text about the bytes %s"
            .formatted(
                part,
                reader.block().firstDoc(),
                reader.block().lastDoc(),
                HexFormat.of().formatHex(sample.finder.needle())),
        file);
  }
}
