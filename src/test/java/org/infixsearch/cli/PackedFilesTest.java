package org.infixsearch.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.infixsearch.cli.Packer.compress;
import static org.infixsearch.cli.Packer.join;
import static org.infixsearch.cli.Packer.members;
import static org.infixsearch.cli.Packer.tar;
import static org.infixsearch.cli.Packer.zip;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.infixsearch.cli.Shell.Result;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Compressed files and archives. */
class PackedFilesTest {
  private static final byte[] BINARY = {0, 2, 3, 4, 0, 5};

  private Shell shell;

  @BeforeEach
  void openShell(@TempDir Path directory) {
    shell = new Shell(directory);
  }

  static LongStream seeds() {
    return Shell.seeds(2);
  }

  @ParameterizedTest
  @FieldSource("org.infixsearch.cli.Packer#CODECS")
  void compressionIsKnownByContentAndJoinedStreamsAreAllRead(String codec) throws IOException {
    byte[] packed = compress(codec, UpdateTest.log("disk full", 200).getBytes(UTF_8));
    shell.write("a", join(packed, packed));
    shell.write("empty", compress(codec, new byte[0]));
    assertEquals("400\n", shell.out("search", "-c", "disk full", "a", "empty"));
  }

  @ParameterizedTest
  @FieldSource("org.infixsearch.cli.Packer#CODECS")
  void rotationIntoACompressedFileIndexesNothingAgain(String codec) throws IOException {
    String log = UpdateTest.log("line", 900);
    shell.write("logs/a", log);
    shell.out("index", "logs");
    Files.delete(shell.path("logs/a"));
    shell.write("logs/a.1", compress(codec, log.getBytes(UTF_8)));
    assertEquals("Indexed 0 lines from 1 file; 1 file gone.\n", shell.out("index", "logs"));
  }

  @Test
  void eachMemberIsAFile() throws IOException {
    byte[] tar =
        tar(members("./a.log", UpdateTest.log("fine", 9000), "sub/", "", "./b.log", "disk full\n"));
    shell.write("bundle.tgz", compress("gzip", tar));
    assertEquals(
        "bundle.tgz/b.log:1:disk full\n", shell.out("search", "-E", "^disk full", "bundle.tgz"));
    assertEquals("bundle.tgz/a.log\n", shell.out("search", "-L", "disk", "bundle.tgz"));
    assertEquals("OK: 9,001 lines in 2 files.\n", shell.out("check"));
    assertEquals("      1 full\n", shell.out("top", "disk ", "bundle.tgz"));
  }

  @Test
  void aChangedArchiveIsReadAgainAndARemovedOneIsDropped() throws Exception {
    shell.write("logs/x", tar(members("a", "one\n", "b", "two\n")));
    shell.settle("logs/x");
    shell.out("index", "logs");
    assertEquals("Indexed 0 lines from 0 files; 1 file unchanged.\n", shell.out("index", "logs"));
    shell.write("logs/x", zip(members("c", "three\n"), true));
    assertEquals("logs/x/c:1:three\n", shell.out("search", "", "logs"));
    shell.write("logs/x", "plain\n");
    assertEquals("logs/x:1:plain\n", shell.out("search", "", "logs"));
    shell.write("logs/x", tar(members("a", "one\n")));
    assertEquals("logs/x/a:1:one\n", shell.out("search", "", "logs"));
    Files.delete(shell.path("logs/x"));
    shell.out("index", "logs");
    assertEquals("OK: 0 lines in 0 files.\n", shell.out("check"));
  }

  @Test
  void joinedTarsAndRepeatedNamesAreAllRead() throws IOException {
    shell.write("x", join(tar(members("a", "one\n")), tar(members("a", "two\n"))));
    assertEquals("x/a:1:one\nx/a:1:two\n", shell.out("search", "o", "x"));
  }

  @Test
  void aMemberIsNeverWrittenToDiskWhateverItsName() throws IOException {
    shell.write("in/x", tar(members("../escaped", "one\n", "/absolute", "two\n")));
    assertEquals("in/x/../escaped\nin/x/absolute\n", shell.out("search", "-l", "o", "in"));
    assertEquals(Set.of("in", ".infix"), Set.of(shell.directory.toFile().list()));
  }

  @Test
  void binaryMembersGetOneNotice() throws IOException {
    shell.write("x", zip(members("a", BINARY, "b", BINARY, "c", "text\n"), true));
    shell.write("y", zip(members("a", BINARY), true));
    assertEquals(
        new Result(1, "", "infix: x: skipped 2 binary files; -a reads such files\n"),
        shell.run("search", "absent", "x"));
    assertEquals(
        "infix: y: skipped 1 binary file; -a reads such files\n",
        shell.refusal("search", "absent", "y"));
    assertEquals("x/a\nx/b\nx/c\n", shell.out("search", "-al", "", "x"));
  }

