package org.infixsearch.bench.results;

import java.util.List;

/**
 * A search as people type it for {@code grep -E}. Unlike a pattern that is cut from a line, it may
 * have no literal at all.
 *
 * @param regexp in a syntax that Infix and the JDK read alike
 */
public record TypedSearch(String name, String regexp, boolean ignoreCase) {
  public static final List<TypedSearch> ALL =
      List.of(
          new TypedSearch(
              "IPv4 address", "[0-9]{1,3}\\.[0-9]{1,3}\\.[0-9]{1,3}\\.[0-9]{1,3}", false),
          new TypedSearch(
              "private address and port", "\\b10\\.[0-9]+\\.[0-9]+\\.[0-9]+:[0-9]+", false),
          new TypedSearch("MAC address", "([0-9a-f]{2}:){5}[0-9a-f]{2}", false),
          new TypedSearch("mail address", "[A-Za-z0-9._-]+@[A-Za-z0-9-]+\\.[a-z]{2,}", false),
          new TypedSearch("URL", "https?://[^ /]+/[a-z]+", false),
          new TypedSearch("MD5 or trace id", "[0-9a-f]{32}", false),
          new TypedSearch("end of a UUID", "[0-9a-f]{4}-[0-9a-f]{12}", false),
          new TypedSearch(
              "UUID", "[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}", false),
          new TypedSearch("hex number", "0x[0-9a-fA-F]{4,}", false),
          new TypedSearch("card number", "\\b[0-9]{13,16}\\b", false),
          new TypedSearch("long fraction", "[0-9]+\\.[0-9]{6,}", false),
          new TypedSearch("seconds in milliseconds", "[0-9]{4,} ?ms", false),
          new TypedSearch(
              "duration after a verb", "(took|waited|held|after) [0-9]+(\\.[0-9]+)? ?s", false),
          new TypedSearch("error status", "status[\":= ]+[45][0-9][0-9]", false),
          new TypedSearch("5xx between spaces", " 5[0-9][0-9] ", false),
          new TypedSearch("hours of the night", "T?0[2-4]:[0-9]{2}:[0-9]{2}", false),
          new TypedSearch("AWS access key", "AKIA[0-9A-Z]{16}", false),
          new TypedSearch("Base64", "[A-Za-z0-9+/]{40,}", false),
          new TypedSearch("JSON web token", "eyJ[A-Za-z0-9_-]{10,}\\.", false),
          new TypedSearch("password or token", "(password|passwd|secret|token)[\":= ]+[^ ]+", true),
          new TypedSearch("words of failure", "error|fail|fatal|panic|exception", true),
          new TypedSearch("network trouble", "timed? ?out|refused|unreachable|reset by peer", true),
          new TypedSearch("whole word", "\\bERROR\\b", false),
          new TypedSearch("whole words in any case", "\\b(warn|warning)\\b", true),
          new TypedSearch("short whole word", "\\bid\\b", false),
          new TypedSearch("exception class", "[A-Z][A-Za-z]+(Exception|Error)", false),
          new TypedSearch("long identifier", "[A-Za-z_]{30,}", false),
          new TypedSearch("common texts in order", "INFO.*\\..*:", false),
          new TypedSearch("words in order", "connect.*to.*fail", true),
          new TypedSearch("method and status", "(GET|POST|PUT|DELETE) .*(200|404)", false),
          new TypedSearch("long line", "^.{500,}$", false),
          new TypedSearch("continuation line", "^[^0-9]", false),
          new TypedSearch("not printable ASCII", "[^ -~]", false),
          new TypedSearch("trailing blanks", "[ \t]+$", false));
}
