package org.infixsearch.codec;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.infixsearch.codec.values.Backfill;
import org.infixsearch.codec.values.FieldMark;
import org.infixsearch.codec.write.Deferral;
import org.infixsearch.codec.write.DeferredTrees;

/**
 * Sends substring fields to {@link SubstringDocValuesFormat} and all others where another format
 * would. What it writes is plain per-field doc values, which the stock codec reads.
 *
 * <p>It is not itself a {@link PerFieldDocValuesFormat} because that sees only a field's name, and
 * a substring field is known by its {@link FieldMark} or, as a {@link Backfill}, by its values.
 *
 * @lucene.internal
 */
public final class RoutingFormat extends DocValuesFormat {
  private final DocValuesFormat substring;
  private final DocValuesFormat others;

  /**
   * Makes a format that leaves all other fields to {@code others}.
   *
   * @throws IllegalStateException if Lucene could not find the formats again to read the index
   */
  public RoutingFormat(DocValuesFormat others, Deferral deferral) {
    super(others.getName());
    FormatRegistration.check();
    this.others = others;
    substring = new SubstringDocValuesFormat(deferral);
  }

  /**
   * Tells whether a format reads per-field doc values: it is Lucene's, or keeps that one's name
   * while it adds to it, as the k-NN plugin's does.
   */
  public static boolean readsPerField(DocValuesFormat format) {
    return format.getName().equals(PerFieldDocValuesFormat.PER_FIELD_NAME);
  }

  /** Returns the format of all other fields. */
  public DocValuesFormat others() {
    return others;
  }

  @Override
  public DocValuesConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
    DeferredTrees.noteWriter(state.segmentInfo);
    Set<String> chosen = new HashSet<>();
    if (others instanceof PerFieldDocValuesFormat perField) {
      DocValuesConsumer both =
          perField(
                  field ->
                      chosen.contains(field)
                          ? substring
                          : perField.getDocValuesFormatForField(field))
              .fieldsConsumer(state);
      return new SplitConsumer(both, both, chosen);
    }
    // Lucene's per-field writer opens no file before its first field, so it cannot leak one here.
    return new SplitConsumer(
        perField(field -> substring).fieldsConsumer(state), others.fieldsConsumer(state), chosen);
  }

  private static DocValuesFormat perField(Function<String, DocValuesFormat> choice) {
    return new PerFieldDocValuesFormat() {
      @Override
      public DocValuesFormat getDocValuesFormatForField(String field) {
        return choice.apply(field);
      }
    };
  }

  @Override
  public DocValuesProducer fieldsProducer(SegmentReadState state) throws IOException {
    return others.fieldsProducer(state);
  }
}
