package org.infixsearch.cli.unpack;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.compressors.deflate64.Deflate64CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.LZMAInputStream;

/** The content of a zip member. Its last read fails if the checksum is wrong. */
final class ZipMember extends BulkInputStream {
  private static final int LZMA_END_MARK_FLAG = 1 << 1;

  /** Those that say how a member was imploded. */
  private static final int IMPLODE_FLAGS = 0b110;

  private final ZipHeader header;
  private final ZipData data;
  private final DictionaryMemory dictionaries;
  private final CRC32 crc = new CRC32();
  private @Nullable InputStream decoder;
  private ZipData.@Nullable Summary summary;
  private boolean intact;

  ZipMember(ZipHeader header, ZipData data, DictionaryMemory dictionaries) {
    this.header = header;
    this.data = data;
    this.dictionaries = dictionaries;
  }

  /** Passes over what has not been read. */
  ZipData.Summary finish() throws ReadFailure {
    if (summary == null) {
      summary = data.finish();
    }
    return summary;
  }

  /** Whether it has been read to its end, and had the right checksum. */
  boolean isIntact() {
    return intact;
  }

  @Override
  int readSome(byte[] bytes, int offset, int length) throws ReadFailure {
    int count;
    try {
      if (decoder == null) {
        decoder = openDecoder();
      }
      count = decoder.read(bytes, offset, length);
    } catch (IOException | RuntimeException e) {
      // Decoders do not all keep to IOException when their input is damaged.
      throw ReadFailure.of(e, Format.ZIP);
    }
    if (count >= 0) {
      crc.update(bytes, offset, count);
      return count;
    }
    intact = finish().crc() == crc.getValue();
    if (!intact) {
      throw ReadFailure.damaged(Format.ZIP, "wrong checksum");
    }
    if (data.mayHideMembers()) {
      throw ReadFailure.damaged(Format.ZIP, "wrong length");
    }
    return -1;
  }

  private InputStream openDecoder() throws IOException {
    if (header.isEncrypted()) {
      throw new ReadFailure("skipped, it is encrypted", true);
    }
    if (data.ready() == 0) {
      return data;
    }
    return switch (ZipMethod.getMethodByCode(header.method())) {
      case STORED -> data;
      case DEFLATED -> inflated();
      case ENHANCED_DEFLATED -> new Deflate64CompressorInputStream(new BufferedInputStream(data));
      case BZIP2 -> Decompressors.open(Format.BZIP2, data, dictionaries);
      case XZ -> Decompressors.open(Format.XZ, data, dictionaries);
      case ZSTD, ZSTD_DEPRECATED -> Decompressors.open(Format.ZSTD, data, dictionaries);
      case LZMA -> lzma();
      case UNSHRINKING, IMPLODING -> shrunkOrImploded();
      case null, default ->
          throw new ReadFailure(
              "skipped, zip method " + header.method() + " is not supported", true);
    };
  }

  private InputStream inflated() {
    Inflater inflater = new Inflater(/* nowrap= */ true);
    return new BulkInputStream() {
      @Override
      int readSome(byte[] bytes, int offset, int length) throws IOException {
        try {
          return data.inflate(inflater, bytes, offset, length);
        } catch (DataFormatException e) {
          throw ReadFailure.of(e, Format.ZIP);
        }
      }

      @Override
      public void close() {
        inflater.end();
      }
    };
  }

  /** The data begins with a version, the length of the properties, and those. */
  private InputStream lzma() throws IOException {
    DataInputStream packed = new DataInputStream(new BufferedInputStream(data));
    packed.skipNBytes(4);
    byte properties = packed.readByte();
    int dictionaryBytes = Integer.reverseBytes(packed.readInt());
    long size = (header.flags() & LZMA_END_MARK_FLAG) != 0 ? -1 : header.size();
    return new LZMAInputStream(
        packed, size, properties, dictionaryBytes, /* presetDict= */ null, dictionaries);
  }

  /** Commons Compress offers these decoders only within a zip, so it is given a header. */
  private InputStream shrunkOrImploded() throws IOException {
    ByteBuffer plainHeader =
        ByteBuffer.allocate(ZipHeader.FIXED_BYTES)
            .order(LITTLE_ENDIAN)
            .putInt(0, (int) ZipRecords.LOCAL_HEADER)
            .putShort(6, (short) (header.flags() & IMPLODE_FLAGS))
            .putShort(8, (short) header.method())
            .putInt(18, /* the longest data */ -1);
    ZipArchiveInputStream zip =
        new ZipArchiveInputStream(
            new SequenceInputStream(
                new ByteArrayInputStream(plainHeader.array()), new BufferedInputStream(data)));
    zip.getNextEntry();
    return zip;
  }

  @Override
  public void close() throws IOException {
    if (decoder != null) {
      decoder.close();
    }
  }
}
