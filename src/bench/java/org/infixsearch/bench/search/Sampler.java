package org.infixsearch.bench.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Draws searches from random lines, by the rules in {@link SearchClass}. */
final class Sampler {
  private static final int ATTEMPTS_PER_SEARCH = 100;
  private static final int MAX_PIECE = 24;
  private static final int MAX_STATEMENT_PART = 32;
  private static final int MAX_KEYSTROKES = 8;

  /** A number or an id: a whole run of letters, digits, dashes and underscores that has a digit. */
  private static final Pattern VARIABLE =
      Pattern.compile("(?<![-_\\p{L}\\d])[-_\\p{L}]*+\\d[-_\\p{L}\\d]*+");

  private static final Pattern WORD = Pattern.compile("\\p{L}{3,}");
  private static final Pattern KEY = Pattern.compile("[\\p{Alpha}_]{3,}\"*[=:/\\[ ] ?[\"']*");

  private final List<String> lines;
  private final Random random;

  /** Samplers with one seed draw the same statements, whichever case is asked for. */
  Sampler(List<String> lines, long seed) {
    this.lines = lines;
    random = new Random(seed);
  }

  /**
   * Returns up to {@code count} distinct searches, or all of a fixed list. Whether they have as
   * many hits as the class asks for is yet to be seen.
   */
  List<Search> draw(SearchClass searchClass, int count) {
    return switch (searchClass) {
      case TYPED -> TypedSearches.REGEXPS;
      case WORD -> TypedSearches.WORDS;
      default ->
          Stream.generate(() -> from(oneOf(lines), searchClass))
              .limit((long) count * ATTEMPTS_PER_SEARCH)
              .<Search>flatMap(Optional::stream)
              .distinct()
              .limit(count)
              .toList();
    };
  }

  private Optional<? extends Search> from(String line, SearchClass searchClass) {
    return switch (searchClass) {
      case ABSENT -> changedPiece(line, 3).map(Sampler::literal);
      case RARE, MEDIUM, FREQUENT -> piece(line, 3, MAX_PIECE).map(Sampler::literal);
      case SHORT -> piece(line, 1, 2).map(Sampler::literal);
      case IGNORE_CASE -> pieceInRandomCase(line).map(text -> new Search.Literal(text, true));
      case STATEMENT -> statement(line).map(parts -> new Search.Wildcard(parts, false));
      case STATEMENT_ANY_CASE ->
          statement(line)
              .map(parts -> parts.stream().map(CaseFolding::of).toList())
              .map(parts -> new Search.Wildcard(parts, true));
      case WILDCARD -> spreadPieces(line).map(pieces -> new Search.Wildcard(pieces, false));
      case REGEXP ->
          piece(line, 8, MAX_PIECE)
              .map(text -> List.of(text.split(Search.AnyNumbers.DIGITS, -1)))
              .filter(parts -> parts.size() > 1 && parts.stream().anyMatch(p -> length(p) >= 3))
              .map(Search.AnyNumbers::new);
      case FUZZY -> changedPiece(line, 8).map(Search.Fuzzy::new);
      case KEY -> match(KEY, line).map(Sampler::literal);
      case KEYSTROKE ->
          match(WORD, line)
              .map(word -> head(word, random.nextInt(1, MAX_KEYSTROKES + 1)))
              .map(text -> new Search.Literal(CaseFolding.of(text), true));
      case TYPED, WORD -> throw new IllegalArgumentException(searchClass + " is a fixed list");
    };
  }

  /**
   * Returns what one gets by pasting a format string: {@code 09:15 Read 12 rows of t_7 in 3 ms} may
   * give {@code " Read "} and {@code " rows of "}. A part without a word is left to the {@code *}
   * around it. A long one is cut, keeping the end that faces the rest of the statement.
   */
  private Optional<List<String>> statement(String line) {
    List<String> fixed = VARIABLE.splitAsStream(line).filter(WORD.asPredicate()).toList();
    if (fixed.size() < 2) {
      return Optional.empty();
    }
    int count = random.nextInt(2, Math.min(4, fixed.size()) + 1);
    int first = random.nextInt(fixed.size() - count + 1);
    List<String> parts = new ArrayList<>(List.of(tail(fixed.get(first), MAX_STATEMENT_PART)));
    for (String part : fixed.subList(first + 1, first + count)) {
      parts.add(head(part, MAX_STATEMENT_PART));
    }
    return Optional.of(List.copyOf(parts));
  }

  private Optional<List<String>> spreadPieces(String line) {
    int count = random.nextInt(2, 4);
    int share = length(line) / count;
    List<String> pieces = new ArrayList<>();
    for (int i = 1; i <= count; i++) {
      piece(tail(head(line, i * share), share), 3, 12).ifPresent(pieces::add);
    }
    return pieces.size() == count ? Optional.of(List.copyOf(pieces)) : Optional.empty();
  }

  private Optional<String> pieceInRandomCase(String line) {
    return piece(line, 3, MAX_PIECE)
        .map(text -> text.codePoints().mapToObj(CaseFolding::variants).toList())
        .filter(variants -> variants.stream().anyMatch(cases -> cases.length > 1))
        .map(variants -> string(variants.stream().mapToInt(this::oneOf).toArray()));
  }

  private Optional<String> changedPiece(String line, int minLength) {
    return piece(line, minLength, MAX_PIECE).flatMap(text -> changeOne(text, line));
  }

  private Optional<String> changeOne(String text, String line) {
    int[] codePoints = text.codePoints().toArray();
    codePoints[random.nextInt(codePoints.length)] = oneOf(line.codePoints().toArray());
    return Optional.of(string(codePoints)).filter(changed -> !changed.equals(text));
  }

  private Optional<String> piece(String text, int minLength, int maxLength) {
    int length = random.nextInt(minLength, maxLength + 1);
    return length > length(text)
        ? Optional.empty()
        : Optional.of(tail(head(text, random.nextInt(length, length(text) + 1)), length));
  }

  private Optional<String> match(Pattern pattern, String line) {
    List<String> matches = pattern.matcher(line).results().map(MatchResult::group).toList();
    return matches.isEmpty() ? Optional.empty() : Optional.of(oneOf(matches));
  }

  private String oneOf(List<String> texts) {
    return texts.get(random.nextInt(texts.size()));
  }

  private int oneOf(int[] codePoints) {
    return codePoints[random.nextInt(codePoints.length)];
  }

  private static Search literal(String text) {
    return new Search.Literal(text, false);
  }

  private static String head(String text, int maxLength) {
    return text.substring(0, text.offsetByCodePoints(0, Math.min(maxLength, length(text))));
  }

  private static String tail(String text, int maxLength) {
    return text.substring(text.offsetByCodePoints(0, Math.max(0, length(text) - maxLength)));
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  private static String string(int[] codePoints) {
    return new String(codePoints, 0, codePoints.length);
  }
}
