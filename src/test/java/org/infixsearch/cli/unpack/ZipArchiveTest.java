package org.infixsearch.cli.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.infixsearch.cli.Packer.compress;
import static org.infixsearch.cli.Packer.join;
import static org.infixsearch.cli.Packer.members;
import static org.infixsearch.cli.Packer.zip;
import static org.infixsearch.cli.unpack.Unpacked.bytes;
import static org.infixsearch.cli.unpack.Unpacked.failed;
import static org.infixsearch.cli.unpack.Unpacked.file;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.UnicodePathExtraField;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAOutputStream;

/** What we add to the library's reading of zips. */
class ZipArchiveTest {
  private static final byte[] HIT = bytes("hit\n");
  private static final Charset SHIFT_JIS = Charset.forName("Shift_JIS");

  /** A zip of one member, {@link #HIT}, whose name is not flagged as UTF-8. */
  private static byte[] zipOf(ZipArchiveEntry entry, String encoding, int method, byte[] packed)
      throws IOException {
    CRC32 crc = new CRC32();
    crc.update(HIT);
    entry.setMethod(method);
    entry.setCrc(crc.getValue());
    entry.setSize(HIT.length);
    entry.setCompressedSize(packed.length);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
      zip.setEncoding(encoding);
      zip.setUseLanguageEncodingFlag(false);
      zip.addRawArchiveEntry(entry, new ByteArrayInputStream(packed));
    }
    return bytes.toByteArray();
  }

  private static byte[] named(String name, String encoding) throws IOException {
    return zipOf(new ZipArchiveEntry(name), encoding, 0, HIT);
  }

  private static List<Unpacked> packedBy(int method, byte[] packed) throws IOException {
    return Unpacked.from(zipOf(new ZipArchiveEntry("a"), "UTF-8", method, packed));
  }

  @Test
  void aNameIsUtf8OrElseCodePage437() throws IOException {
    for (String encoding : List.of("UTF-8", "IBM437")) {
      byte[] zip = named("März.log", encoding);
      assertEquals(List.of(file("März.log", "hit\n")), Unpacked.from(zip));
      assertEquals(Unpacked.from(zip), Unpacked.from(zip, Charset.forName("windows-1252")));
    }
    assertEquals(
        List.of(file("logs/a", "hit\n")), Unpacked.from(zip(members("logs\\a", HIT), true)));
  }

  @Test
  void aNameInShiftJisIsNoFolderAndIsReadInTheRequestedEncoding() throws IOException {
    byte[] zip = named("予定表", "Shift_JIS");
    assertEquals(List.of(file("ù\\ÆΦò\\", "hit\n")), Unpacked.from(zip));
    assertEquals(List.of(file("予定表", "hit\n")), Unpacked.from(zip, SHIFT_JIS));
  }

  @Test
  void aUnicodeFieldGivesTheNameUnlessTheMemberWasRenamedSince() throws IOException {
    for (String name : List.of("予定表", "renamed")) {
      ZipArchiveEntry entry = new ZipArchiveEntry(name);
      entry.addExtraField(new UnicodePathExtraField("予定表", "予定表".getBytes(SHIFT_JIS)));
      assertEquals(List.of(file(name, "hit\n")), Unpacked.from(zipOf(entry, "Shift_JIS", 0, HIT)));
    }
  }

  @Test
  void methodsBeyondDeflateAreReadOrNamed() throws IOException {
    ByteArrayOutputStream lzma = new ByteArrayOutputStream();
    lzma.writeBytes(new byte[] {9, 20, 5, 0, 0x5D, 0, 0, 4, 0});
    try (OutputStream out = new LZMAOutputStream(lzma, new LZMA2Options(0), true)) {
      out.write(HIT);
    }
    List<Unpacked> expected = List.of(file("a", "hit\n"));
    assertEquals(expected, packedBy(12, compress("bzip2", HIT)));
    assertEquals(expected, packedBy(14, lzma.toByteArray()));
    assertEquals(expected, packedBy(93, compress("zstd", HIT)));
    assertEquals(expected, packedBy(95, compress("xz", HIT)));
    assertEquals(List.of(failed("a", "skipped, zip method 98 is not read")), packedBy(98, HIT));
  }

  @Test
  void whatFollowsAZipIsReadOrReported() throws IOException {
    byte[] a = zip(members("a", HIT), true);
    byte[] b = zip(members("b", HIT), false);
    assertEquals(
        List.of(file("a", "hit\n"), file("b", "hit\n"), file("a", "hit\n")),
        Unpacked.from(join(a, b, a, new byte[10_000])));
    assertEquals(
        List.of(
            file("a", "hit\n"),
            failed("", "damaged zip data (something else follows it, and is not read)")),
        Unpacked.from(join(a, "more text\n".getBytes(UTF_8))));
  }

  @Test
  void aZip64IsReadButNotWhenJoinedToOneOfTheSameSize() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
      zip.setUseZip64(Zip64Mode.Always);
      zip.putArchiveEntry(new ZipArchiveEntry("a"));
      zip.write(HIT);
      zip.closeArchiveEntry();
    }
    byte[] zip = bytes.toByteArray();
    assertEquals(List.of(file("a", "hit\n")), Unpacked.from(zip));
    assertEquals(
        List.of(failed("", "skipped, it is a zip64 that is damaged or joined to another")),
        Unpacked.from(join(zip, zip)));
  }

  @Test
  void damageToAnyByteLosesNoTextInSilence() throws IOException {
    for (boolean deflated : new boolean[] {true, false}) {
      byte[] zip = zip(members("a", "one\n", "b", "two\n", "c", "three\n"), deflated);
      for (int at = 4; at < zip.length; at++) {
        for (int flip : new int[] {1, 0x80}) {
          byte[] damaged = zip.clone();
          damaged[at] ^= (byte) flip;
          List<Unpacked> read = Unpacked.from(damaged);
          List<String> texts = read.stream().filter(Unpacked::isWhole).map(Unpacked::text).toList();
          String place = "at " + at + ": " + read;
          assertTrue(
              texts.size() < read.size() || texts.equals(List.of("one\n", "two\n", "three\n")),
              place);
          assertTrue(at >= Unpacked.text(zip).indexOf("PK\1\2") || texts.size() >= 2, place);
        }
      }
    }
  }

  @Test
  void aZipCutAnywhereIsReportedEvenIfItEndsWithAnInnerOne() throws IOException {
    byte[] zip = zip(members("a", HIT, "inner", zip(members("b", HIT), true)), false);
    for (int length = 4; length < zip.length; length++) {
      List<Unpacked> read = Unpacked.from(Arrays.copyOf(zip, length));
      assertTrue(read.stream().anyMatch(file -> file.failure().contains("cut short")), "" + read);
    }
  }
}
