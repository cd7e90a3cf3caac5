package org.infixsearch.cli.input;

import java.nio.charset.Charset;

/** The units of an encoding, of 1, 2 or 4 bytes: enough to find line breaks without decoding. */
record CodeUnits(int width, boolean bigEndian) {
  static CodeUnits of(Charset charset) {
    String name = charset.name();
    int width = name.startsWith("UTF-32") ? 4 : name.startsWith("UTF-16") ? 2 : 1;
    return new CodeUnits(width, name.endsWith("BE"));
  }

  int read(byte[] bytes, int at) {
    if (width == 1) {
      return bytes[at] & 0xFF;
    }
    int unit = 0;
    for (int i = 0; i < width; i++) {
      unit = (unit << 8) | (bytes[at + (bigEndian ? i : width - 1 - i)] & 0xFF);
    }
    return unit;
  }
}
