package org.infixsearch.opensearch.mapping;

import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.infixsearch.SubstringQuery;
import org.opensearch.common.logging.HeaderWarning;

/** Points users of Lucene's regular expressions to the syntax that they may have had in mind. */
final class RegexpAdvice {
  private static final String ADVICE =
      "for the usual syntax, use the [regexp] option of the [substring] query";

  /** Lucene takes these for plain characters: a first ^, a last $, and the ? of "(?". */
  private static final Pattern MISREAD =
      Pattern.compile("^\\^|(?<!\\\\)\\$\\z|(?<![\\\\\\[])\\(\\?");

  private RegexpAdvice() {}

  static void warnIfMisread(String field, String pattern) {
    if (MISREAD.matcher(pattern).find()) {
      HeaderWarning.addWarning(
          "^, $ and (? are plain text in a Lucene regexp on [{}]; {}", field, ADVICE);
    }
  }

  /** Makes a query, and adds the advice to a complaint about its syntax. */
  static SubstringQuery onFailure(Supplier<SubstringQuery> regexp) {
    try {
      return regexp.get();
    } catch (IllegalArgumentException e) {
      String message = String.valueOf(e.getMessage());
      throw message.startsWith("bad regular expression")
          ? new IllegalArgumentException(message + "; " + ADVICE, e)
          : e;
    }
  }
}
