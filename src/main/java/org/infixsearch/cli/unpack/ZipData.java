package org.infixsearch.cli.unpack;

import static org.infixsearch.cli.unpack.ZipRecords.DESCRIPTOR;
import static org.infixsearch.cli.unpack.ZipRecords.WINDOW_BYTES;

import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * The packed bytes of a zip member. Their end is found without unpacking them, so that a member
 * that is damaged, encrypted or of an unknown method can be passed over.
 *
 * <p>Either the header states their length, or a descriptor after them does. A descriptor is ours
 * if the length in it is its distance from our start; one of an inner zip has a smaller length. We
 * look a window ahead of what we give out. So if damage has made the length wrong, the data can
 * still end at the next header, and the members after it are not taken for part of it.
 *
 * <p>A descriptor is <i>signed</i> if it begins with its optional signature, and else <i>bare</i>.
 */
final class ZipData extends BulkInputStream {
  /** The CRC that the content should have, and the low 32 bits of its size at least. */
  record Summary(long crc, long size) {}

  private static final long UNKNOWN = -1;

  // A descriptor has a CRC and two sizes, and usually a signature before them.
  private static final int SHORT_DESCRIPTOR = 12;
  private static final int LONG_DESCRIPTOR = 20;
  private static final int SIGNATURE = 4;
  private static final int[] DESCRIPTOR_LENGTHS = {
    SIGNATURE + LONG_DESCRIPTOR, LONG_DESCRIPTOR, SIGNATURE + SHORT_DESCRIPTOR, SHORT_DESCRIPTOR
  };

  private final Lookahead in;
  private final ZipRecords records;
  private final ZipHeader header;
  private final long headerStart;
  private final long start;
  private long end = UNKNOWN;

  /** Whether a stated length leads to the end, so that it is no guess. */
  private boolean confirmed;

  /** Whether the end is merely where the next record was found, since no length leads to one. */
  private boolean guessed;

  /** While the end is unknown, the bytes before this position are taken to be data. */
  private long safeEnd;

  // The search for the descriptor.
  private final CRC32 crc = new CRC32();
  private long crcEnd;
  private long searchedTo;
  private boolean holdsZip;
  private boolean inflating;

  /** A descriptor with a wrong length, which is ours if no better one comes. */
  private long doubtfulEnd = UNKNOWN;

  ZipData(Lookahead in, ZipRecords records, ZipHeader header, long headerStart) {
    this.in = in;
    this.records = records;
    this.header = header;
    this.headerStart = headerStart;
    start = in.position();
    safeEnd = start;
    crcEnd = start;
    searchedTo = start;
  }

  /** How many bytes can be had at once, or 0 at the end. */
  int ready() throws ReadFailure {
    while (end == UNKNOWN && safeEnd <= in.position()) {
      end = header.hasDescriptor() ? findDescriptor() : findStatedEnd();
    }
    long left = (end == UNKNOWN ? safeEnd : end) - in.position();
    return left <= 0 ? 0 : in.ready(left);
  }

  @Override
  int readSome(byte[] bytes, int offset, int length) throws ReadFailure {
    int ready = ready();
    return ready == 0 ? -1 : in.read(bytes, offset, Math.min(length, ready));
  }

  /** Inflates into {@code bytes}. Deflated data marks its own end, which overrules a guess. */
  int inflate(Inflater inflater, byte[] bytes, int offset, int length)
      throws ReadFailure, DataFormatException {
    inflating = true;
    int count = 0;
    while (count == 0 && !inflater.finished()) {
      int ready = ready();
      ByteBuffer input = in.view(in.position(), in.position() + ready);
      inflater.setInput(input);
      count = inflater.inflate(bytes, offset, length);
      in.skipTo(in.position() + ready - input.remaining());
      if (count == 0 && ready == 0 && !inflater.finished() && !findLaterDescriptor()) {
        throw new DataFormatException("it ends too soon");
      }
    }
    if (inflater.finished() && !confirmed) {
      end = in.position();
      guessed = false;
    }
    return count == 0 ? -1 : count;
  }

