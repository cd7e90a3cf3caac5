package org.infixsearch.pattern.syntax;

import java.lang.Character.UnicodeScript;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.infixsearch.pattern.expression.CharSet;
import org.jspecify.annotations.Nullable;

/** The general categories and scripts that {@code \p{...}} can name, from the JDK's data. */
final class UnicodeProperties {
  /** The categories in the order of {@link Character#getType}, which skips a number. */
  private static final String CATEGORIES =
      "cnlullltlmlomnmemcndnlnozszlzpcccf  cocspdpspepcposmscsksopipf";

  private static final Map<String, CharSet> MEMBERS = new HashMap<>();

  static {
    Map<String, CharSet.Builder> all = new HashMap<>();
    for (int first = 0, last; first <= Character.MAX_CODE_POINT; first = last + 1) {
      int type = Character.getType(first);
      UnicodeScript script = UnicodeScript.of(first);
      last = first;
      while (last < Character.MAX_CODE_POINT
          && Character.getType(last + 1) == type
          && UnicodeScript.of(last + 1) == script) {
        last++;
      }
      String category = CATEGORIES.substring(2 * type, 2 * type + 2);
      String cased = category.matches("l[ult]") ? "lc" : category;
      for (String name : List.of(category, category.substring(0, 1), cased, loose(script.name()))) {
        all.computeIfAbsent(name, unseen -> new CharSet.Builder()).add(first, last);
      }
    }
    all.forEach((name, members) -> MEMBERS.put(name, members.build()));
    MEMBERS.put("ascii", CharSet.range(0, 0x7F));
  }

  private UnicodeProperties() {}

  /**
   * Returns the members of {@code Lu}, {@code Greek}, {@code IsGreek} or {@code sc=Greek}, or null.
   */
  static @Nullable CharSet named(String name, boolean ignoreCase) {
    String bare = loose(name).replaceFirst("^(is|(sc|script|gc|generalcategory)[=:])", "");
    String key =
        switch (bare) {
          case "letter", "mark", "number", "punctuation", "symbol" -> bare.substring(0, 1);
          case "separator" -> "z";
          case "uppercaseletter" -> "lu";
          case "lowercaseletter" -> "ll";
          case "l&" -> "lc";
          default -> bare;
        };
    return MEMBERS.get(ignoreCase && key.matches("l[ult]") ? "lc" : key);
  }

  /** In a name, Unicode ignores case, spaces, dashes and underscores. */
  private static String loose(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[ _-]", "");
  }
}
