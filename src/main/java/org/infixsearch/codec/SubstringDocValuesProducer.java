package org.infixsearch.codec;

import static org.infixsearch.codec.SubstringDocValuesFormat.DATA_CODEC;
import static org.infixsearch.codec.SubstringDocValuesFormat.DATA_EXTENSION;
import static org.infixsearch.codec.SubstringDocValuesFormat.END_OF_FIELDS;
import static org.infixsearch.codec.SubstringDocValuesFormat.META_CODEC;
import static org.infixsearch.codec.SubstringDocValuesFormat.META_EXTENSION;
import static org.infixsearch.codec.SubstringDocValuesFormat.VERSION_CURRENT;
import static org.infixsearch.codec.SubstringDocValuesFormat.VERSION_START;
import static org.infixsearch.codec.SubstringDocValuesFormat.notBinary;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.codec.block.Block;
import org.infixsearch.codec.block.BlockChecker;
import org.infixsearch.codec.block.DataFile;
import org.infixsearch.codec.block.FieldBlocks;
import org.infixsearch.codec.block.SubstringDocValues;
import org.infixsearch.compat.UnskippedProducer;

/** Reads the two files of {@link SubstringDocValuesFormat}. Only the metadata goes on the heap. */
final class SubstringDocValuesProducer extends UnskippedProducer {
  private final Map<Integer, FieldBlocks> fields = new HashMap<>();
  private final DataFile data;
  private final boolean merging;

  private SubstringDocValuesProducer(SubstringDocValuesProducer original) {
    fields.putAll(original.fields);
    data = original.data;
    merging = true;
  }

  SubstringDocValuesProducer(SegmentReadState state) throws IOException {
    merging = false;
    int version;
    long dataLength;
    try (IndexInput meta =
        state.directory.openInput(fileName(state, META_EXTENSION), state.context)) {
      CodecUtil.checksumEntireFile(meta);
      version = readVersion(meta, META_CODEC, state);
      checkKnown(version, meta);
      readFields(meta, version);
      dataLength = meta.readLong();
      checkBlocks(state.segmentInfo.maxDoc(), dataLength - CodecUtil.footerLength(), meta);
    }

    data =
        new DataFile(state.directory, fileName(state, DATA_EXTENSION), state.context, dataLength);
    try {

      if (readVersion(data.newSequentialInput(), DATA_CODEC, state) != version) {
        throw new CorruptIndexException(
            "the version is not the metadata's " + version, data.toString());
      }
    } catch (Throwable e) {
      IOUtils.closeWhileHandlingException(data);
      throw e;
    }
  }

  private static String fileName(SegmentReadState state, String extension) {
    return IndexFileNames.segmentFileName(state.segmentInfo.name, state.segmentSuffix, extension);
  }

  /** Checks the header of a file, and leaves the input after it. */
  private static int readVersion(IndexInput in, String codec, SegmentReadState state)
      throws IOException {
    // Lucene would allocate as much as the length before the codec's name says, perhaps 2 GB.
    in.seek(Integer.BYTES);
    if (in.readByte() != codec.length()) {
      throw new CorruptIndexException("the header does not name " + codec, in);
    }
    in.seek(0);
    try {
      return CodecUtil.checkIndexHeader(
          in,
          codec,
          Integer.MIN_VALUE,
          Integer.MAX_VALUE,
          state.segmentInfo.getId(),
          state.segmentSuffix);
    } catch (EOFException e) {
      throw new CorruptIndexException("the header is longer than the file", in, e);
    }
  }

  private static void checkKnown(int version, IndexInput in) throws IndexFormatTooNewException {

    if (version < VERSION_START || version > VERSION_CURRENT) {
      throw new IndexFormatTooNewException(
          in
              + "; this release of Infix does not know that format: upgrade to the release that"
              + " wrote the index, or index the documents again",
          version,
          VERSION_START,
          VERSION_CURRENT);
    }
  }

  private void readFields(DataInput meta, int version) throws IOException {
    for (int number = meta.readInt(); number != END_OF_FIELDS; number = meta.readInt()) {
      List<Block> blocks = new ArrayList<>();
      for (int left = meta.readVInt(); left > 0; left--) {
        blocks.add(Block.read(meta, version));
      }
      fields.put(number, FieldBlocks.of(blocks));
    }
  }

  private void checkBlocks(int maxDoc, long dataEnd, DataInput meta) throws CorruptIndexException {
    for (FieldBlocks field : fields.values()) {
      int fromDoc = 0;
      for (Block block : field.blocks()) {
        if (!block.liesWithin(fromDoc, maxDoc, dataEnd)) {
          throw new CorruptIndexException("no segment can have this " + block, meta);
        }
        fromDoc = block.lastDoc() + 1;
      }
    }
  }

  @Override
  public BinaryDocValues getBinary(FieldInfo info) throws IOException {
    FieldBlocks field = fields.get(info.number);
    if (field == null) {
      throw new CorruptIndexException("no blocks for field \"" + info.name + "\"", data.toString());
    }
    return new SubstringDocValues(data, field);
  }

  @Override
  public NumericDocValues getNumeric(FieldInfo field) {
    throw notBinary(field);
  }

  @Override
  public SortedDocValues getSorted(FieldInfo field) {
    throw notBinary(field);
  }

  @Override
  public SortedNumericDocValues getSortedNumeric(FieldInfo field) {
    throw notBinary(field);
  }

  @Override
  public SortedSetDocValues getSortedSet(FieldInfo field) {
    throw notBinary(field);
  }

  @Override
  public DocValuesProducer getMergeInstance() {
    return new SubstringDocValuesProducer(this);
  }

  /**
   * Verifies the checksum, and that each block has the entries that its description says. Except
   * for a merge, also compares a sample of each tree, and of the shapes, with its text.
   */
  @Override
  public void checkIntegrity() throws IOException {
    data.verifyChecksum();
    for (FieldBlocks field : fields.values()) {
      SubstringDocValues values = new SubstringDocValues(data, field);
      for (int block = 0; block < values.blocks().size(); block++) {
        BlockChecker checker = new BlockChecker(values.open(block), data.toString());
        try {
          checker.checkEntries();
          if (!merging) {
            checker.checkSamples();
            checker.checkShapes();
          }
        } catch (EOFException e) {
          throw new CorruptIndexException("a tree points outside its block", data.toString(), e);
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    data.close();
  }
}