  @Test
  void aDamagedMemberSpoilsNoOtherAndEverySearchSaysSo() throws Exception {
    byte[] cut = Arrays.copyOf(compress("xz", "lost\n".getBytes(UTF_8)), 20);
    shell.write("x", tar(members("a.xz", cut, "b", "kept\n")));
    shell.settle("x");
    Result expected =
        new Result(2, "x/b:1:kept\n", "infix: x/a.xz: the compressed data is cut short\n");
    assertEquals(expected, shell.run("search", "kept", "x"));
    assertEquals(expected, shell.run("search", "kept", "x"));
    assertEquals(expected, shell.run("search", "kept"));
  }

  @Test
  void aDamagedZipMemberIsNamedAndTheOthersAreSearched() throws Exception {
    byte[] zip = zip(members("a", "kept\n", "b", "lost\n", "c", "kept\n"), false);
    zip[new String(zip, ISO_8859_1).indexOf("lost")] = 'm';
    shell.write("x", zip);
    shell.settle("x");
    Result expected =
        new Result(
            2, "x/a:1:kept\nx/c:1:kept\n", "infix: x/b: damaged zip data (wrong checksum)\n");
    assertEquals(expected, shell.run("search", "kept", "x"));
    assertEquals(expected, shell.run("search", "kept"));
    assertEquals(0, shell.run("check").status());
  }

