package org.infixsearch.cli.unpack;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Queue;
import java.util.function.LongConsumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.UnicodePathExtraField;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipEightByteInteger;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.archivers.zip.ZipShort;
import org.apache.commons.compress.utils.InputStreamStatistics;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.cli.console.DisplayText;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.LZMAInputStream;

/**
 * A zip, read by Commons Compress from the directory at its end. Only the directory says for sure
 * where a member ends, so a zip that is no file of its own is first copied to a temporary one.
 */
final class ZipArchive implements Archive {
  /** The last record of a zip. It has the number of members, and then a comment of up to 64 KiB. */
  private static final String END_RECORD = "PK\5\6";

  /** In a zip64, that follows a record of its own and a locator of 20 bytes with its offset. */
  private static final String ZIP64_END_RECORD = "PK\6\6";

  private static final String ZIP64_LOCATOR = "PK\6\7";
  private static final int END_BYTES = 22;
  private static final int MEMBERS_AT = 10;
  private static final int COMMENT_LENGTH_AT = 20;
  private static final int MAX_SHORT = 0xFFFF;

  private final Charset legacyNames;
  private final LongConsumer progress;
  private final ZipFile zip;
  private final Queue<ZipArchiveEntry> entries;
  private final @Nullable ReadFailure unread;
  private @Nullable InputStream earlierZip;

  /**
   * Opens the zip that a layer holds.
   *
   * @param file the file that has the same bytes as the layer, if any
   * @param encoding of the text, if known. East Asian systems write names in the same one
   */
  ZipArchive(Layer layer, @Nullable Path file, @Nullable Charset encoding, ExpansionLimit limit)
      throws IOException {
    progress = file != null ? limit::readStoredUpTo : position -> {};
    legacyNames = encoding != null && isEastAsian(encoding) ? encoding : Charset.forName("IBM437");
    SeekableByteChannel channel = file != null ? Files.newByteChannel(file) : copyOf(layer);
    try {
      byte[] end = readEnd(channel);
      // Without the members' own headers, one that is damaged spoils no other.
      zip = ZipFile.builder().setSeekableByteChannel(channel).setIgnoreLocalFileHeader(true).get();
      entries = new ArrayDeque<>(Collections.list(zip.getEntriesInPhysicalOrder()));
      earlierZip = zip.getContentBeforeFirstLocalFileHeader();
      unread = unread(end);
    } catch (Throwable e) {
      channel.close();
      throw e;
    }
  }

  private static boolean isEastAsian(Charset charset) {
    return !charset.name().startsWith("UTF")
        && charset.canEncode()
        && charset.newEncoder().canEncode('中');
  }

  /** On Unix the copy loses its name as it is opened, so not even a crash leaves it behind. */
  private static SeekableByteChannel copyOf(Layer layer) throws ReadFailure {
    SeekableByteChannel copy = null;
    try {
      copy = Files.newByteChannel(Files.createTempFile("infix", ""), READ, WRITE, DELETE_ON_CLOSE);
      layer.transferTo(Channels.newOutputStream(copy));
      return copy;
    } catch (IOException e) {
      IOUtils.closeWhileHandlingException(copy);
      String advice = "); name another with JAVA_OPTS=-Djava.io.tmpdir=DIR";
      throw e instanceof ReadFailure ofLayer
          ? ofLayer
          : new ReadFailure(
              "cannot copy it to the temporary folder (" + DisplayText.reason(e) + advice, false);
    }
  }

  /** The bytes from the last record on. */
  private static byte[] readEnd(SeekableByteChannel channel) throws IOException {
    channel.position(Math.max(0, channel.size() - END_BYTES - MAX_SHORT));
    byte[] tail = Channels.newInputStream(channel).readAllBytes();
    String text = new String(tail, ISO_8859_1);
    int at = text.lastIndexOf(END_RECORD, tail.length - END_BYTES);
    if (at < 0) {
      throw ReadFailure.damaged(Format.ZIP, "no directory at its end; it may be cut short");
    } else if (text.startsWith(ZIP64_LOCATOR, at - 20)
        && ZipEightByteInteger.getLongValue(tail, at - 12)
            != channel.size() - tail.length + text.lastIndexOf(ZIP64_END_RECORD, at - 20)) {
      // The library would follow this offset into the earlier zip, and might read that alone.
      throw new ReadFailure("skipped, it is a zip64 that is damaged or joined to another", true);
    }
    return Arrays.copyOfRange(tail, at, tail.length);
  }

