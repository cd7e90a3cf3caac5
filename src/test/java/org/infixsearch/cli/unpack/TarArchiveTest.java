package org.infixsearch.cli.unpack;

import static org.infixsearch.cli.Packer.compress;
import static org.infixsearch.cli.unpack.Unpacked.bytes;
import static org.infixsearch.cli.unpack.Unpacked.failed;
import static org.infixsearch.cli.unpack.Unpacked.file;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** The archives are strings of blocks, a character for each byte. */
class TarArchiveTest {
  static final List<String> SPARSE_FORMATS = List.of("gnu", "0.0", "0.1", "1.0");

  private static final String END = "\0".repeat(1024);
  private static final String GNU = "ustar  \0";
  private static final String LAST = member("last", '0', "last\n");
  private static final Unpacked LAST_FILE = file("last", "last\n");
  static final String EXTENT = "x".repeat(511) + "\n";
  private static final Unpacked WRONG_CHECKSUM =
      failed("", "damaged tar data (a header has the wrong checksum)");

  /** A header with {@code fields} written over it, each at its offset. */
  private static String header(String name, char type, long size, Map<Integer, String> fields) {
    StringBuilder block = new StringBuilder("\0".repeat(512));
    Map.of(0, name, 124, number(size), 148, " ".repeat(8), 156, "" + type, 257, "ustar\0" + "00")
        .forEach((at, field) -> block.replace(at, at + field.length(), field));
    fields.forEach((at, field) -> block.replace(at, at + field.length(), field));
    return block.replace(148, 155, "%06o\0".formatted(block.chars().sum())).toString();
  }

  /** In octal, or in GNU's binary form if that is too short. */
  private static String number(long value) {
    return value < 1L << 33
        ? "%011o\0".formatted(value)
        : Unpacked.text(ByteBuffer.allocate(12).putInt(1 << 31).putLong(value).array());
  }

  private static String padded(String data) {
    return data + "\0".repeat(-data.length() & 511);
  }

  static String member(String name, char type, String data) {
    return header(name, type, data.length(), Map.of()) + padded(data);
  }

  static String pax(char type, String... assignments) {
    StringBuilder records = new StringBuilder();
    for (String assignment : assignments) {
      int length = assignment.length() + 2;
      length += Integer.toString(length + Integer.toString(length).length()).length();
      records.append(length).append(' ').append(assignment).append('\n');
    }
    return member("PaxHeader", type, records.toString());
  }

  /** A sparse file with one {@link #EXTENT} at each offset, as GNU tar writes it. */
  static String sparse(String format, String name, long size, long... offsets) {
    String data = EXTENT.repeat(offsets.length);
    List<Long> map = new ArrayList<>();
    Arrays.stream(offsets).forEach(offset -> map.addAll(List.of(offset, 512L)));
    map.addAll(List.of(size, 0L));
    if (format.equals("gnu")) {
      return gnuSparse(name, size, map, data);
    }
    List<String> records = new ArrayList<>();
    StringJoiner numbers = new StringJoiner(format.equals("0.1") ? "," : "\n");
    for (int i = 0; i < map.size(); i++) {
      records.add("GNU.sparse." + (i % 2 == 0 ? "offset=" : "numbytes=") + map.get(i));
      numbers.add(map.get(i).toString());
    }
    records.addFirst("GNU.sparse.size=" + size);
    String realName = "GNU.sparse.name=" + name;
    return switch (format) {
      case "0.0" -> pax('x', records.toArray(String[]::new)) + member(name, '0', data);
      case "0.1" ->
          pax('x', records.getFirst(), realName, "GNU.sparse.map=" + numbers, "path=GNUSparseFile")
              + member("GNUSparseFile", '0', data);
      default ->
          pax('x', "GNU.sparse.major=1", realName, "GNU.sparse.realsize=" + size)
              + member("GNUSparseFile", '0', padded(map.size() / 2 + "\n" + numbers + "\n") + data);
    };
  }

  /** The header has room for 4 extents, and each further block for 21. */
  private static String gnuSparse(String name, long size, List<Long> map, String data) {
    String all = String.join("", map.stream().map(TarArchiveTest::number).toList());
    String first = all.length() > 96 ? all.substring(0, 96) + "\1" : all;
    StringBuilder blocks =
        new StringBuilder(
            header(name, 'S', data.length(), Map.of(257, GNU, 386, first, 483, number(size))));
    for (int at = 96; at < all.length(); at += 504) {
      boolean more = at + 504 < all.length();
      blocks.append(padded(more ? all.substring(at, at + 504) + "\1" : all.substring(at)));
    }
    return blocks + data;
  }

