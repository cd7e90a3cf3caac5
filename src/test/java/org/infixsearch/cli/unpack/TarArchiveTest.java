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
import java.io.OutputStream;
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

/**
 * What we add to the library's reading of tars. The archives are strings of blocks, a character for
 * each byte.
 */
class TarArchiveTest {
  static final List<String> SPARSE_FORMATS = List.of("gnu", "0.0", "0.1", "1.0");

  private static final String END = "\0".repeat(1024);
  private static final String GNU = "ustar  \0";
  private static final String LAST = member("last", '0', "last\n");
  private static final Unpacked LAST_FILE = file("last", "last\n");
  static final String EXTENT = "x".repeat(511) + "\n";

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
  void hugeHolesArePassedOverUnread(String format) throws IOException {
    String huge = sparse(format, "a", 7L << 30, 0) + sparse(format, "b", 1L << 50, 1L << 40);
    List<Unpacked> read = Unpacked.from(compress("gzip", bytes(huge.repeat(300) + LAST + END)));
    assertEquals(LAST_FILE, read.removeLast());
    assertEquals(600, read.size());
    read.forEach(file -> assertTrue(file.failure().startsWith("skipped, it is a sparse file")));
  }

  @ParameterizedTest
  @FieldSource("SPARSE_FORMATS")
  void theLimitOnHolesHoldsForAllInnerArchivesTogether(String format) throws IOException {
    String inner = member("inner", '0', sparse(format, "s", 100 << 20, 0) + END);
    byte[] tar = bytes(inner.repeat(5) + LAST + END);
    List<Long> sizes = new ArrayList<>();
    try (Unpacker unpacker = new Unpacker(() -> new ByteArrayInputStream(tar), null, 0, null)) {
      unpacker.forEach(
          (path, content) ->
              sizes.add(
                  content.failure() != null
                      ? -1
                      : content.transferTo(OutputStream.nullOutputStream())));
    }
    assertEquals(List.of(100L << 20, 100L << 20, -1L, -1L, -1L, 5L), sizes);
  }

  @Test
  void aHeaderThatClaimsMoreThanThereIsIsReported() {
    for (char type : "xgLK".toCharArray()) {
      List<Unpacked> read = read(LAST + header("huge", type, 1L << 40, Map.of()));
      assertEquals(LAST_FILE, read.getFirst());
      assertFalse(read.getLast().isWhole());
    }
  }

  @Test
  void theNamesOfAllMembersTogetherAreLimited() {
    String blocks = pax('g', "path=" + "n".repeat(65_000)) + member("a", '0', "").repeat(400);
    List<String> failures = new ArrayList<>(read(blocks).stream().map(Unpacked::failure).toList());
    assertTrue(failures.removeLast().startsWith("refused, the names of its members are too long"));
    assertEquals(Collections.nCopies(16_000_000 / (65_000 - 500), ""), failures);
  }

  @Test
  void onlyFilesAreRead() {
    String others =
        member("label", 'V', "")
            + header("folder/", '5', 4096, Map.of())
            + header("link", '1', 5, Map.of())
            + member("old folder/", '0', "");
    assertEquals(
        List.of(file("unknown", "hit\n"), LAST_FILE),
        read(others + member("unknown", 'Q', "hit\n") + LAST));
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

  @Test
  void aDamagedHeaderIsReportedAndEndsTheArchive() {
    for (int header : new int[] {0, 1024}) {
      for (int at : new int[] {0, 124, 130, 150, 156, 511}) {
        byte[] damaged = bytes(LAST + LAST + LAST + END);
        damaged[header + at] ^= 1;
        List<Unpacked> read = Unpacked.from(damaged);
        assertTrue(read.removeLast().failure().startsWith("damaged tar data"), "at " + at);
        assertEquals(Collections.nCopies(header / 1024, LAST_FILE), read);
      }
    }
  }

  @Test
  void anEndlessChainOfHeadersIsReported() {
    assertEquals(
        List.of(LAST_FILE, failed("", "damaged tar data (it is malformed)")),
        read(LAST + pax('x', "path=a").repeat(20_000) + LAST));
  }

  /** The library reads the map twice if it follows a long name and goes on past the header. */
  @Test
  void aSparseFileThatTheLibraryMisreadsIsNamed() {
    String name = "n".repeat(120);
    String file = sparse("gnu", "s", 6144, 0, 1024, 2048, 3072, 4096, 5120);
    Unpacked first = read(member("././@LongLink", 'L', name) + file + LAST).getFirst();
    assertEquals(name, first.path());
    assertTrue(first.failure().startsWith("skipped, it is a sparse file"), first.failure());
  }
}
