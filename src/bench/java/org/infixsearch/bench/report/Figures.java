package org.infixsearch.bench.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Prints figures to three significant digits, and one that was not taken as a dash. */
final class Figures {
  static final String MISSING = "–";

  private static final MathContext DIGITS = new MathContext(3);

  private Figures() {}

  static String number(double value) {
    return withUnit(value, "");
  }

  static String times(double ratio) {
    return withUnit(ratio, "×");
  }

  static String percent(double share) {
    return withUnit(100 * share, "%");
  }

  static String whole(double count) {
    return Double.isFinite(count) ? String.format(Locale.ROOT, "%,.0f", count) : MISSING;
  }

  static String micros(double micros) {
    return scaled(micros, " µs", " ms", " s");
  }

  static String bytes(double bytes) {
    return scaled(bytes, " B", " kB", " MB", " GB");
  }

  private static String scaled(double value, String... unitsByThousands) {
    double scaled = value;
    int unit = 0;
    while (scaled >= 999.5 && unit + 1 < unitsByThousands.length) {
      scaled /= 1000;
      unit++;
    }
    return withUnit(scaled, unitsByThousands[unit]);
  }

  static String withUnit(double value, String unit) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString() + unit
        : MISSING;
  }
}
