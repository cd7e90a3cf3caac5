package org.infixsearch;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.InputStream;
import java.lang.reflect.Executable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.codecs.DocValuesFormat;
import org.junit.jupiter.api.Test;

/**
 * A program written against a release keeps working. {@code released-api.txt} has the public
 * signatures of the root package at each release; lines are added to it and never removed.
 */
class ReleasedApiTest {
  @Test
  void everyReleasedSignatureIsStillThere() throws Exception {
    List<String> released;
    try (InputStream in = getClass().getResourceAsStream("released-api.txt")) {
      released =
          new ArrayList<>(new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList());
    }
    Set<String> present = new HashSet<>();
    for (String line : released) {
      present.addAll(signatures(Class.forName(line.substring(0, line.indexOf(' ')))));
    }
    released.removeAll(present);
    assertEquals(List.of(), released);
  }

  @Test
  void theNameThatIndexesUseIsStillThere() {

    assertEquals("Infix1", DocValuesFormat.forName("Infix1").getName());
  }

  /** Returns a line for the class, for each type that it extends, and for each visible member. */
  static List<String> signatures(Class<?> type) {
    List<String> lines = new ArrayList<>(List.of(type.toGenericString()));
    Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .forEach(parent -> lines.add("extends " + parent.getName()));
    Stream.<Executable[]>of(type.getDeclaredConstructors(), type.getDeclaredMethods())
        .flatMap(Stream::of)
        .filter(member -> !member.isSynthetic())
        .forEach(member -> lines.add(member.toGenericString()));
    Stream.of(type.getDeclaredFields()).forEach(field -> lines.add(field.toGenericString()));
    return lines.stream()
        .filter(line -> line.matches("(public|protected|extends) .*"))
        .map(line -> type.getName() + " " + line.replace(type.getName() + ".", ""))
        .sorted()
        .toList();
  }

  /** Prints the lines for the classes named, to be added at a release. */
  public static void main(String[] classes) throws ClassNotFoundException {
    for (String name : classes) {
      signatures(Class.forName(name)).forEach(System.out::println);
    }
  }
}
