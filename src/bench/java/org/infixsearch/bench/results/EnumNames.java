package org.infixsearch.bench.results;

import java.util.Arrays;
import java.util.Locale;

/** How constants are spelled in options, files and tables: {@code IGNORE_CASE} as ignore-case. */
public final class EnumNames {
  private EnumNames() {}

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static <E extends Enum<E>> E parse(Class<E> type, String name) {
    E[] constants = type.getEnumConstants();
    for (E constant : constants) {
      if (of(constant).equals(name)) {
        return constant;
      }
    }
    throw new BenchmarkException(
        "'" + name + "' is not one of " + Arrays.stream(constants).map(EnumNames::of).toList());
  }
}
