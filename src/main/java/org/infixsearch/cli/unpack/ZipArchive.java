package org.infixsearch.cli.unpack;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.infixsearch.cli.unpack.ZipRecords.DESCRIPTOR;
import static org.infixsearch.cli.unpack.ZipRecords.DIRECTORY_ENTRY;
import static org.infixsearch.cli.unpack.ZipRecords.DIRECTORY_SIGNATURE;
import static org.infixsearch.cli.unpack.ZipRecords.END;
import static org.infixsearch.cli.unpack.ZipRecords.LOCAL_HEADER;
import static org.infixsearch.cli.unpack.ZipRecords.UNSPLIT_MARK;
import static org.infixsearch.cli.unpack.ZipRecords.ZIP64_END;
import static org.infixsearch.cli.unpack.ZipRecords.ZIP64_LOCATOR;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads a zip archive, and any that are joined to it, from its beginning and not from the directory
 * at its end. So it may come from a pipe or from inside another archive, and members cannot
 * overlap, as those of some bombs do. After damage it goes on at the next header, and the directory
 * then names the members that were missed. One that the directory lacks is reported after it.
 */
final class ZipArchive implements Archive {
  private static final int DIRECTORY_ENTRY_BYTES = 46;

  /** The largest count that an end record can state. */
  private static final int MAX_ENTRIES = 0xFFFF;

  /** Ends the block that Android puts between the members and the directory. */
  private static final byte[] SIGNING_BLOCK_END = "APK Sig Block 42".getBytes(US_ASCII);

  private final Lookahead in;
  private final ZipRecords records;
  private final DictionaryMemory dictionaries;
  private final ZipRoster roster = new ZipRoster();
  private @Nullable ZipMember current;

  /** Where the last member began. */
  private long memberStart;

  /** How many have been read since the last end record. */
  private int directoryEntries;

  /** Whether the last record was an end record. */
  private boolean complete;

  /** Whether entries of the directory may have been lost to damage, which has been reported. */
  private boolean skippedDamage;

  ZipArchive(Layer layer, ExpansionLimit limit, DictionaryMemory dictionaries) {
    in = new Lookahead(layer, Format.ZIP);
    records = new ZipRecords(in, limit);
    this.dictionaries = dictionaries;
  }

  @Override
  public @Nullable Member next() throws ReadFailure {
    if (current != null) {
      roster.addChecksum(current.finish().crc());
      boolean failed = !current.isIntact();
      current = null;
      // Bytes that a damaged member leaves behind need no message of their own.
      if (failed && !records.followsMember(in.position())) {
        skipToRecord();
      }
    }
    Member member = nextUnlisted();
    while (member == null && !in.atEnd()) {
      member = readRecord();
    }
    if (member == null && !complete) {
      throw in.cutShort();
    }
    return member;
  }

  /** After an end record, reports a member that an update in place has deleted or replaced. */
  private @Nullable Member nextUnlisted() {
    String name;
    while (complete && (name = roster.nextUnlisted()) != null) {
      if (!skippedDamage) {
        String why =
            "a copy that the zip's directory does not list was read; it may be deleted or outdated";
        return Member.unreadable(name, new ReadFailure(why, true));
      }
    }
    return null;
  }

  /** Returns null if the record is not that of a file, and nothing is wrong with it. */
  private @Nullable Member readRecord() throws ReadFailure {
    long at = in.position();
    long signature = records.signatureAt(at);
    if (signature == LOCAL_HEADER) {
      complete = false;
      return readMember();
    } else if (signature == DIRECTORY_ENTRY) {
      complete = false;
      return readDirectoryEntry();
    } else if (signature == END) {
      return readEnd();
    } else if (signature == ZIP64_END) {
      skipRecord(12, 8);
    } else if (signature == ZIP64_LOCATOR) {
      skipRecord(ZipRecords.ZIP64_LOCATOR_BYTES, 0);
    } else if (signature == DIRECTORY_SIGNATURE) {
      skipRecord(6, 2);
    } else if (at == 0 && (signature == DESCRIPTOR || signature == UNSPLIT_MARK)) {
      skipRecord(4, 0);
    } else if (in.numberAt(at, 1) == 0 || (complete && in.numberAt(at, 1) <= ' ')) {
      // Padding. If it has taken the place of a member, the directory tells.
      in.skipTo(at + 1);
    } else {
      return skipDamage();
    }
    return null;
  }

