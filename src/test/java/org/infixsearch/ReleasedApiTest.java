package org.infixsearch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.lucene.codecs.DocValuesFormat;
import org.junit.jupiter.api.Test;

/**
 * A program that follows a release's manual and Javadoc keeps working. {@code released-api.txt} has
 * the names that they show: the public types of this package, and the members that those add to
 * what they inherit. A line is removed only with an upgrade step in the changelog.
 */
class ReleasedApiTest {
  @Test
  void everyReleasedSignatureIsStillThere() throws Exception {
    List<String> missing = new ArrayList<>();
    try (InputStream in = getClass().getResourceAsStream("released-api.txt")) {
      for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
        Class<?> type = Class.forName(line.substring(0, line.indexOf(' ')));
        assertEquals("org.infixsearch", type.getPackageName(), "other packages are internal");
        if (!signatures(type, method -> true).contains(line)) {
          missing.add(line);
        }
      }
    }
    assertEquals(List.of(), missing);
  }

  @Test
  void theNameThatIndexesUseIsStillThere() {
    assertEquals("Infix1", DocValuesFormat.forName("Infix1").getName());
  }

  /** Returns a line for the type, for each of Lucene's that it extends, and for public members. */
  private static List<String> signatures(Class<?> type, Predicate<Method> methods) {
    Stream<String> members =
        Stream.of(
                Stream.of(type.toGenericString()),
                Stream.of(type.getDeclaredConstructors()).map(Constructor::toGenericString),
                Stream.of(type.getDeclaredFields()).map(Field::toGenericString),
                Stream.of(type.getDeclaredMethods()).filter(methods).map(Method::toGenericString))
            .flatMap(lines -> lines)
            .filter(line -> line.startsWith("public "));
    Stream<String> parents =
        parents(type)
            .filter(parent -> parent != Object.class && parent != Record.class)
            .map(parent -> "extends " + parent.getName());
    return Stream.concat(members, parents)
        .map(line -> type.getName() + " " + line.replace(type.getName() + ".", ""))
        .sorted()
        .toList();
  }

  private static Stream<Class<?>> parents(Class<?> type) {
    return Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()));
  }

  /** An override may come and go, as callers compile and link without it. */
  private static boolean isOverride(Method method) {
    return parents(method.getDeclaringClass())
        .flatMap(parent -> Stream.of(parent.getMethods()))
        .anyMatch(
            inherited ->
                inherited.getName().equals(method.getName())
                    && Arrays.equals(inherited.getParameterTypes(), method.getParameterTypes()));
  }

  /** Prints the lines for the classes named, to be added at a release. */
  public static void main(String[] classes) throws ClassNotFoundException {
    for (String name : classes) {
      signatures(Class.forName(name), method -> !isOverride(method)).forEach(System.out::println);
    }
  }
}