  /**
   * Tells whether other members may have been taken for part of this one, though its checksum is
   * right: the end is a guess, and a decoder ignores what follows its own data.
   */
  boolean mayHideMembers() {
    return guessed && !header.isPlain();
  }

  /** Passes over the rest of the data and any descriptor. */
  Summary finish() throws ReadFailure {
    inflating = false;
    end = end == UNKNOWN ? doubtfulEndIfDue() : end;
    for (int ready = ready(); ready > 0; ready = ready()) {
      in.skipTo(in.position() + ready);
    }
    long at = in.position();
    if (!header.hasDescriptor() || records.followsMember(at)) {
      return new Summary(header.crc(), header.size());
    }
    if (!isSigned(at)) {
      records.noteBareDescriptor();
    }
    int length = descriptorLength(at);
    long sizeAt = at + length - sizeBytes(length);
    Summary summary =
        new Summary(in.numberAt(sizeAt - sizeBytes(length) - 4, 4), in.numberAt(sizeAt, 4));
    // If damage has taken bytes away, the next header comes early.
    long early =
        records.followsMember(at + length) ? -1 : records.nextRecord(at, at + length, headerStart);
    in.skipTo(early < 0 ? at + length : early);
    return summary;
  }

  /** Writers do not agree on when sizes have 8 bytes, so what follows decides. */
  private int descriptorLength(long at) {
    if (!hasUsualLength(at)) {
      for (int length : DESCRIPTOR_LENGTHS) {
        if (records.followsMember(at + length)) {
          return length;
        }
      }
    }
    return usualLength(at);
  }

  private int usualLength(long at) {
    return (isSigned(at) ? SIGNATURE : 0) + (header.zip64() ? LONG_DESCRIPTOR : SHORT_DESCRIPTOR);
  }

  private boolean hasUsualLength(long at) {
    return records.followsMember(at + usualLength(at));
  }

  private boolean isSigned(long at) {
    return records.signatureAt(at) == DESCRIPTOR;
  }

  /** The end by the header's length, or an earlier record if that length leads to none. */
  private long findStatedEnd() throws ReadFailure {
    long stated = start + header.packedSize();
    long window = records.windowEnd();
    // A plain member has its length twice, and damage may have spared one.
    long other = header.isPlain() ? start + header.size() : stated;
    for (long candidate : new long[] {Math.min(stated, other), Math.max(stated, other)}) {
      if (candidate >= in.position() && candidate <= window && records.followsMember(candidate)) {
        confirmed = true;
        return candidate;
      }
    }
    if (stated > window && in.reaches(window)) {
      return moveWindow();
    }
    boolean cut = (stated > window || !in.reaches(stated + 4)) && !records.seesOwnEnd(headerStart);
    long next = cut ? -1 : records.nextRecord(in.position(), Math.min(stated, window), headerStart);
    guessed = next >= 0;
    return guessed ? next : stated;
  }

  /** Takes the next half of the window for data, and leaves the end unknown. */
  private long moveWindow() {
    safeEnd = in.position() + WINDOW_BYTES / 2;
    return UNKNOWN;
  }

  /** Returns UNKNOWN if it lies beyond the window, and Long.MAX_VALUE if the zip is cut short. */
  private long findDescriptor() throws ReadFailure {
    long found = searchWindow();
    if (found != UNKNOWN) {
      confirmed = true;
      return found;
    }
    if (in.reaches(records.windowEnd())) {
      moveWindow();
      updateCrc(safeEnd);
      return inflating ? UNKNOWN : doubtfulEndIfDue();
    }
    long next =
        records.seesOwnEnd(headerStart)
            ? records.nextRecord(in.position(), records.windowEnd(), headerStart)
            : -1;
    if (next < 0) {
      return Long.MAX_VALUE;
    }
    guessed = true;
    for (int length : new int[] {SHORT_DESCRIPTOR, LONG_DESCRIPTOR}) {
      long at = next - length - SIGNATURE;
      if (at >= in.position() && isSigned(at)) {
        return at;
      }
    }
    return next;
  }

