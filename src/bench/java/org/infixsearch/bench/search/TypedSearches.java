package org.infixsearch.bench.search;

import java.util.List;
import java.util.stream.Stream;

/** The searches that are the same for every corpus. */
final class TypedSearches {
  static final List<Search> REGEXPS =
      List.of(
          typed("[0-9]{1,3}\\.[0-9]{1,3}\\.[0-9]{1,3}\\.[0-9]{1,3}"), // IPv4 address
          typed("\\b10\\.[0-9]+\\.[0-9]+\\.[0-9]+:[0-9]+"), // private address and port
          typed("([0-9a-f]{2}:){5}[0-9a-f]{2}"), // MAC address
          typed("[-A-Za-z0-9._]+@[-A-Za-z0-9]+\\.[a-z]{2,}"), // mail address
          typed("https?://[^ /]+/[a-z]+"), // URL
          typed("[0-9a-f]{32}"), // MD5 or trace id
          typed("[0-9a-f]{4}-[0-9a-f]{12}"), // end of a UUID
          typed("[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}"), // UUID
          typed("0x[0-9a-fA-F]{4,}"), // hex number
          typed("\\b[0-9]{13,16}\\b"), // card number
          typed("[0-9]+\\.[0-9]{6,}"), // long fraction
          typed("[0-9]{4,} ?ms"), // seconds in milliseconds
          typed("(took|waited|held|after) [0-9]+(\\.[0-9]+)? ?s"), // duration after a verb
          typed("status[\":= ]+[45][0-9][0-9]"), // error status
          typed(" 5[0-9][0-9] "), // 5xx between spaces
          typed("T?0[2-4]:[0-9]{2}:[0-9]{2}"), // hours of the night
          typed("AKIA[0-9A-Z]{16}"), // AWS access key
          typed("[A-Za-z0-9+/]{40,}"), // Base64
          typed("eyJ[-A-Za-z0-9_]{10,}\\."), // JSON web token
          anyCase("(password|passwd|secret|token)[\":= ]+[^ ]+"), // password or token
          anyCase("error|fail|fatal|panic|exception"), // words of failure
          anyCase("timed? ?out|refused|unreachable|reset by peer"), // network trouble
          typed("\\bERROR\\b"), // whole word
          anyCase("\\b(warn|warning)\\b"), // whole words in any case
          typed("\\bid\\b"), // short whole word
          typed("[A-Z][A-Za-z]+(Exception|Error)"), // exception class
          typed("[A-Za-z_]{30,}"), // long identifier
          typed("INFO.*\\..*:"), // common texts in order
          anyCase("connect.*to.*fail"), // words in order
          typed("(GET|POST|PUT|DELETE) .*(200|404)"), // method and status
          typed("^.{500,}$"), // long line
          typed("^[^0-9]"), // continuation line
          typed("[^ -~]"), // not printable ASCII
          typed("[ \t]+$")); // trailing blanks

  /** A pass is slower the more often its word's first letter occurs, so there are several. */
  static final List<Search> WORDS =
      Stream.of("timeout", "refused", "Exception", "segfault", "denied")
          .<Search>map(word -> new Search.Literal(word, false))
          .toList();

  private TypedSearches() {}

  private static Search typed(String regexp) {
    return new Search.Typed(regexp, false);
  }

  private static Search anyCase(String regexp) {
    return new Search.Typed(regexp, true);
  }
}
