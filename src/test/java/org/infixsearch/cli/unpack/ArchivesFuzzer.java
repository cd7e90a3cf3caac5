package org.infixsearch.cli.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.infixsearch.cli.Packer.compress;
import static org.infixsearch.cli.Packer.join;
import static org.infixsearch.cli.unpack.Unpacked.bytes;
import static org.infixsearch.cli.unpack.Unpacked.text;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.infixsearch.cli.unpack.ZipBuilder.Style;

/**
 * Unpacks archives that are well formed, damaged, or any bytes at all. Well-formed ones must give
 * exactly their members, damage to a zip must be harmless or reported, and every error must be in
 * plain words. Run it with {@code bin/fuzz archives}.
 */
public final class ArchivesFuzzer {
  private enum Mode {
    RAW,
    WELL_FORMED,
    DAMAGED,
    DAMAGED_ZIP
  }

  private static final List<String> CODECS = List.of("gzip", "gzip", "zstd", "bzip2", "xz", "lz4");
  private static final List<Integer> ZIP_METHODS = List.of(0, 0, 0, 0, 8, 8, 8, 9, 12, 14, 93, 95);
  private static final List<String> NAMES = List.of("a", "dir/b.log", "é", "PK", "n".repeat(120));

  /** What the readers look for. */
  private static final List<String> MARKS =
      List.of("PK\3\4", "PK\1\2", "PK\5\6", "PK\6\6", "PK\7\10", "\0\0\0\0", "\377\377\377\377");

  /** Lengths at which blocks and buffers end. */
  private static final List<Integer> LENGTHS = List.of(16, 16, 512, 512, 1024, 4096, 1 << 16);

  private static final Pattern UNCLEAR = Pattern.compile("Exception|null|java\\.|\\(\\)");

  /** A small size and then a header. In a streamed zip, such content may give an error. */
  private static final Pattern END_OF_MEMBER = Pattern.compile("\0\0PK(\3\4|\1\2)");

  /** More than any member that is built here. Of a bomb, the rest is read and dropped. */
  private static final int KEPT_BYTES = 1 << 20;

  private final ByteArrayInputStream input;
  private final List<Unpacked> files = new ArrayList<>();

  /**
   * Whether a method other than deflate has packed a descriptor. If it lies there as it is, and its
   * size equals its offset by chance, a streamed zip gives an error.
   */
  private boolean packsDescriptor;

  private ArchivesFuzzer(byte[] data) {
    input = new ByteArrayInputStream(data);
  }

