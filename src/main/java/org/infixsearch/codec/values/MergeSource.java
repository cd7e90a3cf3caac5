package org.infixsearch.codec.values;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.text.Framing;
import org.jspecify.annotations.Nullable;

/**
 * A field in one of the readers of a merge, with the rule for its {@link PlainBytes}.
 *
 * @lucene.internal
 */
public record MergeSource(
    DocValuesProducer producer, FieldInfo field, MergeState.DocMap docMap, PlainBytes plainBytes) {

  /** Returns a source for each reader that shows the field. */
  public static List<MergeSource> allOf(MergeState state, String name) throws IOException {
    List<MergeSource> sources = new ArrayList<>();
    for (int i = 0; i < state.docValuesProducers.length; i++) {
      if (valuesOf(state, i, name) != null) {
        FieldInfo field = state.fieldInfos[i].fieldInfo(name);
        sources.add(
            new MergeSource(state.docValuesProducers[i], field, state.docMaps[i], PlainBytes.KEEP));
      }
    }
    boolean ownSegments = areOwnSegments(state);
    // One merge policy wraps all of a writer's own segments, so any of them shows what it does.
    boolean policyPassesFrames = false;
    for (MergeSource source : sources) {
      policyPassesFrames = policyPassesFrames || (ownSegments && source.wrapperPassesFrames());
    }
    for (int i = 0; i < sources.size(); i++) {
      MergeSource source = sources.get(i);
      boolean framesArrive = ownSegments ? policyPassesFrames : source.wrapperPassesFrames();
      sources.set(i, source.withRule(framesArrive, ownSegments));
    }
    return sources;
  }

  /** Tells whether a merge is of the writer's own segments, and not for {@code addIndexes}. */
  static boolean areOwnSegments(MergeState state) {
    return IndexWriter.SOURCE_MERGE.equals(
        state.segmentInfo.getDiagnostics().get(IndexWriter.SOURCE));
  }

  /** Returns the bytes of a field in the reader with this index, or null if it shows none. */
  static @Nullable BinaryDocValues valuesOf(MergeState state, int reader, String name)
      throws IOException {
    DocValuesProducer producer = state.docValuesProducers[reader];
    FieldInfo field = producer == null ? null : state.fieldInfos[reader].fieldInfo(name);
    return field != null && field.getDocValuesType() == DocValuesType.BINARY
        ? producer.getBinary(field)
        : null;
  }

  /** Tells whether the reader is wrapped, and some framed value comes through it whole. */
  private boolean wrapperPassesFrames() throws IOException {
    BinaryDocValues values = producer.getBinary(field);
    if (Wrappers.areAbsent(producer, values)) {
      return false;
    }
    while (values.nextDoc() != NO_MORE_DOCS) {
      BytesRef bytes = values.binaryValue();
      if (bytes.length > 0 && Framing.isFramed(bytes)) {
        return true;
      }
    }
    return false;
  }

  private MergeSource withRule(boolean framesArrive, boolean ownSegments) throws IOException {
    PlainBytes rule =
        PlainBytes.ofMerge(producer, field, producer.getBinary(field), framesArrive, ownSegments);
    return new MergeSource(producer, field, docMap, rule);
  }

  /** Returns the values from their start, framed or else with the bytes that they have. */
  public BinaryDocValues open(boolean framed) throws IOException {
    BinaryDocValues values = producer.getBinary(field);
    return framed ? FramedValues.of(field, values, plainBytes) : values;
  }
}
