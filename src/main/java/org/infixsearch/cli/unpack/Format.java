package org.infixsearch.cli.unpack;

import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The kinds of compression and archive that are read. They are known by content, never by name. */
enum Format {
  GZIP("1f8b08"),
  /** "BZh", then the magic number of a block or of an empty stream, after the block size. */
  BZIP2("425a683.314159265359", "425a683.177245385090"),
  XZ("fd377a585a00"),
  /** The second is a skippable frame, with which {@code pzstd} begins. */
  ZSTD("28b52ffd", "5.2a4d18"),
  LZ4("04224d18"),
  /** The second is an empty archive. The last two have a mark that {@code zip -s} writes. */
  ZIP("504b0304", "504b0506", "504b0708504b0304", "504b3030504b0304"),
  TAR;

  /** As many bytes as it takes to tell them apart: the header of a tar member. */
  static final int HEAD_BYTES = TarHeader.BYTES;

  private static final int LONGEST_MAGIC_BYTES = 10;

  /** In hexadecimal, with a dot for any digit. */
  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> magics;

  Format(String... magics) {
    this.magics = List.of(magics);
  }

  /** The format that begins with these bytes, or null. */
  static @Nullable Format of(byte[] head) {
    TarHeader tar = head.length == HEAD_BYTES ? new TarHeader(head) : null;
    if (tar != null && tar.beginsArchive()) {
      return TAR;
    }
    String hex = HexFormat.of().formatHex(head, 0, Math.min(head.length, LONGEST_MAGIC_BYTES));
    for (Format format : values()) {
      for (String magic : format.magics) {
        if (beginsWith(hex, magic)) {
          return format;
        }
      }
    }
    // A tar whose first header is damaged. This comes last, as another format may hold a tar's
    // bytes.
    return tar != null && tar.hasAnyMagic() ? TAR : null;
  }

  private static boolean beginsWith(String hex, String magic) {
    for (int i = 0; i < magic.length(); i++) {
      if (i == hex.length() || (magic.charAt(i) != '.' && magic.charAt(i) != hex.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  boolean isArchive() {
    return this == ZIP || this == TAR;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
