package org.infixsearch.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.apache.lucene.tests.util.TestUtil;

/** Kinds of random text, each of which gives a suffix tree another build. */
public enum Texts {
  /** Deep trees in which every short pattern is frequent. */
  TWO_LETTERS,
  FOUR_LETTERS,
  /** Periodic values, whose subtrees are nearly all shared. */
  RUNS,
  /** Long common substrings between short varying ones. */
  LOGS,
  /** Letters with several cases, some of different lengths in UTF-8. */
  CASES,
  /** The operators of every syntax, and the bytes that a tree might wrongly reserve. */
  OPERATORS,
  /** Nodes with a child for nearly every byte that can start a code point. */
  WIDE,
  UNICODE;

  private static final List<String> LOG_LINES =
      List.of(
          "INFO [worker-%d] Received block blk_%d of size %d from /10.0.%d.%d",
          "INFO [worker-%d] Received block blk_-%d of size %d from /10.0.%d.%d",
          "INFO [main] GET /v2/servers/%2$08x-dead/detail status: 200 len: %3$d",
          "WARN [worker-%d] Connection reset by peer after %3$d ms",
          "ERROR attempt_%2$d_m_%1$06d failed: java.io.IOException: Broken pipe",
          "DEBUG Пользователь Οδυσσεύς-%d вошёл в систему 🙂",
          "INFO heartbeat");

  public static Texts any(Random random) {
    return values()[random.nextInt(values().length)];
  }

  public String value(Random random) {
    return switch (this) {
      case TWO_LETTERS -> over(random, "ab", random.nextInt(30));
      case FOUR_LETTERS -> over(random, "acgt", random.nextInt(60));
      case RUNS ->
          over(random, "ab", 1 + random.nextInt(3)).repeat(random.nextInt(25))
              + over(random, "abc", random.nextInt(2));
      case LOGS -> logLine(random);
      case CASES -> over(random, "kK\u212AsSſσςΣßẞiIİıǆǅǄдДệỆⱥȺ𐐀𐐨 1", random.nextInt(20));
      case OPERATORS -> over(random, "ab\0\1\n\r$^*?\\.|()[]{}\"&~@#<-\uFFFD", random.nextInt(12));
      case WIDE -> "k=" + wideCharacter(random) + wideCharacter(random) + ";";
      case UNICODE ->
          random.nextBoolean()
              ? TestUtil.randomUnicodeString(random, 20)
              : TestUtil.randomRealisticUnicodeString(random, 20);
    };
  }

  /** Returns a value of at least {@code length} chars. */
  public String longValue(Random random, int length) {
    StringBuilder value = new StringBuilder();
    while (value.length() < length) {
      value.append(value(random));
    }
    return value.toString();
  }

  /** Returns the values of one document: mostly one, sometimes none, several or a repeated one. */
  public List<String> document(Random random) {
    int count = random.nextInt(5) == 0 ? random.nextInt(5) : 1;
    List<String> values = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      values.add(i > 0 && random.nextInt(5) == 0 ? values.getFirst() : value(random));
    }
    return values;
  }

  public static String over(Random random, String alphabet, int length) {
    int[] letters = alphabet.codePoints().toArray();
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < length; i++) {
      text.appendCodePoint(letters[random.nextInt(letters.length)]);
    }
    return text.toString();
  }

  private static String logLine(Random random) {
    int kind = Math.min(random.nextInt(LOG_LINES.size()), random.nextInt(LOG_LINES.size() + 3));
    return String.format(
        Locale.ROOT,
        LOG_LINES.get(kind),
        random.nextInt(8),
        random.nextInt(1 << random.nextInt(31)),
        random.nextInt(5000),
        random.nextInt(4),
        random.nextInt(256));
  }

  private static String wideCharacter(Random random) {
    int[] limits = {0x80, 0x80, 0x80, 0x800, 0x10000, Character.MAX_CODE_POINT + 1};
    int c = random.nextInt(limits[random.nextInt(limits.length)]);
    return Character.toString(Character.getType(c) == Character.SURROGATE ? 0xFFFF : c);
  }
}
