package org.infixsearch.bench.corpus;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.infixsearch.bench.results.QueryClass;

/**
 * One search, in terms that every engine can turn into its own kind of query.
 *
 * @param literals one text, except that a wildcard has anything between its literals and a regexp
 *     has a run of digits
 * @param bucket the {@link Buckets bucket} that a filtered search is confined to
 * @param hits the right answers
 */
public record Needle(QueryClass queryClass, List<String> literals, int bucket, TrueHits hits) {
  public static final int FUZZY_EDITS = 1;
  static final String DIGITS = "[0-9]+";

  private static final Pattern PUNCTUATION = Pattern.compile("\\p{Punct}");

  /** Makes a needle whose hits are yet to be counted. */
  static Needle of(QueryClass queryClass, String... literals) {
    return new Needle(queryClass, List.of(literals), 0, TrueHits.NONE);
  }

  Needle withHits(TrueHits counted) {
    return new Needle(queryClass, literals, bucket, counted);
  }

  Needle withClass(QueryClass other) {
    return new Needle(other, literals, bucket, hits);
  }

  public String text() {
    return literals.getFirst();
  }

  /** Returns the literals in order, in the syntax of Lucene's {@code WildcardQuery}. */
  public String wildcard() {
    return escaped().stream().collect(Collectors.joining("*", "*", "*"));
  }

  /** Returns the unanchored regexp, in a syntax that Lucene and the JDK read alike. */
  public String regexp() {
    return String.join(DIGITS, escaped());
  }

  private List<String> escaped() {
    return literals.stream().map(text -> PUNCTUATION.matcher(text).replaceAll("\\\\$0")).toList();
  }

  /** Returns lists of texts such that a matching line contains every text of some list. */
  public List<List<String>> required() {
    return switch (queryClass) {
      case IGNORE_CASE -> List.of(List.of(PeerCaseFolding.of(text())));
      case FUZZY -> OneEditMatcher.halves(text()).stream().map(List::of).toList();
      default -> List.of(literals);
    };
  }

  /** Returns whether {@link #required} and {@link #matcher} apply to the case-folded line. */
  public boolean folds() {
    return queryClass == QueryClass.IGNORE_CASE;
  }

  public boolean isFiltered() {
    return queryClass == QueryClass.FILTERED || queryClass == QueryClass.FILTERED_STRETCHES;
  }

  /** Returns the test of one line, by the JDK's string search. It ignores the bucket. */
  public Predicate<String> matcher() {
    return switch (queryClass) {
      case WILDCARD -> this::containsInOrder;
      case REGEXP -> {
        Predicate<String> regexp = Pattern.compile(regexp()).asPredicate();
        yield line -> containsInOrder(line) && regexp.test(line);
      }
      case FUZZY -> new OneEditMatcher(text());
      default -> {
        String text = folds() ? PeerCaseFolding.of(text()) : text();
        yield line -> line.contains(text);
      }
    };
  }

  private boolean containsInOrder(String line) {
    int from = 0;
    for (int i = 0; i < literals.size(); i++) {
      int at = line.indexOf(literals.get(i), from);
      if (at < 0) {
        return false;
      }
      from = at + literals.get(i).length();
    }
    return true;
  }
}
