package org.infixsearch.codec.values;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.FilterBinaryDocValues;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.testing.Rewrites;
import org.infixsearch.testing.SubstringTestCase;

/** This Lucene keeps its classes where {@link Wrappers} expects. */
public class WrappersTest extends SubstringTestCase {
  public void testASegmentsOwnValuesAreNotWrapped() throws IOException {
    for (Codec codec : List.of(codec(), TestUtil.getDefaultCodec())) {
      IndexWriter writer =
          closing(
              new IndexWriter(closing(new ByteBuffersDirectory()), steadyConfig().setCodec(codec)));
      addSegment(writer, model("a", "b"));
      assertUnwrapped(closing(DirectoryReader.open(writer)));
      writer.updateBinaryDocValue(id(0), FIELD, new BytesRef("updated"));
      assertUnwrapped(closing(DirectoryReader.open(writer)));
    }
  }

  private static void assertUnwrapped(DirectoryReader reader) throws IOException {
    CodecReader leaf = (CodecReader) getOnlyLeafReader(reader);
    BinaryDocValues values = leaf.getBinaryDocValues(FIELD);
    assertTrue(Wrappers.areAbsent(values));
    BinaryDocValues ofAnotherFormat = new FilterBinaryDocValues(values) {};
    assertTrue(Wrappers.areAbsent(leaf.getDocValuesReader().getMergeInstance(), ofAnotherFormat));
  }

  public void testAnotherAuthorsWrapperIsNoticed() throws IOException {
    LeafReader wrapped = Rewrites.forwarding(getOnlyLeafReader(indexWithoutCodec(model("a"))));
    BinaryDocValues values = wrapped.getBinaryDocValues(FIELD);
    DocValuesProducer producer = SlowCodecReaderWrapper.wrap(wrapped).getDocValuesReader();
    assertFalse(Wrappers.areAbsent(values));
    assertFalse(Wrappers.areAbsent(producer.getMergeInstance(), values));
    assertFalse(Wrappers.isOutermostLucenes(values));
  }

  public void testLucenesWrapperIsNoticed() throws IOException {
    DirectoryReader wrapped =
        ExitableDirectoryReader.wrap(indexWithoutCodec(model("a")), () -> false);
    BinaryDocValues values = getOnlyLeafReader(wrapped).getBinaryDocValues(FIELD);
    assertFalse(Wrappers.areAbsent(values));
    assertTrue(Wrappers.isOutermostLucenes(values));
  }
}
