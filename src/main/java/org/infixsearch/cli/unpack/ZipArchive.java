package org.infixsearch.cli.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a zip archive from its beginning and not from the directory at its end. So it may come from
 * a pipe or from inside another archive, and members cannot overlap, as those of some bombs do.
 */
final class ZipArchive implements Archive {
  private final Layer layer;
  private final ZipArchiveInputStream zip;
  private @Nullable ZipArchiveEntry current;
  private @Nullable CheckedInputStream checked;

  ZipArchive(Layer layer) {
    this.layer = layer;
    zip = new ZipArchiveInputStream(layer, UTF_8.name(), true, true);
  }

  @Override
  public @Nullable Member next() throws IOException {
    ZipArchiveEntry entry;
    do {
      entry = nextEntry();
    } while (entry != null && entry.isDirectory());
    ZipArchiveEntry file = entry;
    return file == null ? null : new Member(file.getName(), () -> open(file));
  }

  private @Nullable ZipArchiveEntry nextEntry() throws IOException {
    // The caller has read the last file to its end, but a folder may have an empty stream too.
    if (current != null && current.isDirectory() && zip.read() >= 0) {
      throw new ReadFailure(
          "damaged zip data (the folder " + current.getName() + " has content)", true);
    }
    if (current != null
        && current.getGeneralPurposeBit().usesDataDescriptor()
        && !zip.canReadEntryData(current)) {
      throw new ReadFailure(
          "cannot read past " + current.getName() + ", whose length is not stated", true);
    }
    // Commons Compress takes a header that is cut short for the end, and checks no checksum.
    int readsPastEnd = layer.readsPastEnd();
    ZipArchiveEntry next = zip.getNextEntry();
    if (next == null && layer.readsPastEnd() > readsPastEnd) {
      throw ReadFailure.cutShort(Format.ZIP);
    }
    // The stored checksum may follow the content, so it is known only now.
    if (current != null
        && checked != null
        && checked.getChecksum().getValue() != current.getCrc()) {
      throw new ReadFailure("damaged zip data (wrong checksum of " + current.getName() + ")", true);
    }
    checked = null;
    current = next;
    return next;
  }

  private InputStream open(ZipArchiveEntry entry) throws ReadFailure {
    if (entry.getGeneralPurposeBit().usesEncryption()) {
      throw new ReadFailure("skipped, it is encrypted", true);
    }
    if (!zip.canReadEntryData(entry)) {
      throw new ReadFailure("skipped, zip method " + entry.getMethod() + " is not supported", true);
    }
    checked = new CheckedInputStream(CloseShieldInputStream.wrap(zip), new CRC32());
    return checked;
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