  /** A doubtful descriptor is accepted once half a window after it has held no better one. */
  private long doubtfulEndIfDue() {
    return doubtfulEnd >= in.position() && doubtfulEnd <= safeEnd ? doubtfulEnd : UNKNOWN;
  }

  /** A deflated inner zip may hold a descriptor whose size happens to equal its own offset here. */
  private boolean findLaterDescriptor() throws ReadFailure {
    long later = header.hasDescriptor() ? searchWindow() : UNKNOWN;
    end = Math.max(end, later);
    return later > in.position();
  }

  /**
   * Returns the position of the next descriptor that fits, if the window has one. Data can fit by
   * chance, as zeros before an inner zip do, so an uncertain fit gives way to a sound later one.
   */
  private long searchWindow() throws ReadFailure {
    long lastFit = UNKNOWN;
    long window = records.windowEnd();
    for (long at = records.nextMark(Math.max(searchedTo, in.position()), window);
        at >= 0;
        at = records.nextMark(at + 1, window)) {
      long found = isSigned(at) ? signedDescriptorAt(at) : bareDescriptorBefore(at);
      if (found != UNKNOWN) {
        if (isCertain(found)) {
          searchedTo = at + 1;
          return found;
        }
        lastFit = lastFit == UNKNOWN || isSigned(found) || hasUsualLength(found) ? found : lastFit;
      }
      holdsZip |= records.signatureAt(at) == ZipRecords.LOCAL_HEADER;
    }
    searchedTo = window;
    return lastFit;
  }

  /** Whether to look no further than a descriptor that has just been found to fit. */
  private boolean isCertain(long at) {
    if (!isSigned(at)) {
      // Searching a whole window for each member of such a zip would take too long.
      return records.hasBareDescriptors() && hasUsualLength(at);
    }
    int length = descriptorLength(at);
    return !header.isPlain()
        || (in.numberAt(at + SIGNATURE, 4) == crc.getValue()
            && hasRightSizes(at, length)
            && records.followsMember(at + length));
  }

  private long signedDescriptorAt(long at) {
    boolean rightLength = isLength(at + 8, 4, at);
    boolean followed = records.followsMember(at + descriptorLength(at));
    if (!header.isPlain()) {
      if (rightLength) {
        return at;
      }
    } else {
      // Content can be anything, so two must hold: right length, right CRC, a header after it.
      updateCrc(at);
      boolean rightCrc = in.numberAt(at + SIGNATURE, 4) == crc.getValue();
      if (rightLength ? rightCrc || followed : rightCrc && followed) {
        return at;
      }
    }
    if (followed && !holdsZip && doubtfulEnd == UNKNOWN) {
      doubtfulEnd = at;
    }
    return UNKNOWN;
  }

  /** A descriptor whose signature is missing or damaged is known by the header after it. */
  private long bareDescriptorBefore(long next) {
    if (records.followsMember(next)) {
      for (int length : DESCRIPTOR_LENGTHS) {
        long at = next - length;
        if (at >= in.position() && !isSigned(at) && hasRightSizes(at, length)) {
          return at;
        }
      }
    }
    return UNKNOWN;
  }

  /** Whether a descriptor of this length has the packed size, and of plain data the size too. */
  private boolean hasRightSizes(long at, int length) {
    int width = sizeBytes(length);
    long sizeAt = at + length - width;
    return isLength(sizeAt - width, width, at)
        && (!header.isPlain() || isLength(sizeAt, width, at));
  }

  private static int sizeBytes(int descriptorLength) {
    return descriptorLength < LONG_DESCRIPTOR ? 4 : 8;
  }

  /** Whether a field has the data's length, were it to end at {@code dataEnd}, or its low bytes. */
  private boolean isLength(long field, int width, long dataEnd) {
    long length = dataEnd - start;
    return in.numberAt(field, width) == (width == 4 ? length & 0xFFFF_FFFFL : length);
  }

  private void updateCrc(long to) {
    if (header.isPlain() && to > crcEnd) {
      crc.update(in.view(crcEnd, to));
      crcEnd = to;
    }
  }
}
