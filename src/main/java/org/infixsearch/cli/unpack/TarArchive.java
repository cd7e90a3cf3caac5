package org.infixsearch.cli.unpack;

import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a tar archive, and any that are joined to it, as {@code tar --ignore-zeros} does. After a
 * damaged header it goes on at the next block that is a header.
 */
final class TarArchive implements Archive {
  private final Lookahead in;
  private final ExpansionLimit limit;
  private final TarAttributes global;
  private TarAttributes attributes;

  /** Where the stored bytes of the last header end, before their padding. */
  private long dataEnd;

  /** Whether damage has been reported, and no header has been found since. */
  private boolean lost;

  /** Whether the last block was of zeros, as those at the end of an archive are. */
  private boolean afterZeros;

  TarArchive(Layer layer, ExpansionLimit limit) {
    in = new Lookahead(layer, Format.TAR);
    this.limit = limit;
    global = new TarAttributes(in);
    attributes = new TarAttributes(in);
  }

  @Override
  public @Nullable Member next() throws ReadFailure {
    Member member = null;
    while (member == null) {
      in.skipTo(TarHeader.padded(dataEnd));
      if (!in.reaches(in.position() + TarHeader.BYTES)) {
        checkEnd();
        return null;
      }
      TarHeader header = new TarHeader(in.readFully(TarHeader.BYTES));
      dataEnd = in.position();
      afterZeros = header.isZeros();
      if (afterZeros) {
        attributes = new TarAttributes(in);
      } else if (header.hasRightChecksum()) {
        lost = false;
        member = read(header);
      } else if (!lost) {
        skipInnerTar(header);
        member = lose("a header has the wrong checksum");
      }
    }
    return member;
  }

  private void checkEnd() throws ReadFailure {
    if (!afterZeros && !lost) {
      throw in.cutShort();
    }
    boolean junk = false;
    while (!in.atEnd()) {
      junk |= in.read() > ' ';
    }
    if (junk && !lost) {
      throw ReadFailure.followedByOtherData(Format.TAR);
    }
  }

  private Member lose(String why) {
    lost = true;
    attributes = new TarAttributes(in);
    return Member.unreadable(null, ReadFailure.damaged(Format.TAR, why));
  }

  /** If a damaged header is that of a tar, the members of that must not be taken for our own. */
  private void skipInnerTar(TarHeader damaged) throws ReadFailure {
    long size = damaged.size();
    if (size > 0 && size % TarHeader.BYTES == 0 && damaged.type() != '5' && isHeaderNext()) {
      dataEnd += size;
    }
  }

  private boolean isHeaderNext() throws ReadFailure {
    if (!in.reaches(in.position() + TarHeader.BYTES)) {
      return false;
    }
    TarHeader next = new TarHeader(in.bytesAt(in.position(), TarHeader.BYTES));
    return next.isZeros() || next.hasRightChecksum();
  }

  /** Returns null if the header is not that of a regular file, and nothing is wrong with it. */
  private @Nullable Member read(TarHeader header) throws ReadFailure {
    boolean extension = "xXgLK".indexOf(header.type()) >= 0;
    long size = extension ? header.size() : attributes.size(header, global);
    if (size < 0) {
      return lose("a header has no valid size");
    }
    if (extension) {
      dataEnd += size;
      return readExtension(header.type());
    }
    TarAttributes own = attributes;
    attributes = new TarAttributes(in);
    String name = own.name(header, global);
    if (header.type() >= '1' && header.type() <= '6') {
      // Links, devices, folders and pipes. Some writers state a size for them, and store nothing.
      dataEnd += size == 0 || isHeaderNext() ? 0 : size;
      return null;
    }
    if (header.type() == 'S' && !own.isSparse()) {
      SparseMap map = readGnuMap(header);
      dataEnd = in.position() + size;
      return new Member(name, () -> openSparse(map, header.realSize()));
    }
    dataEnd += size;
    if (own.isSparse()) {
      return new Member(name, () -> openSparse(own.readMap(dataEnd), own.realSize()));
    }
    return switch (header.type()) {
      // GNU's lists of names and its volume label; the ACLs, attributes and inodes of Solaris.
      case 'D', 'N', 'V', 'A', 'E', 'I' -> null;
      case 'M' ->
          Member.unreadable(name, new ReadFailure("skipped, it begins in another volume", true));
      // POSIX has any unknown type read as a regular file. Old writers mark a folder by its name.
      default ->
          size == 0 && name.endsWith("/")
              ? null
              : new Member(name, () -> SparseMap.whole(size).open(in, size));
    };
  }

  private @Nullable Member readExtension(char type) {
    try {
      switch (type) {
        case 'x', 'X' -> attributes.readPax(dataEnd);
        case 'g' -> global.readPax(dataEnd);
        case 'L' -> attributes.readLongName(dataEnd);
        default -> {
          // The long name of a link's target.
        }
      }
      return null;
    } catch (ReadFailure e) {
      return Member.unreadable(null, e);
    }
  }

  private SparseMap readGnuMap(TarHeader header) throws ReadFailure {
    SparseMap map = new SparseMap();
    boolean more = header.addExtents(map);
    while (more) {
      more = new TarHeader(in.readFully(TarHeader.BYTES)).addContinuedExtents(map);
    }
    return map;
  }

  private InputStream openSparse(SparseMap map, long realSize) throws ReadFailure {
    long storedSize = dataEnd - in.position();
    map.check(storedSize, realSize);
    limit.countHoles(realSize - storedSize);
    return map.open(in, realSize);
  }
}
