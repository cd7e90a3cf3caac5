package org.infixsearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The packages depend one way, and the front ends use the public API alone. */
class PackagesTest {
  private static final Pattern PACKAGE =
      Pattern.compile(
          "(?m)^(?:package|import|import static) org\\.infixsearch((?:\\.[a-z]+)*)[.;]");

  /**
   * For each package, those that it imports, by their names below the root. Takes a regex for the
   * start of the paths.
   */
  private static Map<String, Set<String>> imports(String sources) throws IOException {
    Map<String, Set<String>> imports = new TreeMap<>();
    try (Stream<Path> files = Files.walk(Path.of("src"))) {
      for (Path file :
          files.filter(path -> path.toString().matches(sources + ".*\\.java")).toList()) {

        List<String> named =
            PACKAGE.matcher(Files.readString(file)).results().map(match -> match.group(1)).toList();
        Set<String> used = imports.computeIfAbsent(named.getFirst(), name -> new TreeSet<>());
        used.addAll(named);
        used.remove(named.getFirst());
      }
    }
    assertFalse(imports.isEmpty());
    return imports;
  }

  @ParameterizedTest
  @ValueSource(strings = {"src/(main|versions)/", "src/bench/"})
  void noPackagesFormACycle(String sources) throws IOException {
    Map<String, Set<String>> left = imports(sources);
    for (int round = left.size(); round > 0; round--) {
      left.values().removeIf(used -> Collections.disjoint(used, left.keySet()));
    }
    assertEquals(Map.of(), left);
  }

  @ParameterizedTest
  @ValueSource(strings = {".cli", ".opensearch"})
  void aFrontEndUsesOnlyItselfAndTheRootPackage(String frontEnd) throws IOException {
    Set<String> used = new TreeSet<>();
    imports("src/(main|versions)/.*/infixsearch/" + frontEnd.substring(1))
        .values()
        .forEach(used::addAll);
    used.removeIf(name -> name.startsWith(frontEnd));
    assertEquals(Set.of(""), used);
  }
}
