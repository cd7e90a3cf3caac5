package org.infixsearch.pattern;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.automaton.RegExp;
import org.infixsearch.Span;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringField;
import org.infixsearch.SubstringQuery;
import org.infixsearch.SubstringQueryParser;
import org.infixsearch.testing.FuzzInput;
import org.infixsearch.testing.NaiveRegexp;
import org.infixsearch.testing.Oracle;
import org.infixsearch.testing.RandomPatterns;
import org.infixsearch.testing.Shape;

/**
 * Gives any text to each pattern syntax. It must be refused with a reason, or else match what an
 * oracle says, with sound spans, and find the same values in a tree as one by one. Run it with
 * {@code bin/fuzz patterns}.
 */
public final class PatternsFuzzer {
  private static final String FIELD = "message";

  /** What values are made of: letters of odd cases and of each length in UTF-8, and some others. */
  private static final List<String> LETTERS =
      List.of("a,b,a,b,A,k,s,K,ſ,0,1,7, ,-,_,.,*,\\,\n,é,É,ß,ẞ,σ,ς,İ,i,上,😀,𐐀,𐐨,\0".split(","));

  /** What the bytes from 128 on stand for in a pattern. The others are ASCII. */
  private static final List<String> TOKENS =
      Stream.concat(
              LETTERS.stream(),
              Stream.of(
                  ("( ) ( ) | .* * + ? {2} {0,3} {1,} {0} {,2} {40} {999} [a-k] [^a] [^k] [ ] [^ ^ $"
                          + " \\b \\B \\< \\> \\w \\W \\d \\S [[:upper:]] [:alpha:] [.a.] <1-17>"
                          + " <001-200> & ~ @ # \" () ~1 TO AND message: \uD800 \uDC00 \uDBFF\uDFFF"
                          + " \uD7FF \uE000 \uFFFD \u0301 ？ ﬃ")
                      .split(" ")))
          .toList();

  /** The oracles are slow, and recursive. Longer patterns are only checked against themselves. */
  private static final int LONGEST_FOR_ORACLE = 300;

  /** Extended regexps that mean the same to {@link Pattern}, and that it is quick enough for. */
  private static final Pattern LIKE_JAVA =
      Pattern.compile(
          "(?:[(|^$]|(?:[\\p{L}\\d .)_-]|\\\\[.*\\\\]|\\[\\^?(?:\\p{L}(?:-\\p{L})?)+])"
              + "(?:[*+?]|\\{\\d(?:,\\d?)?})?)*");

  /** A refusal that is no syntax error says which limit was passed. */
  private static final String LIMIT = "(?s).*(limit|too complex|too deeply|named automaton).*";

  private static final List<Analyzer> NORMALIZERS = normalizers();
  private static final List<String> INDEXED = indexedValues();
  private static final IndexSearcher SEARCHER = searcher();

  private enum Syntax {
    GENERATED,
    WILDCARD,
    REGEXP,
    EXTENDED_REGEXP,
    FUZZY,
    QUERY_PARSER
  }

  private final FuzzInput input;
  private final boolean ignoreCase;
  private final boolean wholeWord;
  private final boolean searches;
  private final Analyzer normalizer;
  private final List<String> values = new ArrayList<>(List.of(""));

