package org.infixsearch.bench.results;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Tab-separated files, in which backslash, tab, CR and LF are escaped as in Java. */
public final class Tsv {
  private Tsv() {}

  public static List<List<String>> read(Path file) throws IOException {
    try {
      return Files.readAllLines(file).stream()
          .map(row -> Arrays.stream(row.split("\t", -1)).map(String::translateEscapes).toList())
          .toList();
    } catch (CharacterCodingException | IllegalArgumentException e) {
      throw new IOException(file + " was not written by this benchmark", e);
    }
  }

  /** Writes the whole file or nothing, because a later run trusts any file that it finds. */
  public static void write(Path file, List<List<String>> rows) throws IOException {
    Path partial = file.resolveSibling(file.getFileName() + ".partial");
    Files.write(
        partial,
        rows.stream()
            .map(row -> row.stream().map(Tsv::escape).collect(Collectors.joining("\t")))
            .toList());
    Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
  }

  private static String escape(String text) {
    return text.replace("\\", "\\\\")
        .replace("\t", "\\t")
        .replace("\r", "\\r")
        .replace("\n", "\\n");
  }
}
