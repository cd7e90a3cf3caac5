package org.infixsearch.cli.unpack;

import static org.infixsearch.cli.Packer.compress;
import static org.infixsearch.cli.Packer.join;
import static org.infixsearch.cli.Packer.members;
import static org.infixsearch.cli.Packer.tar;
import static org.infixsearch.cli.unpack.Unpacked.bytes;
import static org.infixsearch.cli.unpack.Unpacked.failed;
import static org.infixsearch.cli.unpack.Unpacked.file;
import static org.infixsearch.cli.unpack.Unpacked.text;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.infixsearch.cli.unpack.ZipBuilder.Style;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ZipArchiveTest {
  private static final String LOG = lines("line", 25);

  private static String lines(String word, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> word + " " + i * i + "\n")
        .collect(Collectors.joining());
  }

  /** Text that hardly shrinks, and is longer than the reader looks ahead. */
  private static String noise() {
    byte[] noise = new byte[7 << 20];
    new Random(0).nextBytes(noise);
    return text(noise);
  }

  @ParameterizedTest
  @EnumSource
  void everyMethodIsRead(Style style) throws IOException {
    ZipBuilder zip = new ZipBuilder(style);
    List<Unpacked> expected = new ArrayList<>();
    for (int method : new int[] {0, 8, 9, 12, 14, 93, 95}) {
      zip.add(method + "/", method, "").add(method + "/a", method, LOG);
      zip.add(method + "/empty", method, "");
      expected.addAll(List.of(file(method + "/a", LOG), file(method + "/empty", "")));
    }
    // Shrinking may give each byte as a code of 9 bits, the lowest bit first.
    ByteArrayOutputStream shrunk = new ByteArrayOutputStream();
    ZipBuilder.put(shrunk, 4, 'h' | 'i' << 9 | '\n' << 18);
    zip.add("shrunk", 1, 0, shrunk.toByteArray(), "hi\n");
    expected.add(file("shrunk", "hi\n"));
    // Imploding has two trees, here of 64 codes of 6 bits, and then a set bit before each byte.
    ByteArrayOutputStream imploded = new ByteArrayOutputStream();
    ZipBuilder.put(imploded, 5, 0xF5F5F5F503L, 0xF5F5F5F503L);
    ZipBuilder.put(imploded, 4, ('h' | 'i' << 9 | '\n' << 18) << 1 | 1 | 1 << 9 | 1 << 18);
    zip.add("imploded", 6, 0, imploded.toByteArray(), "hi\n");
    expected.add(file("imploded", "hi\n"));
    assertEquals(expected, Unpacked.from(zip.build()));
  }

  @ParameterizedTest
  @EnumSource
  void aMemberThatCannotBeUnpackedIsNamedAndPassedOver(Style style) throws IOException {
    byte[] zip =
        new ZipBuilder(style)
            .add("secret", 8, 1, bytes("scrambled bytes"), LOG)
            .add("aes", 99, 1, bytes("scrambled bytes"), LOG)
            .add("ppmd", 98, 0, bytes("packed bytes"), LOG)
            .add("unknown", 1234, 0, bytes("packed bytes"), LOG)
            .add("folder/", 0, "text")
            .add("open", 8, LOG)
            .build();
    assertEquals(
        List.of(
            failed("secret", "skipped, it is encrypted"),
            failed("aes", "skipped, it is encrypted"),
            failed("ppmd", "skipped, zip method 98 is not supported"),
            failed("unknown", "skipped, zip method 1234 is not supported"),
            failed("folder/", "damaged zip data (a folder has content)"),
            file("open", LOG)),
        Unpacked.from(zip));
  }

  @ParameterizedTest
  @EnumSource
  void theRecordsOfAStoredZipAreNotTakenForThoseAroundIt(Style style) throws IOException {
    for (Style innerStyle : Style.values()) {
      byte[] inner = new ZipBuilder(innerStyle).add("a", 0, LOG).add("b", 8, "b\n").build();
      byte[] outer =
          new ZipBuilder(style)
              .add("zip", 0, text(inner))
              .add("tar", 0, text(tar(members("zip", inner))))
              .add("last", 0, "last\n")
              .build();
      List<Unpacked> expected =
          List.of(
              file("zip/a", LOG),
              file("zip/b", "b\n"),
              file("tar/zip/a", LOG),
              file("tar/zip/b", "b\n"),
              file("last", "last\n"));
      assertEquals(expected, Unpacked.from(outer));
      assertEquals(expected, Unpacked.from(compress("gzip", outer)));
    }
  }

  @Test
  void contentThatLooksLikeItsOwnDescriptorIsContent() throws IOException {
    String stored = "text" + "PK\7\10" + "crc?" + "\4\0\0\0" + "\4\0\0\0" + "PK\3 more\n";
    // A deflated block that is not compressed has a header of 5 bytes.
    String deflated = "text" + "PK\7\10" + "crc?" + "\11\0\0\0" + "\4\0\0\0" + "PK\3\4 more\n";
    byte[] zip =
        new ZipBuilder(Style.DESCRIPTOR)
            .add("a", 0, stored)
            .add("b", 8, 0, ZipBuilder.deflate(bytes(deflated), Deflater.NO_COMPRESSION), deflated)
            .build();
    assertEquals(List.of(file("a", stored), file("b", deflated)), Unpacked.from(zip));
  }

  @ParameterizedTest
  @EnumSource
  void aStoredMemberEndsAtTheDescriptorThatFitsBest(Style style) throws IOException {
    String inner = text(new ZipBuilder(Style.HEADER).add("x", 0, LOG).build());
    for (String content :
        List.of(
            "PK\7\10" + "\0".repeat(4),
            "PK\7\10" + "\0".repeat(8),
            "PK\7\10" + "\0".repeat(15),
            "\0".repeat(12) + inner,
            "\0".repeat(24) + inner,
            "text" + "PK\7\10" + "crc?" + "\4\0\0\0" + "\4\0\0\0" + inner)) {
      byte[] zip = new ZipBuilder(style).add("a", 0, content).add("b", 0, LOG).build();
      assertEquals(List.of(file("a", content), file("b", LOG)), Unpacked.from(zip));
    }
  }

  @ParameterizedTest
  @EnumSource
  void packedDataMayHoldASignatureAtAnyOffset(Style style) throws IOException {
    // Short content stays as it is in xz, after headers in which some numbers look like lengths.
    for (int offset = 0; offset < 24; offset++) {
      String content = "abcdefghijklmnopqrstuvwxyz".substring(0, offset + 1) + "PK\3\4";
      byte[] zip = new ZipBuilder(style).add("a", 95, content).add("b", 95, content).build();
      assertEquals(List.of(file("a", content), file("b", content)), Unpacked.from(zip));
    }
  }

  @ParameterizedTest
  @EnumSource
  void manyEmptyMembersAreNotTakenForDamage(Style style) throws IOException {
    ZipBuilder zip = new ZipBuilder(style);
    for (int i = 0; i < 1000; i++) {
      zip.add(i + "/", 0, "");
    }
    String noise = noise();
    assertEquals(List.of(file("a", noise)), Unpacked.from(zip.add("a", 0, noise).build()));
  }

  @ParameterizedTest
  @EnumSource
  void aMemberThatTheDirectoryDoesNotListIsReadAndReported(Style style) throws IOException {
    ZipBuilder zip = new ZipBuilder(style).add("a", 8, "old\n").add("б", 0, LOG).unlistAll();
    zip.add("a", 8, "new\n").add("ю", 0, LOG);
    String why =
        "a copy that the zip's directory does not list was read; it may be deleted or outdated";
    assertEquals(
        List.of(
            file("a", "old\n"),
            file("б", LOG),
            file("a", "new\n"),
            file("ю", LOG),
            failed("a", why),
            failed("б", why)),
        Unpacked.from(zip.build()));
  }

  @Test
  void aSignatureMayBeginInANameAndEndInTheData() throws IOException {
    String inner = text(new ZipBuilder(Style.HEADER).add("x", 0, LOG).build()).substring(0, 40);
    for (Style style : List.of(Style.HEADER, Style.DESCRIPTOR)) {
      for (int cut = 1; cut < 4; cut++) {
        String name = "app.A" + inner.substring(0, cut);
        byte[] zip = new ZipBuilder(style).add(name, 0, inner.substring(cut)).build();
        assertEquals(List.of(file(name, inner.substring(cut))), Unpacked.from(zip));
      }
    }
  }

  @Test
  void aFolderWhoseNameHasGrownSpoilsNoMember() throws IOException {
    byte[] zip = new ZipBuilder(Style.HEADER).add("dir/", 0, "").add("a", 0, LOG).build();
    zip[26]++;
    assertTrue(Unpacked.from(zip).contains(file("a", LOG)));
  }

  @Test
  void aMemberThatIsCutOutTogetherWithAnEntryOfItsNameIsReported() throws IOException {
    ZipBuilder builder = new ZipBuilder(Style.HEADER).add("a", 0, "first").add("a", 0, LOG);
    byte[] zip = builder.build();
    byte[] before = Arrays.copyOf(zip, builder.starts.get(1));
    byte[] after = Arrays.copyOfRange(zip, builder.starts.get(2) + 47, zip.length);
    assertEquals(
        List.of(
            "",
            "damaged zip data (the directory has another checksum)",
            "damaged zip data (the directory lacks entries)"),
        Unpacked.from(join(before, after)).stream().map(Unpacked::failure).toList());
  }

  @Test
  void aMemberMayHaveNoName() throws IOException {
    byte[] zip = new ZipBuilder(Style.HEADER).add("", 8, LOG).add("", 0, "").build();
    assertEquals(List.of(file("", LOG)), Unpacked.from(zip));
  }

  @Test
  void aMemberLostToZerosIsReportedThoughAnotherHasASimilarName() throws IOException {
    for (String name : List.of("б.log", "ю.log")) {
      ZipBuilder builder = new ZipBuilder(Style.HEADER).add("б.log", 0, LOG).add(name, 0, "lost");
      byte[] zip = builder.build();
      Arrays.fill(zip, builder.starts.get(1), builder.starts.get(2), (byte) 0);
      assertEquals(
          List.of(
              file("б.log", LOG),
              failed(
                  name, "damaged zip data (the directory lists it, but no header has its name)")),
          Unpacked.from(zip));
    }
  }

  @Test
  void theDirectoryMayHaveAnotherCodePageOrListMembersOfAnEarlierZip() throws IOException {
    ZipBuilder builder = new ZipBuilder(Style.HEADER).add("dir/é", 0, LOG);
    byte[] zip = builder.build();
    int directory = builder.starts.get(1);
    System.arraycopy(bytes("dir\\\202\202"), 0, zip, directory + 46, 6);
    byte[] appended = Arrays.copyOfRange(zip, directory, zip.length);
    assertEquals(List.of(file("dir/é", LOG)), Unpacked.from(join(zip, appended)));
  }

  @ParameterizedTest
  @EnumSource
  void damageToAnyByteSpoilsNoOtherMemberAndIsNeverSilent(Style style) throws IOException {
    for (int method : new int[] {0, 8}) {
      List<Unpacked> files =
          List.of(file("one", lines("a", 9)), file("two", LOG), file("three", lines("c", 9)));
      ZipBuilder builder = new ZipBuilder(style);
      for (Unpacked file : files) {
        builder.add(file.path(), method, file.text());
      }
      byte[] zip = builder.build();
      // Without its first four bytes it is no zip.
      for (int at = 4; at < zip.length; at++) {
        for (int bits : new int[] {1, 2, 4, 8, 16, 32, 64, 128, 255}) {
          byte[] damaged = zip.clone();
          damaged[at] ^= (byte) bits;
          assertSpares(files, builder.starts, at, damaged);
        }
        byte[] before = Arrays.copyOf(zip, at);
        byte[] after = Arrays.copyOfRange(zip, at + 1, zip.length);
        assertSpares(files, builder.starts, at, join(before, after));
        assertSpares(files, builder.starts, at, join(before, bytes("added bytes"), after));
      }
    }
  }

  /** The content passes for an entry of the directory, and takes the place of a real one. */
  @ParameterizedTest
  @ValueSource(ints = {8, 9, 14})
  void aWrongLengthHidesNoMemberInSilence(int method) throws IOException {
    ZipBuilder builder = new ZipBuilder(Style.HEADER).add("a", method, "text");
    byte[] zip = builder.add("a", 0, "PK\1\2").build();
    zip[21] = 1; // The first member's packed size.
    zip[builder.starts.get(1) + 9] = 3; // The second one's method.
    List<Unpacked> read = Unpacked.from(zip);
    assertEquals("text", read.getFirst().text());
    assertFalse(read.stream().allMatch(Unpacked::isWhole), read::toString);
  }

  @Test
  void contentThatLooksLikeAnEmptyMembersDescriptorIsNotLostInSilence() throws IOException {
    ZipBuilder builder = new ZipBuilder(Style.BARE_DESCRIPTOR);
    byte[] zip = builder.add("a", 0, "PK\7\10\0\0\0\0text").add("b", 0, "more").build();
    zip[builder.starts.get(1) - 8] = 1; // The packed size in the true descriptor.
    List<Unpacked> read = Unpacked.from(zip);
    assertEquals(
        List.of(
            file("a", ""),
            file("b", "more"),
            failed("a", "damaged zip data (the directory has another checksum)")),
        read);
  }

  private static void assertSpares(
      List<Unpacked> files, List<Integer> starts, int damagedAt, byte[] damaged) {
    List<Unpacked> read = Unpacked.from(damaged);
    String place = "at " + damagedAt + " of " + starts + ": " + read;
    assertTrue(read.equals(files) || !read.stream().allMatch(Unpacked::isWhole), place);
    for (int i = 0; i < files.size(); i++) {
      if (damagedAt < starts.get(i) || damagedAt >= starts.get(i + 1)) {
        // If the next signature is spoiled, nothing may be left to mark this member's end.
        boolean endLost = damagedAt >= starts.get(i + 1) && damagedAt < starts.get(i + 1) + 4;
        boolean bare = !text(damaged).contains("PK\7\10") && (damaged[6] & 8) != 0;
        assertTrue(read.contains(files.get(i)) || (endLost && bare), place);
      }
    }
    read.forEach(file -> assertFalse(file.failure().matches(".*(Exception|null).*"), place));
  }

  @ParameterizedTest
  @EnumSource(names = {"HEADER", "DESCRIPTOR", "DESCRIPTOR_64"})
  void damageAroundLongMembersSpoilsNoOther(Style style) throws IOException {
    List<Unpacked> files = List.of(file("one", noise()), file("two", LOG), file("three", noise()));
    for (int method : new int[] {0, 8}) {
      ZipBuilder builder = new ZipBuilder(style);
      for (Unpacked file : files) {
        builder.add(file.path(), method, file.text());
      }
      byte[] zip = builder.build();
      assertEquals(files, Unpacked.from(zip));
      int two = builder.starts.get(1);
      int three = builder.starts.get(2);
      // Lengths in headers and descriptors, data, and a signature.
      for (int at : new int[] {21, 1000, two - 8, two - 16, two, two + 20, three - 8, three - 16}) {
        byte[] damaged = zip.clone();
        damaged[at] ^= 64;
        assertSpares(files, builder.starts, at, damaged);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aLostMemberIsNamedAndItsInnerZipIsNotTakenForOurs(Style style) throws IOException {
    byte[] inner = new ZipBuilder(style).add("x", 0, LOG).add("y", 8, LOG).build();
    ZipBuilder builder =
        new ZipBuilder(style).add("a", 8, LOG).add("inner", 0, text(inner)).add("b", 8, LOG);
    byte[] zip = builder.build();
    zip[builder.starts.get(1)] = '?';
    assertEquals(
        List.of(
            file("a", LOG),
            failed("", "damaged zip data (no valid header at byte " + builder.starts.get(1) + ")"),
            file("b", LOG),
            failed(
                "inner", "damaged zip data (the directory lists it, but no header has its name)")),
        Unpacked.from(zip));
  }

  @ParameterizedTest
  @EnumSource
  void aCutIsReportedAndMovesNoInnerMemberOutwards(Style style) throws IOException {
    byte[] inner = new ZipBuilder(style).add("x", 0, "x\n").add("y", 8, "y\n").build();
    byte[] zip = new ZipBuilder(style).add("inner", 0, text(inner)).add("b", 8, LOG).build();
    for (int length = 4; length < zip.length; length++) {
      List<Unpacked> read = Unpacked.from(Arrays.copyOf(zip, length));
      String place = length + " " + read;
      assertEquals("the archive is cut short", read.getLast().failure(), place);
      read.forEach(file -> assertTrue(file.path().matches("|b|inner(/[xy])?"), place));
    }
  }

  @Test
  void aWrongChecksumIsFoundInAMemberThatNobodyReads() throws IOException {
    byte[] zip =
        new ZipBuilder(Style.HEADER)
            .add("a", 0, 0, bytes("y".repeat(9000)), "x".repeat(9000))
            .add("b", 0, LOG)
            .build();
    try (Unpacker unpacker = Unpacker.ofStream(() -> new ByteArrayInputStream(zip))) {
      assertEquals(List.of("a"), unpacker.next().path().names());
      Content damage = unpacker.next();
      assertEquals(List.of("a"), damage.path().names());
      assertEquals("damaged zip data (wrong checksum)", damage.failure().getMessage());
      assertEquals(List.of("b"), unpacker.next().path().names());
    }
  }

  @Test
  void whatFollowsAZipIsReadOrReported() throws IOException {
    byte[] zip = new ZipBuilder(Style.HEADER).add("a", 8, LOG).build();
    assertEquals(
        List.of(file("a", LOG), file("a", LOG)),
        Unpacked.from(join(zip, new byte[5000], zip, bytes("\r\n"))));
    assertEquals(
        List.of(
            file("a", LOG),
            failed("", "damaged zip data (something else follows it, and is not read)")),
        Unpacked.from(join(zip, bytes("more text\n"))));
  }

  @Test
  void aZipThatHasTheMagicOfTarInItsPlaceIsStillAZip() throws IOException {
    for (int before = 200; before < 257; before++) {
      String text = "x".repeat(before) + "ustar\0" + "00" + "x".repeat(300);
      byte[] zip = new ZipBuilder(Style.HEADER).add("a", 0, text).build();
      assertEquals(List.of(file("a", text)), Unpacked.from(zip));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aWholeNameAndItsDataMayFormASignature(Style style) throws IOException {
    String text = "\1\2" + "\0".repeat(24) + "\1\0 and more";
    byte[] zip = new ZipBuilder(style).add("PK", 0, text).add("b", 8, LOG).build();
    assertEquals(List.of(file("PK", text), file("b", LOG)), Unpacked.from(zip));
  }

  @Test
  void theMarksOfSplittingAndSigningAreNoDamage() throws IOException {
    for (String mark : List.of("", "PK00", "PK\7\10")) {
      ZipBuilder zip = new ZipBuilder(Style.HEADER).addRaw(mark).add("a", 8, LOG);
      zip.addRaw("\0\0\0\30\0\0\0\0\0\0\0\30\0\0\0\0\0\0\0APK Sig Block 42");
      assertEquals(List.of(file("a", LOG)), Unpacked.from(zip.build()));
    }
  }

  @Test
  void aNameIsTakenFromItsUnicodeFieldAndMayHaveBackslashes() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(packed)) {
      zip.setEncoding("IBM437");
      zip.setCreateUnicodeExtraFields(ZipArchiveOutputStream.UnicodeExtraFieldPolicy.ALWAYS);
      zip.putArchiveEntry(new ZipArchiveEntry("café"));
      zip.closeArchiveEntry();
    }
    assertEquals(List.of(file("café", "")), Unpacked.from(packed.toByteArray()));
    assertEquals(
        List.of(file("dir/a", LOG)),
        Unpacked.from(new ZipBuilder(Style.HEADER).add("dir\\a", 0, LOG).build()));
  }

  @Test
  void endlessDamageIsRefused() throws IOException {
    ZipBuilder zip = new ZipBuilder(Style.HEADER);
    String filler = "x".repeat(1000);
    for (int i = 0; i < 8000; i++) {
      zip.add("a", 0, filler).addRaw("junk");
    }
    assertEquals(
        "refused, it is damaged in too many places; unpack it yourself if you trust it",
        Unpacked.from(zip.build()).getLast().failure());
  }
}
