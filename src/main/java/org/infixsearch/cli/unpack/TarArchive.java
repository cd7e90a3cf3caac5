package org.infixsearch.cli.unpack;

import static org.apache.commons.compress.archivers.tar.TarConstants.LF_GNUTYPE_SPARSE;
import static org.apache.commons.compress.archivers.tar.TarConstants.LF_OFFSET;

import java.io.IOException;
import java.util.Arrays;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarUtils;
import org.jspecify.annotations.Nullable;

/** A tar, read as a stream by Commons Compress. */
final class TarArchive extends TarArchiveInputStream implements Archive {
  static final int BLOCK_BYTES = 512;

  /**
   * The types of links, devices, folders and pipes, which have no data whatever their size says.
   */
  private static final String WITHOUT_DATA = "123456";

  private static final int REAL_SIZE_AT = 483;

  private final Layer layer;
  private final ExpansionLimit limit;
  private long endOfHeader;
  private long endOfMember;

  TarArchive(Layer layer, ExpansionLimit limit) {
    super(layer, BLOCK_BYTES, BLOCK_BYTES, "UTF-8", /* lenient= */ true);
    this.layer = layer;
    this.limit = limit;
  }

  /** The oldest format has no magic number, but every header has a checksum and ends in NULs. */
  static boolean isHeader(byte[] block) {
    try {
      return block.length == BLOCK_BYTES
          && (block[BLOCK_BYTES - 1] == 0 || matches(block, BLOCK_BYTES))
          && TarUtils.verifyCheckSum(block);
    } catch (IllegalArgumentException notOctal) {
      return false;
    }
  }

  @Override
  public @Nullable Member next() throws IOException {
    while (true) {
      // Left to itself, the library would read through the holes of a sparse file, however large,
      // and take the list in a folder of an incremental dump for the next header.
      layer.skipNBytes(endOfMember - layer.position());
      setCurrentEntry(null);
      boolean readable = readHeaders();
      TarArchiveEntry entry = getCurrentEntry();
      if (entry == null) {
        return null;
      }
      if (readable && !entry.isCheckSumOK()) {
        throw ReadFailure.damaged(Format.TAR, "a header has the wrong checksum");
      }
      boolean hasData = WITHOUT_DATA.indexOf(entry.getLinkFlag()) < 0;
      long blocks = hasData ? Math.ceilDiv(entry.getSize(), BLOCK_BYTES) : 0;
      endOfMember = endOfHeader + blocks * BLOCK_BYTES;
      if (hasData && !entry.isDirectory() && entry.getLinkFlag() != 'V') { // V is a tape's label.
        return new Member(
            entry.getName(),
            () -> {
              limit.countHoles(readable ? entry.getRealSize() - entry.getSize() : Long.MAX_VALUE);
              return this;
            });
      }
    }
  }

  /** Returns false for a sparse file that the library fails on, as it may from 2 GiB on. */
  private boolean readHeaders() throws IOException {
    try {
      getNextEntry();
      return true;
    } catch (IOException e) {
      if (getCurrentEntry() != null && getCurrentEntry().isSparse() && !layer.readPastEnd) {
        return false;
      }
      throw e;
    }
  }

  /** Reads on past the NULs that end an archive, as another may follow, and notices a cut. */
  @Override
  protected byte @Nullable [] readRecord() throws IOException {
    for (boolean ended = false; ; ended = true) {
      byte[] block = layer.readNBytes(BLOCK_BYTES);
      endOfHeader = layer.position();
      boolean blank = Arrays.equals(block, new byte[block.length]);
      if (ended && !blank && !isHeader(block)) {
        throw ReadFailure.followedByOtherData(Format.TAR);
      } else if (block.length < BLOCK_BYTES) {
        if (ended) {
          return null;
        }
        throw ReadFailure.cutShort(Format.TAR);
      } else if (!blank) {
        if (block[LF_OFFSET] == LF_GNUTYPE_SPARSE && block[REAL_SIZE_AT] < 0) {
          block[REAL_SIZE_AT] = 0; // The library fails on the whole header if this size is binary.
        }
        return block;
      }
    }
  }

  /** Does nothing, as this is also the stream of each member. */
  @Override
  public void close() {}
}
