package org.infixsearch.cli.unpack;

import org.apache.commons.compress.archivers.zip.ZipMethod;

/**
 * Finds the records of a zip by their signatures, in the bytes that have not been read yet.
 *
 * <p>A member may be a zip that is stored as it is, so that its records look like ours. What gives
 * them away is the end record of that zip, whose numbers say where it began.
 */
final class ZipRecords {
  static final long LOCAL_HEADER = 0x04034b50;
  static final long DESCRIPTOR = 0x08074b50;
  static final long DIRECTORY_ENTRY = 0x02014b50;
  static final long DIRECTORY_SIGNATURE = 0x05054b50;
  static final long ZIP64_END = 0x06064b50;
  static final long ZIP64_LOCATOR = 0x07064b50;
  static final long END = 0x06054b50;

  /** Begins an archive that was to be split, and fitted in one part. */
  static final long UNSPLIT_MARK = 0x30304b50;

  static final int END_BYTES = 22;
  static final int ZIP64_LOCATOR_BYTES = 20;

  /** How far to look ahead. */
  static final int WINDOW_BYTES = 4 << 20;

  private static final int ZIP64_END_BYTES = 56;
  private static final int MAX_LIKELY_NAME_BYTES = 4096;

  private final Lookahead in;
  private final ExpansionLimit limit;
  private boolean bareDescriptors;

  ZipRecords(Lookahead in, ExpansionLimit limit) {
    this.in = in;
    this.limit = limit;
  }

  /** Whether an earlier member had a descriptor without a signature. */
  boolean hasBareDescriptors() {
    return bareDescriptors;
  }

  void noteBareDescriptor() {
    bareDescriptors = true;
  }

  long windowEnd() {
    return in.position() + WINDOW_BYTES;
  }

  long signatureAt(long at) {
    return in.numberAt(at, 4);
  }

  /** Whether there is one of the signatures that may follow a member. */
  boolean followsMember(long at) {
    long signature = signatureAt(at);
    return signature == LOCAL_HEADER || signature == DIRECTORY_ENTRY;
  }

  /**
   * The first "PK", with which every signature begins, from {@code from} up to {@code to}, or -1.
   */
  long nextMark(long from, long to) throws ReadFailure {
    long at = in.find('P', from, to);
    while (at < to && in.reaches(at + 2) && in.numberAt(at + 1, 1) != 'K') {
      at = in.find('P', at + 1, to);
    }
    limit.countSearched(at - from + 1);
    return at < to && in.reaches(at + 2) ? at : -1;
  }

  /**
   * The first record of our own from {@code from} up to {@code to}, or -1.
   *
   * @param memberStart where the damaged member begins; a zip that begins later is inside it
   */
  long nextRecord(long from, long to, long memberStart) throws ReadFailure {
    for (long at = nextMark(from, to); at >= 0; at = nextMark(at + 1, to)) {
      if (isLikelyRecord(at)) {
        long innerEnd = endOfInnerZipAround(at, memberStart);
        if (innerEnd < 0) {
          return at;
        }
        at = innerEnd;
      }
    }
    return -1;
  }

  /**
   * Whether the name and the extra fields of a local header end before the next header. If damage
   * has made them too long, they would swallow it.
   */
  boolean hasSoundLengths(long header) throws ReadFailure {
    long end = header + ZipHeader.lengthAt(in, header);
    long next = nextRecord(header + ZipHeader.FIXED_BYTES, end, header);
    // The end of a name and the first bytes of data may form a signature by chance.
    return next < 0 || (next > end - 4 && isChance(next, header, end));
  }

  /** Whether a signature at the very end of a header is not that of the next member. */
  private boolean isChance(long signature, long header, long dataStart) {
    if (ZipHeader.hasDescriptorAt(in, header)) {
      // A descriptor would end here, with the high byte of a small size. No name has a zero, and
      // there is no room for a descriptor before the name.
      return signature == header + ZipHeader.FIXED_BYTES || in.numberAt(signature - 1, 1) != 0;
    }
    long statedEnd = dataStart + ZipHeader.packedSizeAt(in, header);
    return statedEnd > windowEnd() || followsMember(statedEnd);
  }

  /** Whether our own end record is in sight, so that the archive is not merely cut short. */
  boolean seesOwnEnd(long memberStart) throws ReadFailure {
    long to = windowEnd();
    for (long at = nextMark(in.position(), to); at >= 0; at = nextMark(at + 1, to)) {
      if (isEnd(at) && isOwnEnd(at, memberStart)) {
        return true;
      }
    }
    return false;
  }

  private boolean isLikelyRecord(long at) {
    if (!followsMember(at)) {
      return isEnd(at);
    }
    boolean local = signatureAt(at) == LOCAL_HEADER;
    long nameBytes = in.numberAt(at + (local ? 26 : 28), 2);
    return nameBytes > 0
        && nameBytes <= MAX_LIKELY_NAME_BYTES
        && ZipMethod.getMethodByCode((int) in.numberAt(at + (local ? 8 : 10), 2)) != null;
  }

  private boolean isEnd(long at) {
    return signatureAt(at) == END && in.numberAt(at + 4, 4) == 0 && in.reaches(at + END_BYTES);
  }

  /** The end record of the inner zip to which a record belongs, or -1. */
  private long endOfInnerZipAround(long record, long memberStart) throws ReadFailure {
    long dataStart =
        record + (signatureAt(record) == LOCAL_HEADER ? ZipHeader.lengthAt(in, record) : 1);
    long to = windowEnd() + WINDOW_BYTES / 2;
    for (long at = nextMark(record, to); at >= 0; at = nextMark(at + 1, to)) {
      if (isEnd(at) && startOfZip(at) < dataStart) {
        return isOwnEnd(at, memberStart) ? -1 : at;
      }
    }
    return -1;
  }

  private boolean isOwnEnd(long end, long memberStart) {
    long start = startOfZip(end);
    // If damage has added bytes, our own start seems to lie later by as many.
    boolean last = !in.reaches(end + 2 * END_BYTES + in.numberAt(end + 20, 2));
    return start <= memberStart
        || (last && (start < in.position() || signatureAt(start) != LOCAL_HEADER));
  }

  /** The directory lies just before the end records, which state its size and its offset. */
  private long startOfZip(long end) {
    long zip64End = end - ZIP64_LOCATOR_BYTES - ZIP64_END_BYTES;
    if (zip64End >= in.position() && signatureAt(zip64End) == ZIP64_END) {
      return zip64End - in.numberAt(zip64End + 40, 7) - in.numberAt(zip64End + 48, 7);
    }
    return end - in.numberAt(end + 12, 4) - in.numberAt(end + 16, 4);
  }
}
