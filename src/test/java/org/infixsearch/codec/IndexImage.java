package org.infixsearch.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;

/** The files of an index as arrays, in which a test can damage ours, compound or not. */
final class IndexImage {
  private static final String FOOTER =
      new String(ByteBuffer.allocate(8).putInt(CodecUtil.FOOTER_MAGIC).array(), ISO_8859_1);

  /** One of our files, which is the bytes {@code [start, end)} of a file in the directory. */
  record Part(String file, int start, int end, boolean isMetadata) {
    int length() {
      return end - start;
    }
  }

  private final Map<String, byte[]> files = new TreeMap<>();
  private final List<Part> parts = new ArrayList<>();

  IndexImage(Directory directory) throws IOException {
    for (String name : directory.listAll()) {
      try (IndexInput in = directory.openInput(name, IOContext.READONCE)) {
        byte[] bytes = new byte[(int) in.length()];
        in.readBytes(bytes, 0, bytes.length);
        files.put(name, bytes);
        findPart(name, "InfixData", false);
        findPart(name, "InfixMetadata", true);
      }
    }
  }

  /** Makes a copy, to be damaged. */
  IndexImage(IndexImage original) {
    original.files.forEach((name, bytes) -> files.put(name, bytes.clone()));
    parts.addAll(original.parts);
  }

  private void findPart(String file, String codec, boolean isMetadata) {
    String bytes = new String(files.get(file), ISO_8859_1);
    int name = bytes.indexOf(codec);
    if (name >= 0) {
      // The name follows the magic number and its own length.
      int start = name - 1 - Integer.BYTES;
      int end = bytes.indexOf(FOOTER, name) + CodecUtil.footerLength();
      parts.add(new Part(file, start, end, isMetadata));
    }
  }

  List<Part> parts() {
    return parts;
  }

  /** Returns a view of a part's bytes. */
  ByteBuffer bytes(Part part) {
    return ByteBuffer.wrap(files.get(part.file), part.start, part.length()).slice();
  }

  /** Makes the checksum of a part right again, and that of the compound file around it. */
  void repairChecksum(Part part) {
    repairChecksum(bytes(part));
    repairChecksum(ByteBuffer.wrap(files.get(part.file)));
  }

  private static void repairChecksum(ByteBuffer file) {
    int end = file.limit() - Long.BYTES;
    CRC32 checksum = new CRC32();
    checksum.update(file.slice(0, end));
    file.putLong(end, checksum.getValue());
  }

  boolean hasSameBytes(IndexImage other) {
    return files.keySet().stream()
        .allMatch(name -> Arrays.equals(files.get(name), other.files.get(name)));
  }

  /** Writes the files to an empty directory, and returns that. */
  Directory writeTo(Directory directory) throws IOException {
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      try (IndexOutput out = directory.createOutput(file.getKey(), IOContext.DEFAULT)) {
        out.writeBytes(file.getValue(), file.getValue().length);
      }
    }
    return directory;
  }
}