  /** Puts archives for the fuzzer to mutate in the folder that {@code -Dinfix.corpus} names. */
  public static void fuzzerInitialize() throws IOException {
    String corpus = System.getProperty("infix.corpus");
    for (int seed = 0; corpus != null && seed < 100; seed++) {
      byte[] choices = new byte[10 + seed];
      new Random(seed).nextBytes(choices);
      byte[] archive = new ArchivesFuzzer(choices).archive("", 1);
      Files.write(Path.of(corpus, "seed" + seed), join(new byte[] {0, 0}, archive));
    }
  }

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    new ArchivesFuzzer(data).run();
  }

  private void run() throws IOException {
    Mode mode = pick(List.of(Mode.values()));
    int step = 1 + below(256);
    switch (mode) {
      case RAW -> unpack(mendTarChecksums(input.readAllBytes()), step);
      case WELL_FORMED -> checkWellFormed(archive("", 2), step);
      case DAMAGED -> unpack(mendTarChecksums(damage(archive("", 2))), step);
      case DAMAGED_ZIP -> checkDamagedZip(damage(zip("", 0)), step);
    }
  }

  private void checkWellFormed(byte[] archive, int step) {
    List<Unpacked> read = unpack(archive, step);
    boolean ambiguous =
        packsDescriptor
            || files.stream().anyMatch(file -> END_OF_MEMBER.matcher(file.text()).find());
    if (!ambiguous || read.stream().allMatch(Unpacked::isWhole)) {
      assertEquals(files, read);
    }
  }

  /** A zip has checksums of contents, though not of names. */
  private void checkDamagedZip(byte[] zip, int step) {
    List<Unpacked> read = unpack(zip, step);
    if (text(zip).startsWith("PK\3\4") && read.stream().allMatch(Unpacked::isWhole)) {
      List<String> texts = read.stream().map(Unpacked::text).toList();
      for (Unpacked file : files) {
        assertTrue(
            file.text().isEmpty() || texts.contains(file.text()),
            () -> "lost in silence: " + file + ", got " + read);
      }
    }
  }

  /** Builds an archive with up to {@code depth} levels of others in it, and notes its files. */
  private byte[] archive(String folder, int depth) throws IOException {
    byte[] archive = below(2) == 0 ? zip(folder, depth) : tar(folder, depth);
    // The encoder of lz4 is very slow on long runs.
    return below(4) == 1 && archive.length < 1 << 13 ? compress(pick(CODECS), archive) : archive;
  }

  private byte[] zip(String folder, int depth) throws IOException {
    ZipBuilder zip = new ZipBuilder(pick(List.of(Style.values())));
    for (int left = below(4); left >= 0; left--) {
      String name = pick(NAMES);
      int method = pick(ZIP_METHODS);
      String content = content(folder + name, depth);
      packsDescriptor |= method != 0 && method != 8 && content.contains("PK\7\10");
      zip.add(name, method, content);
    }
    return zip.build();
  }

  private byte[] tar(String folder, int depth) throws IOException {
    StringBuilder tar = new StringBuilder();
    for (int left = below(4); left >= 0; left--) {
      if (below(4) == 1) {
        tar.append(sparse(folder));
        continue;
      }
      String name = pick(NAMES);
      String rawName = text(name.getBytes(UTF_8));
      int form = below(3);
      if (form == 1) {
        tar.append(TarArchiveTest.member("././@LongLink", 'L', rawName + "\0"));
      } else if (form == 2 || name.length() > 100) {
        tar.append(TarArchiveTest.pax('x', "path=" + rawName));
      }
      String shortName = form == 0 && name.length() <= 100 ? rawName : "short";
      tar.append(TarArchiveTest.member(shortName, '0', content(folder + name, depth)));
    }
    return bytes(tar + "\0".repeat(1024));
  }

  private String sparse(String folder) {
    StringBuilder text = new StringBuilder();
    long[] offsets = new long[below(8)];
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] = text.repeat("\0", 512 * below(3)).length();
      text.append(TarArchiveTest.EXTENT);
    }
    text.repeat("\0", below(256));
    files.add(Unpacked.file(folder + "s", text.toString()));
    return TarArchiveTest.sparse(pick(TarArchiveTest.SPARSE_FORMATS), "s", text.length(), offsets);
  }

  private String content(String path, int depth) throws IOException {
    if (depth > 0 && below(4) == 1) {
      return text(archive(path + "/", depth - 1));
    }
    StringBuilder pieces = new StringBuilder();
    for (int left = below(6); left > 0; left--) {
      pieces.append(below(8) == 1 ? "x".repeat(pick(LENGTHS) + below(16) - 8) : piece());
    }
    String text = pieces.toString();
    while (Format.of(Arrays.copyOf(bytes(text), Format.HEAD_BYTES)) != null) {
      text = "text " + text;
    }
    files.add(Unpacked.file(path, text));
    return text;
  }

  private String piece() {
    byte[] bytes = new byte[1 + below(16)];
    if (below(2) == 1) {
      return pick(MARKS);
    }
    input.readNBytes(bytes, 0, bytes.length);
    return text(bytes);
  }

  /** Overwrites, adds and removes bytes, or cuts the archive short. */
  private byte[] damage(byte[] archive) {
    StringBuilder bytes = new StringBuilder(text(archive));
    for (int left = below(4); left >= 0; left--) {
      int at = (below(256) << 8 | below(256)) % (bytes.length() + 1);
      String piece = piece();
      switch (below(8)) {
        case 1 -> bytes.insert(at, piece);
        case 2 -> bytes.delete(at, at + 1 + below(256));
        case 3 -> bytes.setLength(at);
        default -> bytes.replace(at, at + piece.length(), piece);
      }
    }
    return bytes(bytes.toString());
  }

  /** Lets a changed header reach the parser, unless the end of its checksum was changed too. */
  private static byte[] mendTarChecksums(byte[] tar) {
    for (int at = 0; at + TarHeader.BYTES <= tar.length; at += TarHeader.BYTES) {
      if (tar[at + 154] == 0 && tar[at + 155] == ' ') {
        Arrays.fill(tar, at + 148, at + 156, (byte) ' ');
        int sum = text(Arrays.copyOfRange(tar, at, at + TarHeader.BYTES)).chars().sum();
        System.arraycopy(bytes("%06o\0".formatted(sum)), 0, tar, at + 148, 7);
      }
    }
    return tar;
  }

  /** Reads the bytes as a file, and as a pipe that gives {@code step} bytes at a time. */
  private static List<Unpacked> unpack(byte[] stored, int step) {
    InputStream pipe =
        new ByteArrayInputStream(stored) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            return super.read(into, offset, Math.min(step, length));
          }
        };
    List<Unpacked> read =
        drain(Unpacker.ofFile(() -> new ByteArrayInputStream(stored), stored.length));
    List<Unpacked> piped = drain(Unpacker.ofStream(() -> pipe));
    // How much a decoder gives of damaged data depends on its buffers.
    boolean whole = read.stream().allMatch(Unpacked::isWhole);
    if (whole || piped.stream().allMatch(Unpacked::isWhole)) {
      assertEquals(read, piped, "from a pipe");
    }
    return read;
  }

  private static List<Unpacked> drain(Unpacker unpacker) {
    List<Unpacked> all = new ArrayList<>();
    byte[] buffer = new byte[1 << 13];
    try (unpacker) {
      for (Content content = unpacker.next(); content != null; content = unpacker.next()) {
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        int count;
        while ((count = content.read(buffer, 0, buffer.length)) >= 0) {
          kept.write(buffer, 0, Math.min(count, KEPT_BYTES - kept.size()));
        }
        String failure = content.failure() == null ? "" : content.failure().getMessage();
        assertFalse(UNCLEAR.matcher(failure).find(), failure);
        String path = String.join("/", content.path().names());
        all.add(new Unpacked(path, text(kept.toByteArray()), failure));
      }
    }
    return all;
  }

  /** Returns a number below {@code bound}, which is at most 256. Past the input's end it is 0. */
  private int below(int bound) {
    return Math.max(0, input.read()) % bound;
  }

  private <T> T pick(List<T> options) {
    return options.get(below(options.size()));
  }
}
