package org.infixsearch;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.ObjIntConsumer;
import org.apache.lucene.util.packed.PackedInts;
import org.apache.lucene.util.packed.PackedLongValues;
import org.infixsearch.pattern.automata.SpanFinder;

/**
 * The spans of a document, packed. A document may have 16 million, which as objects would take 30
 * times the heap of its text. Packed, spans that lie so close take two or three bytes each.
 */
final class SpanList extends AbstractList<Span> implements RandomAccess {
  /** The smallest that Lucene allows, as most lists are short. */
  private static final int PAGE_SIZE = 64;

  private final PackedLongValues values;

  /** The start and the end of each span. */
  private final PackedLongValues offsets;

  private SpanList(PackedLongValues values, PackedLongValues offsets) {
    this.values = values;
    this.offsets = offsets;
  }

  /** Returns the spans of {@code count} values. {@code finder} is given the index of each. */
  static List<Span> of(int count, ObjIntConsumer<SpanFinder.Sink> finder) {
    PackedLongValues.Builder values =
        PackedLongValues.deltaPackedBuilder(PAGE_SIZE, PackedInts.COMPACT);
    PackedLongValues.Builder offsets =
        PackedLongValues.deltaPackedBuilder(PAGE_SIZE, PackedInts.COMPACT);
    for (int i = 0; i < count; i++) {
      int value = i;
      finder.accept(
          (start, end) -> {
            values.add(value);
            offsets.add(start).add(end);
          },
          value);
    }

    return new SpanList(values.build(), offsets.build());
  }

  @Override
  public Span get(int index) {
    Objects.checkIndex(index, size());
    return new Span(
        (int) values.get(index), (int) offsets.get(2L * index), (int) offsets.get(2L * index + 1));
  }

  @Override
  public int size() {
    return (int) values.size();
  }
}