  private static List<Unpacked> read(String blocks) {
    return Unpacked.from(bytes(blocks + END));
  }

  @Test
  void anIncrementalDumpHasListsInItsFoldersAndTimesAfterItsNames() {
    Map<Integer, String> times = Map.of(257, GNU, 345, number(1 << 30) + number(1 << 30));
    String folder = header("logs/", 'D', 8, times) + padded("Ya.log\0\0");
    String file = header("logs/a.log", '0', 4, times) + padded("hit\n");
    assertEquals(List.of(file("logs/a.log", "hit\n")), read(folder + file));
  }

  @ParameterizedTest
  @FieldSource("SPARSE_FORMATS")
  void aSparseFileIsReadWithItsHoles(String format) {
    for (int extents : new int[] {0, 1, 3, 4, 30, 9000}) {
      long[] offsets = new long[extents];
      Arrays.setAll(offsets, i -> i * 1024L);
      String text = (EXTENT + "\0".repeat(512)).repeat(extents) + "\0".repeat(77);
      assertEquals(
          List.of(file("s", text), LAST_FILE),
          read(sparse(format, "s", text.length(), offsets) + LAST));
    }
  }

  @ParameterizedTest
  @FieldSource("SPARSE_FORMATS")
  void aWrongMapSpoilsOnlyItsFile(String format) {
    for (long[] offsets : new long[][] {{1024, 0}, {0, 100}, {0, 9000}}) {
      assertEquals(
          List.of(failed("s", "damaged tar data (the map of a sparse file is wrong)"), LAST_FILE),
          read(sparse(format, "s", 2048, offsets) + LAST));
    }
  }

  @ParameterizedTest
  @FieldSource("SPARSE_FORMATS")
  void hugeHolesArePassedOverUnread(String format) throws IOException {
    String huge = sparse(format, "a", 7L << 30, 0) + sparse(format, "b", 1L << 50, 1L << 40);
    List<Unpacked> read = Unpacked.from(compress("gzip", bytes(huge.repeat(300) + LAST + END)));
    assertEquals(LAST_FILE, read.removeLast());
    assertEquals(600, read.size());
    read.forEach(file -> assertTrue(file.failure().startsWith("skipped, it is a sparse file")));
  }

  @ParameterizedTest
  @FieldSource("SPARSE_FORMATS")
  void theLimitOnHolesHoldsForAllInnerArchivesTogether(String format) {
    String inner = member("inner", '0', sparse(format, "s", 100 << 20, 0) + END);
    byte[] tar = bytes(inner.repeat(5) + LAST + END);
    List<Long> sizes = new ArrayList<>();
    byte[] buffer = new byte[1 << 16];
    try (Unpacker unpacker = Unpacker.ofFile(() -> new ByteArrayInputStream(tar), tar.length)) {
      for (Content content = unpacker.next(); content != null; content = unpacker.next()) {
        long size = 0;
        int count;
        while ((count = content.read(buffer, 0, buffer.length)) >= 0) {
          size += count;
        }
        sizes.add(content.failure() == null ? size : -1);
      }
    }
    assertEquals(List.of(100L << 20, 100L << 20, -1L, -1L, -1L, 5L), sizes);
  }

  @Test
  void aChainOfExtendedHeadersMayHaveAnyLength() {
    Map<String, String> names =
        Map.of(
            pax('x', "path=pax"), "pax",
            pax('g', "comment=global"), "short",
            member("././@LongLink", 'L', "long\0"), "long",
            member("././@LongLink", 'K', "target\0"), "short");
    names.forEach(
        (link, name) ->
            assertEquals(
                List.of(file(name, "hit\n"), LAST_FILE),
                read(link.repeat(20_000) + member("short", '0', "hit\n") + LAST)));
  }

  @Test
  void extendedHeadersSetTheNameAndTheSizeOfOneMember() {
    String big = pax('x', "SCHILY.xattr.user.a=" + "\0=\n".repeat(1 << 20), "size=4", "path=a=b");
    String prefixed = header("name", '0', 0, Map.of(345, "prefix"));
    assertEquals(
        List.of(file("a=b", "hit\n"), file("prefix/name", ""), LAST_FILE),
        read(big + header("short", '0', 0, Map.of()) + padded("hit\n") + prefixed + LAST));
  }

  @Test
  void aNameIsDecodedAlikeInEachKindOfHeader() {
    String raw = "caf\351\0rest";
    String plain = member("short", '0', "");
    assertEquals(
        Collections.nCopies(3, file("caf?", "")),
        read(
            member(raw, '0', "")
                + member("L", 'L', raw)
                + plain
                + pax('x', "path=" + raw)
                + plain));
  }

