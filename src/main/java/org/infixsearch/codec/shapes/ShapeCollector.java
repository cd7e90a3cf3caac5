package org.infixsearch.codec.shapes;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.BytesRefHash;
import org.infixsearch.primitives.IntList;
import org.infixsearch.text.BitStream;
import org.infixsearch.text.Slots;
import org.infixsearch.text.Words;

/**
 * Works out the shapes of one block as its entries are added, by grouping them by skeleton.
 *
 * <p>Prose and paths have almost as many shapes as entries, and would gain nothing. That shows
 * early, so the collector gives up, and the block stores no shapes.
 *
 * @lucene.internal
 */
public final class ShapeCollector {
  /** A longer entry has no shape. It is unlikely to share one, and Lucene's hash takes no more. */
  static final int MAX_ENTRY_LENGTH = 32_000;

  /** Shapes are stored only if they take at most this part of the size of the text. */
  private static final int TEXT_PER_STORED_BYTE = 8;

  /** Beside its skeleton and records, a group takes two objects and a place in the hash. */
  private static final int BYTES_PER_GROUP = 64;

  private final SlotFinder finder = new SlotFinder();
  private final BytesRefHash skeletons = new BytesRefHash();
  private final List<ShapeGroup> groups = new ArrayList<>();

  /** For each entry, its group's index plus 1, or {@link ShapeReader#NO_SHAPE}. */
  private final IntList shapes = new IntList();

  private final long expectedLength;
  private final long memory;
  private long textLength;
  private long groupBytes;
  private boolean gaveUp;

  /** Makes a collector for about this much text, whose groups may take {@code memory}. */
  public ShapeCollector(long expectedLength, long memory) {
    this.expectedLength = expectedLength;
    this.memory = memory;
  }

  /**
   * Adds the next entry.
   *
   * @param original the first entry with the same bytes, which may be this one
   */
  public void add(BytesRef entry, int original) {
    // At the start of a log nearly every shape is new, so there is an allowance.
    if (!gaveUp && groupBytes > Math.min(memory, expectedLength / 8 + textLength / 2)) {
      gaveUp = true;
      groups.clear();
      skeletons.close();
    }
    if (gaveUp) {
      return;
    }
    textLength += entry.length;
    if (original == shapes.size()) {
      shapes.add(canHaveShape(entry) ? group(entry) + 1 : ShapeReader.NO_SHAPE);
    } else {
      int shape = shapes.get(original);
      shapes.add(shape);
      if (shape != ShapeReader.NO_SHAPE) {
        groups.get(shape - 1).addRepeat();
      }
    }
  }

  /** Only plain bytes that are not UTF-8 can have the byte that starts a slot. */
  private static boolean canHaveShape(BytesRef entry) {
    int end = entry.offset + entry.length;
    return entry.length > 0
        && entry.length <= MAX_ENTRY_LENGTH
        && Words.indexOf(Slots.MARK, entry.bytes, entry.offset, end) == end;
  }

  private int group(BytesRef entry) {
    BytesRef skeleton = finder.find(entry);
    int index = skeletons.add(skeleton);
    if (index < 0) {
      groups.get(~index).add(entry.bytes, finder);
      return ~index;
    }
    groups.add(new ShapeGroup(entry.bytes, finder));
    groupBytes += BYTES_PER_GROUP + skeleton.length + groups.getLast().heapBytes();
    return index;
  }

  /** Writes the shapes to an empty stream, or nothing if they are not worth storing. */
  public void writeTo(BitStream out) {
    if (groups.isEmpty()) {
      return;
    }
    ShapeWriter writer = new ShapeWriter();
    BytesRef skeleton = new BytesRef();
    BytesRefBuilder shape = new BytesRefBuilder();
    for (int index = 0; index < groups.size(); index++) {
      groups.get(index).spell(skeletons.get(index, skeleton), shape);
      writer.add(shape.get());
      if (writer.length() > textLength / TEXT_PER_STORED_BYTE) {
        return;
      }
    }
    writer.writeTo(out, shapes);
  }
}