  private @Nullable Member readEnd() throws ReadFailure {
    long stated = in.numberAt(in.position() + 10, 2);
    // Of a count that does not fit, writers store the low bits or the largest value.
    boolean lacksEntries = stated != MAX_ENTRIES && stated > (directoryEntries & MAX_ENTRIES);
    directoryEntries = 0;
    skipRecord(ZipRecords.END_BYTES, 2);
    complete = true;
    if (lacksEntries && !skippedDamage) {
      skippedDamage = true;
      return Member.unreadable(
          null, ReadFailure.damaged(Format.ZIP, "the directory lacks entries"));
    }
    return nextUnlisted();
  }

  /** Skips a record whose fixed part ends with the length of the rest, in {@code lengthBytes}. */
  private void skipRecord(int fixedBytes, int lengthBytes) throws ReadFailure {
    long fixedEnd = in.position() + fixedBytes;
    long rest = in.numberAt(fixedEnd - lengthBytes, Math.min(lengthBytes, 4));
    in.skipTo(fixedEnd + Math.max(0, rest));
  }

  private @Nullable Member readMember() throws ReadFailure {
    memberStart = in.position();
    if (!records.hasSoundLengths(memberStart)) {
      in.skipTo(memberStart + 1);
      return skipDamage();
    }
    ZipHeader header = ZipHeader.read(in);
    ZipMember member =
        new ZipMember(header, new ZipData(in, records, header, memberStart), dictionaries);
    // Android's tools fill gaps with empty members that have no name.
    boolean filler = header.name().isEmpty() && header.packedSize() == 0 && !header.hasDescriptor();
    if (!filler && !header.name().endsWith("/")) {
      roster.addMember(header.name(), header.nameKey());
      current = member;
      return new Member(header.name(), () -> member);
    }
    return member.finish().size() == 0
        ? null
        : Member.unreadable(header.name(), ReadFailure.damaged(Format.ZIP, "a folder has content"));
  }

  private @Nullable Member readDirectoryEntry() throws ReadFailure {
    long at = in.position();
    if (!in.reaches(at + DIRECTORY_ENTRY_BYTES)) {
      throw in.cutShort();
    }
    directoryEntries++;
    long crc = in.numberAt(at + 16, 4);
    long rest = in.numberAt(at + 30, 2) + in.numberAt(at + 32, 2);
    byte[] rawName = in.bytesAt(at + DIRECTORY_ENTRY_BYTES, (int) in.numberAt(at + 28, 2));
    in.skipTo(at + DIRECTORY_ENTRY_BYTES + rawName.length + rest);
    String name = ZipHeader.nameOf(rawName, null);
    if (name.endsWith("/") || name.isEmpty()) {
      return null;
    }
    boolean listed = roster.matchEntry(name, ZipHeader.keyOf(rawName));
    if (listed && roster.hasChecksum(crc)) {
      return null;
    }
    String why =
        listed
            ? "the directory has another checksum"
            : "the directory lists it, but no header has its name";
    return Member.unreadable(name, ReadFailure.damaged(Format.ZIP, why));
  }

  private @Nullable Member skipDamage() throws ReadFailure {
    long from = in.position();
    boolean wasComplete = complete;
    if (!complete && !in.reaches(from + 4)) {
      throw in.cutShort();
    }
    if (skipToRecord()) {
      return null;
    }
    if (wasComplete && in.atEnd()) {
      throw ReadFailure.followedByOtherData(Format.ZIP);
    }
    // If the damage runs to the end, one message says it all.
    complete = in.atEnd();
    skippedDamage = true;
    String why = "no valid header at byte " + from;
    return Member.unreadable(null, ReadFailure.damaged(Format.ZIP, why));
  }

  /** Moves to the next record, or to the end. Tells whether it passed Android's signing block. */
  private boolean skipToRecord() throws ReadFailure {
    while (!in.atEnd()) {
      long to = in.position() + ZipRecords.WINDOW_BYTES / 2;
      long next = records.nextRecord(in.position(), to, memberStart);
      if (next >= 0) {
        long mark = next - SIGNING_BLOCK_END.length;
        boolean signed =
            mark >= in.position()
                && Arrays.equals(in.bytesAt(mark, SIGNING_BLOCK_END.length), SIGNING_BLOCK_END);
        in.skipTo(next);
        return signed;
      }
      while (in.position() < to && !in.atEnd()) {
        in.skipTo(in.position() + in.ready(to - in.position()));
      }
    }
    return false;
  }
}
