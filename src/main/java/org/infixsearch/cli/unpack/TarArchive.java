package org.infixsearch.cli.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.infixsearch.cli.console.DisplayText;
import org.jspecify.annotations.Nullable;

/** Reads a tar archive, and any that are joined to it, as {@code tar --ignore-zeros} does. */
final class TarArchive implements Archive {
  private final Records tar;

  TarArchive(Layer layer) {
    tar = new Records(layer);
  }

  @Override
  public @Nullable Member next() throws IOException {
    for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
      if (!entry.isCheckSumOK()) {
        throw new IOException("a header has the wrong checksum");
      }
      if (isRegular(entry)) {
        long holes = entry.getRealSize() - entry.getSize();
        return new Member(entry.getName(), () -> open(holes));
      }
    }
    if (!tar.endedInZeros) {
      throw ReadFailure.cutShort(Format.TAR);
    }
    return null;
  }

  private static boolean isRegular(TarArchiveEntry entry) {
    return switch (entry.getLinkFlag()) {
      case TarArchiveEntry.LF_OLDNORM,
          TarArchiveEntry.LF_NORMAL,
          TarArchiveEntry.LF_CONTIG,
          TarArchiveEntry.LF_GNUTYPE_SPARSE ->
          !entry.isDirectory();
      default -> false;
    };
  }

  /** A sparse {@code lastlog} must not use up the limit of the whole archive. */
  private InputStream open(long holes) throws ReadFailure {
    if (holes > ExpansionLimit.FREE_BYTES) {
      throw new ReadFailure(
          "skipped, it is a sparse file with " + DisplayText.size(holes) + " of holes", true);
    }
    return CloseShieldInputStream.wrap(tar);
  }

  @Override
  public void close() throws IOException {
    tar.close();
  }

  /** Passes over the records of zeros that end an archive, and notes whether they were there. */
  private static final class Records extends TarArchiveInputStream {
    private boolean endedInZeros;

    Records(Layer layer) {
      super(layer, Format.HEAD_BYTES, UTF_8.name());
    }

    @Override
    protected byte @Nullable [] readRecord() throws IOException {
      byte[] record = super.readRecord();
      for (; record != null && isEOFRecord(record); record = super.readRecord()) {
        endedInZeros = true;
      }
      endedInZeros &= record == null;
      return record;
    }
  }
}