  private PatternsFuzzer(FuzzInput input) {
    this.input = input;
    ignoreCase = input.below(3) == 1;
    wholeWord = input.below(4) == 1;
    searches = input.below(4) == 1;
    normalizer = input.below(8) == 1 ? input.pick(NORMALIZERS) : null;
    for (int count = 0; count < 3; count++) {
      StringBuilder value = new StringBuilder();
      for (int length = input.below(10); length > 0; length--) {
        value.append(input.pick(LETTERS));
      }
      values.add(value.toString());
    }
  }

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    FuzzInput input = new FuzzInput(bytes);
    Syntax syntax = input.pick(List.of(Syntax.values()));
    PatternsFuzzer fuzzer = new PatternsFuzzer(input);
    switch (syntax) {
      case GENERATED -> fuzzer.generated();
      case WILDCARD -> fuzzer.wildcard(fuzzer.pattern());
      case REGEXP -> fuzzer.regexp(input.below(4), fuzzer.pattern());
      case EXTENDED_REGEXP -> fuzzer.extendedRegexp(fuzzer.pattern());
      case FUZZY -> fuzzer.fuzzy(input.below(3), input.flag(), fuzzer.pattern());
      case QUERY_PARSER -> fuzzer.queryParser(fuzzer.pattern());
    }
  }

  /** Reads a pattern. To reach the limits, up to two pieces of it may be repeated many times. */
  private String pattern() {
    int times = input.below(32) == 1 ? input.pick(List.of(20, 99, 101, 1000, 30_000)) : 1;
    int[] cuts = IntStream.range(0, times > 1 ? 4 : 0).map(i -> input.below(16)).sorted().toArray();
    List<String> tokens = new ArrayList<>();
    for (byte next : input.rest()) {
      tokens.add(next >= 0 ? Character.toString(next) : TOKENS.get((next & 0x7F) % TOKENS.size()));
    }
    for (int i = cuts.length - 2; i >= 0; i -= 2) {
      List<String> piece =
          tokens.subList(Math.min(cuts[i], tokens.size()), Math.min(cuts[i + 1], tokens.size()));
      String repeated = String.join("", piece).repeat(times);
      piece.clear();
      piece.add(repeated);
    }
    String pattern = String.join("", tokens);
    // Much of a pattern is literal, so its own letters make a value that is likely to match.
    String letters = wellFormed(pattern).replaceAll("[^\\p{L}\\d -]", "");
    int length = Math.min(12, letters.codePointCount(0, letters.length()));
    values.add(letters.substring(0, letters.offsetByCodePoints(0, length)));
    return pattern;
  }

  /** Lets the input make the choices of the tests' own generator, which knows every answer. */
  private void generated() throws IOException {
    Random choices =
        new Random(0) {
          @Override
          public int nextInt(int bound) {
            return input.hasMore() ? input.below(bound) : super.nextInt(bound);
          }

          @Override
          public boolean nextBoolean() {
            return nextInt(2) == 1;
          }
        };
    RandomPatterns patterns = new RandomPatterns(choices, FIELD, values);
    if (input.flag()) {
      Oracle oracle = patterns.next();
      compare(oracle);
      checkAgainstItself(oracle.query());
    } else {
      check(patterns::tangle);
    }
  }

  private void wildcard(String pattern) throws IOException {
    List<Shape> parts = new ArrayList<>();
    int[] text = wellFormed(pattern).codePoints().toArray();
    for (int i = 0; i < text.length; i++) {
      parts.add(
          switch (text[i]) {
            case '*' -> Shape.ANYTHING;
            case '?' -> Shape.ANY_CHARACTER;
            case '\\' -> Shape.character(text[i + 1 < text.length ? ++i : i]);
            default -> Shape.character(text[i]);
          });
    }
    // A leading or trailing star is no part of the match.
    List<Shape> core = new ArrayList<>(parts);
    core.addFirst(Shape.Anchor.START);
    core.addLast(Shape.Anchor.END);
    int from = 0;
    int to = core.size();
    for (int i = 1; core.get(i).equals(Shape.ANYTHING); i++) {
      from = i + 1;
    }
    for (int i = core.size() - 2; core.get(i).equals(Shape.ANYTHING); i--) {
      to = i;
    }
    if (from < to && pattern.length() <= LONGEST_FOR_ORACLE) {
      Shape shape = new Shape.Sequence(core.subList(from, to));
      check(() -> Oracle.of(SubstringQuery.wildcard(FIELD, pattern), shape));
    } else {
      check(() -> SubstringQuery.wildcard(FIELD, pattern), LIMIT, from < to ? null : value -> true);
    }
  }

  private void fuzzy(int maxEdits, boolean transpositions, String text) throws IOException {
    if (text.length() <= LONGEST_FOR_ORACLE) {
      check(() -> Oracle.fuzzy(FIELD, wellFormed(text), maxEdits, transpositions));
    } else {
      check(
          () -> SubstringQuery.fuzzy(FIELD, text, maxEdits, transpositions), LIMIT, value -> false);
    }
  }

  private void regexp(int choice, String pattern) throws IOException {
    int flags =
        choice == 0 ? RegExp.NONE : RegExp.ALL | (choice == 1 ? 0 : RandomPatterns.COMPLEMENT);
    Supplier<SubstringQuery> factory = () -> SubstringQuery.regexp(FIELD, pattern, flags);
    String anyReason = "(?s)bad regular expression: .+|" + LIMIT;
    if (pattern.length() > LONGEST_FOR_ORACLE) {
      check(factory, anyReason, null);
      return;
    }
    RegExp parsed;
    try {
      parsed = new RegExp(wellFormed(pattern), flags);
    } catch (IllegalArgumentException malformed) {
      assertFalse("Lucene refuses " + pattern, check(factory, anyReason, null));
      return;
    }
    // Lucene's parser spells \W as a class with two letters that fold to ASCII ones.
    boolean known = !ignoreCase || !pattern.contains("\\W");
    check(factory, LIMIT, known ? value -> NaiveRegexp.matches(parsed, value, ignoreCase) : null);
  }

  private void extendedRegexp(String pattern) throws IOException {
    Pattern java = ignoreCase ? null : inJava(pattern);
    check(
        () -> SubstringQuery.extendedRegexp(FIELD, pattern),
        java == null ? "(?s)bad regular expression: .+|" + LIMIT : LIMIT,
        java == null ? null : value -> java.matcher(value).find());
  }

  /** Returns the same pattern for the JDK, or null if it has no such one. */
  private static Pattern inJava(String pattern) {
    // The JDK ends a counted repetition at an empty round, though an anchor holds only there.
    boolean countsAnchor = pattern.contains("{") && pattern.matches("(?s).*[$^].*");
    if (pattern.length() > 40
        || pattern.replaceAll("[^*+{]", "").length() > 4
        || countsAnchor
        || !LIKE_JAVA.matcher(pattern).matches()) {
      return null;
    }
    try {
      return Pattern.compile(pattern.replace("$", "\\z"), Pattern.DOTALL);
    } catch (PatternSyntaxException e) {
      return null;
    }
  }

  private void queryParser(String text) throws IOException {
    QueryParser parser =
        new SubstringQueryParser(FIELD, NORMALIZERS.getFirst(), Set.of(FIELD), this::adjust);
    try {
      if (normalizer == null && text.length() <= LONGEST_FOR_ORACLE) {
        Query quoted = parser.parse('"' + QueryParser.escape(text) + '"');
        assertEquals(adjust(SubstringQuery.contains(FIELD, text)), quoted);
      }
    } catch (ParseException e) {
      throw new AssertionError(e);
    }
    // Other fields are left to Lucene.
    if (text.replaceAll("(^|[ (])message:", "").contains(":")) {
      return;
    }
    try {
      Query query = parser.parse(text);
      if (query instanceof SubstringQuery ours) {
        checkAgainstItself(ours);
      } else if (searches) {
        SEARCHER.count(query);
      }
    } catch (ParseException | IndexSearcher.TooManyClauses refusal) {
      assertFalse(refusal.getMessage().isEmpty());
    }
  }

  private SubstringQuery adjust(SubstringQuery plain) {
    SubstringQuery query = normalizer == null ? plain : plain.normalize(normalizer);
    query = ignoreCase ? query.ignoreCase() : query;
    return wholeWord ? query.wholeWord() : query;
  }

  /** Checks a pattern that is well formed, and of which the tests' oracle knows the spans too. */
  private void check(Supplier<Oracle> factory) throws IOException {
    Oracle oracle = factory.get();
    if (check(oracle::query, LIMIT, null) && normalizer == null) {
      oracle = ignoreCase ? oracle.ignoreCase() : oracle;
      compare(wholeWord ? oracle.wholeWord() : oracle);
    }
  }

  /**
   * Checks a pattern, and tells whether it was accepted.
   *
   * @param reason a regex for the messages with which it may be refused
   * @param oracle what it matches unless whole words or a normalizer are asked for; null if unknown
   */
  private boolean check(Supplier<SubstringQuery> factory, String reason, Predicate<String> oracle)
      throws IOException {
    SubstringQuery query;
    try {
      query = adjust(factory.get());
    } catch (IllegalArgumentException e) {
      boolean explained =
          e.getMessage().matches(reason)
              || (normalizer != null && e.getMessage().contains("normaliz"));
      if (!explained) {
        throw e;
      }
      return false;
    }
    for (String value : oracle == null || normalizer != null ? List.<String>of() : values) {
      boolean matches = query.matches(value);
      assertTrue(
          query + (matches ? " matches " : " misses ") + value,
          matches == oracle.test(value) || (wholeWord && !matches));
    }
    checkAgainstItself(query);
    return true;
  }

  private void compare(Oracle oracle) {
    for (String value : values) {
      assertEquals(oracle + " on " + value, oracle.matches(value), oracle.query().matches(value));
      if (oracle.knowsSpans()) {
        assertEquals(
            oracle + " on " + value, oracle.spans(List.of(value)), oracle.query().spans(value));
      }
    }
  }

  private void checkAgainstItself(SubstringQuery query) throws IOException {
    for (String value : values) {
      int end = 0;
      for (Span span : query.spans(value)) {
        assertTrue(
            query + " has " + span + " in " + value,
            query.matches(value)
                && end <= span.start()
                && span.start() < span.end()
                && span.end() <= value.length()
                && !Character.isLowSurrogate(value.charAt(span.start()))
                && !Character.isHighSurrogate(value.charAt(span.end() - 1)));
        end = span.end();
      }
    }
    if (searches) {
      List<Integer> expected =
          IntStream.range(0, INDEXED.size())
              .filter(doc -> query.matches(INDEXED.get(doc)))
              .boxed()
              .toList();
      List<Integer> hits =
          Arrays.stream(SEARCHER.search(query, INDEXED.size()).scoreDocs)
              .map(hit -> hit.doc)
              .toList();
      assertEquals(query.toString(), expected, hits);
      assertEquals(query.toString(), expected.size(), SEARCHER.count(query));
    }
  }

  private static String wellFormed(String text) {
    StringBuilder result = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> result.appendCodePoint(Character.getType(c) == Character.SURROGATE ? 0xFFFD : c));
    return result.toString();
  }

  private static List<Analyzer> normalizers() {
    try {
      return List.of(
          keyword().addTokenFilter("lowercase").addTokenFilter("asciiFolding").build(),
          keyword().addTokenFilter("trim").addTokenFilter("germanNormalization").build(),
          keyword().addCharFilter("patternReplace", "pattern", "[^A-Za-z0-9]").build(),
          keyword().addCharFilter("patternReplace", "pattern", "^0+").build(),
          keyword()
              .addCharFilter("patternReplace", "pattern", "a", "replacement", "a*(a")
              .addTokenFilter("uppercase")
              .build());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static CustomAnalyzer.Builder keyword() throws IOException {
    return CustomAnalyzer.builder().withTokenizer("keyword");
  }

  /** Most letters are of the first few, so that the tree has large nodes as well as lists. */
  private static List<String> indexedValues() {
    Random random = new Random(0);
    List<String> indexed = new ArrayList<>();
    while (indexed.size() < 400) {
      StringBuilder value = new StringBuilder();
      for (int length = random.nextInt(12); length > 0; length--) {
        value.append(LETTERS.get(random.nextInt(random.nextBoolean() ? 2 : LETTERS.size())));
      }
      indexed.add(value.toString());
    }
    return indexed;
  }

  private static IndexSearcher searcher() {
    IndexWriterConfig config = new IndexWriterConfig();
    config.setCodec(SubstringCodec.wrap(config.getCodec()));
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (String value : INDEXED) {
        writer.addDocument(List.of(new SubstringField(FIELD, value)));
      }
      IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(writer));
      searcher.setQueryCache(null);
      return searcher;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