  @Test
  void aBadExtendedHeaderIsReportedAndItsMemberIsStillRead() {
    String tooLong = "a name is longer than 64 KiB";
    String malformed = "an extended header is malformed";
    Map.of(
            pax('x', "path=" + "n".repeat(70_000)), tooLong,
            member("././@LongLink", 'L', "n".repeat(70_000)), tooLong,
            pax('x', "size=-1"), malformed,
            pax('x', "size=" + "9".repeat(30)), malformed,
            member("PaxHeader", 'x', "99 path=a\n"), malformed,
            member("PaxHeader", 'g', "0 path=a\n"), malformed)
        .forEach(
            (bad, why) ->
                assertEquals(
                    List.of(failed("", "damaged tar data (" + why + ")"), LAST_FILE),
                    read(bad + LAST)));
  }

  @Test
  void aHeaderThatClaimsMoreThanThereIsCutsTheArchiveShort() {
    for (char type : "xgLK".toCharArray()) {
      List<Unpacked> read = read(LAST + header("huge", type, 1L << 40, Map.of()));
      assertEquals(LAST_FILE, read.getFirst());
      assertEquals(failed("", "the archive is cut short"), read.getLast());
    }
  }

  @Test
  void theNamesOfAllMembersTogetherAreLimited() {
    String blocks = pax('g', "path=" + "n".repeat(65_000)) + member("a", '0', "").repeat(400);
    List<String> failures = new ArrayList<>();
    try (Unpacker unpacker = Unpacker.ofStream(() -> new ByteArrayInputStream(bytes(blocks)))) {
      for (Content content = unpacker.next(); content != null; content = unpacker.next()) {
        failures.add(content.failure() == null ? "" : content.failure().getMessage());
      }
    }
    assertTrue(failures.removeLast().startsWith("refused, the names of its members are too long"));
    assertEquals(Collections.nCopies(16_000_000 / (65_000 - 500), ""), failures);
  }

  @Test
  void onlyFilesAreRead() {
    String others =
        member("label", 'V', "")
            + header("folder/", '5', 4096, Map.of())
            + header("link", '1', 5, Map.of())
            + member("link with data", '1', "text\n")
            + member("old folder/", '0', "")
            + member("acl", 'A', "text\n");
    assertEquals(
        List.of(
            failed("rest", "skipped, it begins in another volume"),
            file("unknown", "hit\n"),
            LAST_FILE),
        read(others + member("rest", 'M', "text\n") + member("unknown", 'Q', "hit\n") + LAST));
  }

  @Test
  void aDamagedHeaderSpoilsNoOtherMember() {
    List<Unpacked> files =
        List.of(file("a", EXTENT + "a"), file("b", EXTENT + "b"), file("c", "c"));
    StringBuilder blocks = new StringBuilder();
    files.forEach(file -> blocks.append(member(file.path(), '0', file.text())));
    for (int lost = 0; lost < files.size(); lost++) {
      List<Unpacked> expected = new ArrayList<>(files);
      expected.set(lost, WRONG_CHECKSUM);
      for (int at : new int[] {0, 124, 130, 150, 156, 511}) {
        byte[] damaged = bytes(blocks + END);
        damaged[lost * 1536 + at] ^= 1;
        assertEquals(expected, Unpacked.from(damaged));
      }
    }
  }

  @Test
  void theMembersOfAnInnerTarWithADamagedHeaderAreNotTakenForOurs() {
    String inner = member("inner", '0', member("x", '0', "x\n") + END);
    assertEquals(List.of(WRONG_CHECKSUM, LAST_FILE), read(inner.replace("inner", "jnner") + LAST));
  }

  @ParameterizedTest
  @FieldSource("SPARSE_FORMATS")
  void aCutInASparseFileIsReportedOnce(String format) {
    byte[] tar = bytes(sparse(format, "s", 20_000, 0, 1024, 2048, 4096, 8192) + LAST);
    for (int length = 512; length <= tar.length; length += 8) {
      List<Unpacked> read = Unpacked.from(Arrays.copyOf(tar, length));
      assertEquals("the archive is cut short", read.removeLast().failure(), "at " + length);
      assertFalse(read.stream().anyMatch(file -> !file.isWhole()), length + " " + read);
    }
  }

  @Test
  void textAfterTheEndIsReported() {
    assertEquals(
        List.of(
            LAST_FILE, failed("", "damaged tar data (something else follows it, and is not read)")),
        Unpacked.from(bytes(LAST + END + "more text\n")));
  }
}
