package org.infixsearch.bench;

import java.util.Arrays;
import java.util.Locale;

/** How constants are spelled in options, files and tables: {@code IGNORE_CASE} as ignore-case. */
final class Names {
  private Names() {}

  static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static <E extends Enum<E>> E parse(Class<E> type, String name) {
    E[] constants = type.getEnumConstants();
    for (E constant : constants) {
      if (of(constant).equals(name)) {
        return constant;
      }
    }
    throw new BenchmarkException(
        "'" + name + "' is not one of " + Arrays.stream(constants).map(Names::of).toList());
  }
}
