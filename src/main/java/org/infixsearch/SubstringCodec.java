package org.infixsearch;

import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.infixsearch.codec.MemoryBudget;
import org.infixsearch.codec.RoutingFormat;

/**
 * Makes an index writer build suffix trees for every {@link SubstringField}.
 *
 * <p>Only writers need it. A reader finds the trees by itself, as long as Infix is on the class
 * path. A writer without it stores the text plainly, and queries give the same answers by scanning.
 */
public final class SubstringCodec {
  private SubstringCodec() {}

  /**
   * Returns a codec that builds trees for substring fields and leaves all else to another.
   *
   * <pre>{@code
   * config.setCodec(SubstringCodec.wrap(config.getCodec()));
   * }</pre>
   *
   * @throws IllegalArgumentException if the codec cannot choose a doc-values format for each field,
   *     as Lucene's default can
   */
  public static Codec wrap(Codec delegate) {
    DocValuesFormat format = delegate.docValuesFormat();
    if (format instanceof RoutingFormat) {
      return delegate;
    }
    if (!(format instanceof PerFieldDocValuesFormat perField)) {
      throw new IllegalArgumentException(
          "cannot wrap the codec %s: its doc-values format, %s, is not a PerFieldDocValuesFormat"
              .formatted(delegate.getName(), format.getName()));
    }
    DocValuesFormat routing = new RoutingFormat(perField);
    // Under the delegate's name, so that the delegate alone can read the segments.
    return new FilterCodec(delegate.getName(), delegate) {
      @Override
      public DocValuesFormat docValuesFormat() {
        return routing;
      }
    };
  }

  /**
   * Sets the heap that all flushes and merges in this process share for building trees. The default
   * is a quarter of the maximum heap.
   *
   * <p>A tree over logs takes about 23 bytes for each byte of text. With less memory, or more
   * builders at once, trees are smaller and queries somewhat slower. A document larger than 1/120
   * of the budget gets no tree, and is scanned.
   *
   * <pre>{@code
   * SubstringCodec.setMemoryBudget(512L << 20);
   * }</pre>
   *
   * @throws IllegalArgumentException if {@code bytes} is less than 1 MiB
   */
  public static void setMemoryBudget(long bytes) {
    MemoryBudget.SHARED.setLimit(bytes);
  }

  /**
   * Returns the memory budget in bytes.
   *
   * <pre>{@code
   * SubstringCodec.setMemoryBudget(2 * SubstringCodec.getMemoryBudget());
   * }</pre>
   */
  public static long getMemoryBudget() {
    return MemoryBudget.SHARED.limit();
  }
}