  @Test
  void aFileCutAnywhereGivesAllItsLinesOrAnError() throws IOException {
    Map<String, byte[]> members = members("a", "hit\n", "b", "hit\n".repeat(3));
    List<byte[]> files =
        new ArrayList<>(List.of(tar(members), zip(members, true), zip(members, false)));
    for (String codec : Packer.CODECS) {
      files.add(compress(codec, tar(members)));
      files.add(compress(codec, "hit\n".repeat(4).getBytes(UTF_8)));
    }
    for (byte[] file : files) {
      assertEquals(new Result(0, "4\n", ""), piped(file, "-c", "hit"));
      // Anything shorter than a magic number is just a short file.
      for (int length = 10; length < file.length; length += file.length > 999 ? 16 : 1) {
        Result result = piped(Arrays.copyOf(file, length), "-c", "hit");
        boolean unknown = file[0] == 'a' && length < 512;
        assertTrue(
            result.status() == 2 || result.out().equals("4\n") || unknown, length + " " + result);
        assertFalse(result.err().contains("unexpected"), result.err());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aFlippedBitGivesAllLinesOrAnError(long seed) throws IOException {
    Random random = new Random(seed);
    Map<String, byte[]> members = members("a", UpdateTest.log("hit", 30), "b", "hit\n");
    List<byte[]> files = new ArrayList<>(List.of(zip(members, true), zip(members, false)));
    for (String codec : Packer.CODECS) {
      files.add(compress(codec, tar(members)));
    }
    for (byte[] file : files) {
      for (int round = 0; round < 60; round++) {
        byte[] damaged = file.clone();
        int at = 10 + random.nextInt(file.length - 10);
        damaged[at] ^= (byte) (1 << random.nextInt(8));
        Result result = piped(damaged, "-c", "hit");
        String place =
            Shell.replay(seed) + " file " + files.indexOf(file) + " at " + at + " " + result;
        assertTrue(!result.err().isEmpty() || result.out().equals("31\n"), place);
        assertFalse(result.err().contains("unexpected"), place);
      }
    }
  }

  @Test
  void anEncryptedMemberIsNamed() throws IOException {
    byte[] zip = zip(members("secret", "xxxx\n", "open", "hit\n"), false);
    zip[new String(zip, ISO_8859_1).indexOf("PK\1\2") + 8] |= 1;
    assertEquals(
        new Result(2, "1\n", "infix: (standard input)/secret: skipped, it is encrypted\n"),
        piped(zip, "-c", "hit"));
  }

  @Test
  void nestingIsReadToItsLimitAndRefusedPastIt() throws IOException {
    byte[] bytes = "hit\n".getBytes(UTF_8);
    for (int layers = 0; layers < 8; layers++) {
      bytes = layers % 2 == 0 ? compress("gzip", bytes) : zip(members("m", bytes), true);
    }
    assertEquals(new Result(0, "(standard input)/m/m/m/m:1:hit\n", ""), piped(bytes, "hit"));
    Result result = piped(compress("gzip", bytes), "hit");
    assertEquals(2, result.status());
    assertTrue(result.err().contains("more than 8 layers"), result.err());
  }

  @Test
  void aBombIsRefusedBeforeMuchOfItIsIndexed() throws IOException {
    byte[] megabyte = ("x".repeat(1023) + "\n").repeat(1024).getBytes(UTF_8);
    try (OutputStream out = Packer.open("zstd", Files.newOutputStream(shell.path("bomb")))) {
      for (int i = 0; i < 600; i++) {
        out.write(megabyte);
      }
    }
    Result result = shell.run("search", "-c", "x", "bomb");
    assertEquals(2, result.status());
    assertTrue(
        result.err().contains("bomb: refused, it unpacks to more than 256 MiB"), result.err());
    assertTrue(Integer.parseInt(result.out().strip()) < 20 * 1024, result.out());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void nestedArchivesGiveWhatTheirFilesGiveIndexedOrPiped(long seed) throws IOException {
    Random random = new Random(seed);
    for (int round = 0; round < 15; round++) {
      Map<String, List<String>> files = new LinkedHashMap<>();
      byte[] bytes = randomFile(random, "(standard input)", 3, files);
      NaiveGrep grep = NaiveGrep.random(random, "ab");
      shell.in = new ByteArrayInputStream(bytes);
      assertEquals(grep.run(files), shell.run(grep.args(List.of("-"))), Shell.replay(seed));
      shell.write("(standard input)", bytes);
      assertEquals(
          grep.run(files), shell.run(grep.args(List.of("(standard input)"))), Shell.replay(seed));
    }
    assertEquals(0, shell.run("check").status());
  }

  private static byte[] randomFile(
      Random random, String name, int depth, Map<String, List<String>> files) throws IOException {
    byte[] bytes;
    if (random.nextInt(depth + 1) == 0) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(1500), 0, 5).forEach(i -> text.append("abé \n".charAt(i)));
      files.put(name, text.toString().lines().toList());
      bytes = text.toString().getBytes(UTF_8);
    } else {
      Map<String, byte[]> members = new LinkedHashMap<>();
      for (int i = random.nextInt(4); i >= 0; i--) {
        String member = "dir é/".repeat(random.nextInt(3) * 15) + i;
        members.put(member, randomFile(random, name + "/" + member, depth - 1, files));
      }
      bytes = random.nextBoolean() ? tar(members) : zip(members, random.nextBoolean());
    }
    // The encoder of lz4 is too slow for this.
    return random.nextBoolean() ? bytes : compress(Packer.CODECS.get(random.nextInt(4)), bytes);
  }

  private Result piped(byte[] bytes, String... args) {
    shell.in = new ByteArrayInputStream(bytes);
    List<String> all = new ArrayList<>(List.of("search"));
    all.addAll(List.of(args));
    all.add("-");
    return shell.run(all.toArray(String[]::new));
  }

  @ParameterizedTest
  @FieldSource("org.infixsearch.cli.Packer#CODECS")
  void aLaterStreamThatIsCutShortIsAnErrorAndSpoilsNoEarlierLine(String codec) throws IOException {
    byte[] first = compress(codec, UpdateTest.log("hit", 300).getBytes(UTF_8));
    byte[] both = join(first, compress(codec, UpdateTest.log("other", 9).getBytes(UTF_8)));
    for (int length = first.length + 1; length < both.length; length++) {
      Result result = piped(Arrays.copyOf(both, length), "-c", "hit");
      assertEquals(new Result(2, "300\n", result.err()), result, "cut at " + length);
    }
  }

  @ParameterizedTest
  @FieldSource("org.infixsearch.cli.Packer#CODECS")
  void textAfterTheLastStreamIsAnError(String codec) throws IOException {
    byte[] packed = compress(codec, "hit\n".getBytes(UTF_8));
    for (int hole : new int[] {0, 100_000}) {
      Result result =
          piped(join(packed, new byte[hole], "hit again\n".getBytes(UTF_8)), "-c", "hit");
      assertEquals(new Result(2, "1\n", result.err()), result);
    }
  }

  @Test
  void gzipMayBePaddedWithNuls() throws IOException {
    byte[] packed = compress("gzip", "hit\n".getBytes(UTF_8));
    for (int padding : new int[] {1, 30, 100_000}) {
      assertEquals(
          new Result(0, "2\n", ""), piped(join(packed, packed, new byte[padding]), "-c", "hit"));
    }
  }

  @Test
  void aSearchWithoutPathsTellsOfArchivesWhoseIndexedMembersItLeavesOut() throws Exception {
    byte[] whole = tar(members("a.txt", UpdateTest.log("fine", 900), "z.log", "hit\n"));
    shell.write("x", Arrays.copyOf(whole, 3000));
    shell.settle("x");
    shell.run("index", "x");
    assertEquals(
        "infix: x/a.txt: the archive is cut short\n",
        shell.refusal("search", "--include=*.log", "hit"));
    shell.write("x", whole);
    assertTrue(
        shell.run("search", "--include=*.log", "hit").err().contains("1 file may be out of date"));
    assertEquals(new Result(1, "", ""), shell.run("search", "--exclude=x", "hit"));
  }

  @Test
  void aPathIntoAnArchiveGetsAHint() throws IOException {
    shell.write("x", tar(members("sub/a", "hit\n")));
    assertTrue(shell.refusal("search", "hit", "x/sub/a").contains("if x is an archive"));
  }
}