  /** The library says nothing if the directory breaks off, or if data follows it. */
  private @Nullable ReadFailure unread(byte[] end) {
    int members = ZipShort.getValue(end, MEMBERS_AT);
    if (members == MAX_SHORT ? entries.isEmpty() : members != (entries.size() & MAX_SHORT)) {
      return ReadFailure.damaged(Format.ZIP, "its directory lacks some members");
    }
    int rest = Math.max(0, end.length - END_BYTES - ZipShort.getValue(end, COMMENT_LENGTH_AT));
    boolean padding = Arrays.equals(end, end.length - rest, end.length, new byte[rest], 0, rest);
    return padding ? null : ReadFailure.followedByOtherData(Format.ZIP);
  }

  @Override
  public @Nullable Member next() throws ReadFailure {
    InputStream earlier = earlierZip;
    earlierZip = null;
    if (earlier != null) {
      return new Member(null, () -> earlier);
    }
    while (!entries.isEmpty()) {
      ZipArchiveEntry entry = entries.remove();
      // A name in Shift-JIS may end in the byte of a backslash, and so pass for a folder's.
      if (!entry.isDirectory() || entry.getSize() > 0) {
        return new Member(nameOf(entry), () -> checked(entry, unpack(entry)));
      }
    }
    if (unread != null) {
      throw unread;
    }
    return null;
  }

  /** Tools on Unix write UTF-8 without saying so, and some on Windows write backslashes. */
  private String nameOf(ZipArchiveEntry entry) {
    byte[] name = entry.getRawName();
    CRC32 crc = new CRC32();
    crc.update(name);
    if (entry.getExtraField(UnicodePathExtraField.UPATH_ID) instanceof UnicodePathExtraField path
        && path.getNameCRC32() == crc.getValue()) {
      name = path.getUnicodeName();
    }
    String utf8 = new String(name, UTF_8);
    return Arrays.equals(utf8.getBytes(UTF_8), name)
            || entry.getGeneralPurposeBit().usesUTF8ForNames()
        ? utf8.replace('\\', '/')
        : new String(name, legacyNames);
  }

  private InputStream unpack(ZipArchiveEntry entry) throws IOException {
    ZipArchiveEntry next = entries.peek();
    if (next != null
        && entry.getCompressedSize() > next.getLocalHeaderOffset() - entry.getLocalHeaderOffset()) {
      throw ReadFailure.damaged(Format.ZIP, "it overlaps the next member");
    } else if (entry.getGeneralPurposeBit().usesEncryption()) {
      throw new ReadFailure("skipped, it is encrypted", true);
    } else if (entry.getMethod() == ZipMethod.LZMA.getCode()) {
      // The library lacks this method. Its header has a version, a length and two settings.
      InputStream raw = new BufferedInputStream(zip.getRawInputStream(entry));
      ByteBuffer header = ByteBuffer.wrap(raw.readNBytes(9)).order(LITTLE_ENDIAN);
      var lzma = new LZMAInputStream(raw, entry.getSize(), header.get(4), header.getInt(5));
      lzma.enableRelaxedEndCondition();
      return lzma;
    } else if (!zip.canReadEntryData(entry)) {
      throw new ReadFailure("skipped, zip method " + entry.getMethod() + " is not read", true);
    }
    return zip.getInputStream(entry);
  }

  /** The library tests no checksum. */
  private InputStream checked(ZipArchiveEntry entry, InputStream in) {
    return new CheckedInputStream(in, new CRC32()) {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = super.read(bytes, offset, length);
        if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
          throw ReadFailure.damaged(Format.ZIP, "wrong checksum");
        }
        long packed = in instanceof InputStreamStatistics it ? it.getCompressedCount() : 0;
        progress.accept(entry.getLocalHeaderOffset() + packed);
        return count;
      }
    };
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
