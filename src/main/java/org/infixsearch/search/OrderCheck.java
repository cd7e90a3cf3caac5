package org.infixsearch.search;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.codec.block.BlockReader;
import org.infixsearch.pattern.plan.Lookup;
import org.infixsearch.text.BytesFinder;
import org.infixsearch.tree.format.OffsetBounds;
import org.infixsearch.tree.reader.FrozenTree;

/**
 * Checks the entries of one tree for literals in order, decoding as little of each as it can.
 *
 * <p>Logs keep their parts in much the same places, and the tree knows the {@link OffsetBounds} of
 * each literal that is not rare. So only a window of an entry can hold it, and only that is
 * decoded, up to the first occurrence. A literal that the entry is known to contain is not looked
 * for at all if its window lies between those of its neighbours.
 */
final class OrderCheck {
  /** How much is decoded at first. Each further piece is twice as long. */
  private static final int FIRST_READ = 128;

  private static final OffsetBounds ANYWHERE =
      new OffsetBounds(0, Integer.MAX_VALUE, 0, Integer.MAX_VALUE);

  private final BlockReader reader;
  private final BytesFinder[] finders;
  private final OffsetBounds[] ends;
  private final boolean[] contained;

  // The entry being checked, and the piece of it that was decoded last.
  private int entry;
  private int length;
  private BytesRef text = new BytesRef();
  private int textFrom;
  private int textTo;

  /**
   * Makes a check for literals that mind case, in a tree whose entries have one value each.
   *
   * @param known literals that every entry to be checked contains
   */
  OrderCheck(
      BlockReader reader,
      FrozenTree tree,
      List<Lookup.Literal> literals,
      List<Lookup.Literal> known)
      throws IOException {
    this.reader = reader;
    finders = new BytesFinder[literals.size()];
    ends = new OffsetBounds[finders.length];
    contained = new boolean[finders.length];
    for (int i = 0; i < finders.length; i++) {
      finders[i] = literals.get(i).finder();
      // For a literal that the tree lacks these are another string's, but no window has it then.
      ends[i] = Objects.requireNonNullElse(tree.offsetBounds(finders[i].needle()), ANYWHERE);
      contained[i] = known.contains(literals.get(i));
    }
  }

  boolean matches(int checked) throws IOException {
    entry = checked;
    length = reader.textLength(entry);
    textTo = 0;
    int at = 0;
    for (int i = 0; i < finders.length && at >= 0; i++) {
      int from = earliestStart(i);
      int to = ends[i].latest(length);
      boolean settled =
          contained[i] && from >= at && (i + 1 == finders.length || to <= earliestStart(i + 1));
      at = settled ? to : endOfFirst(finders[i], Math.max(at, from), to);
    }
    return at >= 0;
  }

  /** Returns the length of the entry that was checked last. */
  int length() {
    return length;
  }

  private int earliestStart(int literal) {
    return Math.max(0, ends[literal].earliest(length) - finders[literal].needle().length);
  }

  /** Returns where the first occurrence within {@code [from, to)} of the entry ends, or -1. */
  private int endOfFirst(BytesFinder finder, int from, int to) throws IOException {
    int needed = finder.needle().length;
    long piece = FIRST_READ + (long) needed;
    for (int start = from; to - start >= needed; start = textTo - needed + 1) {
      if (start < textFrom || textTo - start < needed) {
        textFrom = start;
        textTo = (int) Math.min(to, start + piece);
        text = reader.text(entry, textFrom, textTo);
        piece *= 2;
      }
      int shift = text.offset - textFrom;
      int found = finder.indexIn(text.bytes, start + shift, Math.min(to, textTo) + shift);
      if (found >= 0) {
        return found - shift + needed;
      }
    }
    return -1;
  }
}
