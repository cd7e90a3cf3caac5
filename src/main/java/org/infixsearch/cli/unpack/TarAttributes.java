package org.infixsearch.cli.unpack;

import org.jspecify.annotations.Nullable;

/**
 * What PAX headers and GNU's long names say of the member after them. Only what bears on its name
 * and its bytes is kept, so a header may be of any size.
 */
final class TarAttributes {
  private static final int MAX_NAME_BYTES = 1 << 16;

  /** Longer than any key that is of use. */
  private static final int MAX_KEY_CHARS = 32;

  private final Lookahead in;
  private final SparseMap map = new SparseMap();
  private @Nullable String longName;
  private @Nullable String path;
  private @Nullable String sparseName;
  private long size = -1;
  private long realSize = -1;
  private long sparseVersion;

  TarAttributes(Lookahead in) {
    this.in = in;
  }

  String name(TarHeader header, TarAttributes global) {
    for (String name : new String[] {sparseName, path, global.path, longName}) {
      if (name != null && !name.isEmpty()) {
        return name;
      }
    }
    return header.name();
  }

  /** The number of stored bytes, or -1 if it is not known. */
  long size(TarHeader header, TarAttributes global) {
    return size >= 0 ? size : global.size >= 0 ? global.size : header.size();
  }

  boolean isSparse() {
    return realSize >= 0 || sparseVersion > 0 || !map.isEmpty();
  }

  /** The size of a sparse file with its holes, or -1. */
  long realSize() {
    return realSize;
  }

  /**
   * The map of a sparse member whose stored bytes come next, up to {@code end}. Versions 0.0 and
   * 0.1 have it in the PAX header. Version 1.0 begins those bytes with it, a number a line.
   */
  SparseMap readMap(long end) throws ReadFailure {
    if (sparseVersion > 1) {
      throw new ReadFailure("skipped, sparse format " + sparseVersion + " is not supported", true);
    }
    if (sparseVersion == 1) {
      for (long left = 2 * readNumber('\n', end); left > 0; left--) {
        map.add(readNumber('\n', end));
      }
      in.skipTo(TarHeader.padded(in.position()));
    }
    return map;
  }

  void readLongName(long end) throws ReadFailure {
    longName = readName(end);
  }

  /** Reads records such as {@code "14 path=a.log\n"}, whose number counts the whole record. */
  void readPax(long end) throws ReadFailure {
    while (in.position() < end && in.numberAt(in.position(), 1) != 0) {
      long start = in.position();
      long recordEnd = start + readNumber(' ', end);
      if (recordEnd > end) {
        throw malformed();
      }
      readValue(readKey(recordEnd - 1), recordEnd);
    }
  }

  private String readKey(long end) throws ReadFailure {
    StringBuilder key = new StringBuilder();
    while (in.position() < end) {
      int next = in.read();
      if (next == '=') {
        return key.toString();
      }
      if (key.length() < MAX_KEY_CHARS) {
        key.append((char) next);
      }
    }
    throw malformed();
  }

  private void readValue(String key, long end) throws ReadFailure {
    boolean empty = in.position() == end - 1;
    switch (key) {
      case "size" -> size = empty ? -1 : readNumber('\n', end);
      case "GNU.sparse.size", "GNU.sparse.realsize" -> realSize = readNumber('\n', end);
      case "GNU.sparse.major" -> sparseVersion = readNumber('\n', end);
      case "GNU.sparse.offset", "GNU.sparse.numbytes" -> map.add(readNumber('\n', end));
      case "GNU.sparse.map" -> {
        do {
          map.add(readDigits(end));
        } while (in.position() < end - 1 && in.read() == ',');
        expect('\n', end);
      }
      default -> {
        if (key.equals("path")) {
          path = readName(end - 1);
        } else if (key.equals("GNU.sparse.name")) {
          sparseName = readName(end - 1);
        }
        in.skipTo(end - 1);
        expect('\n', end);
      }
    }
    if (in.position() != end) {
      throw malformed();
    }
  }

  private String readName(long end) throws ReadFailure {
    if (end - in.position() > MAX_NAME_BYTES) {
      throw ReadFailure.damaged(
          Format.TAR, "a name is longer than " + (MAX_NAME_BYTES >> 10) + " KiB");
    }
    byte[] name = in.readFully((int) (end - in.position()));
    return MemberPath.decodeName(name, 0, name.length);
  }

  private long readNumber(char terminator, long end) throws ReadFailure {
    long number = readDigits(end);
    expect(terminator, end);
    if (number < 0) {
      throw malformed();
    }
    return number;
  }

  /** Returns -1 if there are none. */
  private long readDigits(long end) throws ReadFailure {
    long number = -1;
    long next;
    while (in.position() < end && (next = in.numberAt(in.position(), 1)) >= '0' && next <= '9') {
      if (number > TarHeader.MAX_SIZE / 10) {
        throw malformed();
      }
      number = Math.max(0, number) * 10 + in.read() - '0';
    }
    return number;
  }

  private void expect(char wanted, long end) throws ReadFailure {
    if (in.position() >= end || in.read() != wanted) {
      throw malformed();
    }
  }

  private static ReadFailure malformed() {
    return ReadFailure.damaged(Format.TAR, "an extended header is malformed");
  }
}
