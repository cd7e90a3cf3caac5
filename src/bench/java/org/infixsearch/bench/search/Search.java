package org.infixsearch.bench.search;

import static java.util.stream.Collectors.joining;

import java.io.Serializable;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.lucene.util.automaton.CharacterRunAutomaton;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.RegExp;
import org.infixsearch.bench.corpus.Line;

/**
 * What is searched for, in terms that every engine can turn into its own kind of query. It prints
 * as a user would type it.
 */
public sealed interface Search extends Serializable {
  /** Tells whether {@link #matcher} and {@link #required} apply to the case-folded line. */
  default boolean ignoreCase() {
    return false;
  }

  /** Returns the test of one line. */
  Predicate<String> matcher();

  /** Returns lists of texts such that a matching line contains every text of some list. */
  List<List<String>> required();

  /** Returns the bucket to which {@link Mode#FILTERED} confines this search. */
  default int bucket() {
    return Math.floorMod(required().hashCode(), Line.BUCKETS);
  }

  /** A text anywhere in the line. */
  record Literal(String text, boolean ignoreCase) implements Search {
    /** Returns the text as a matching line has it, folded if case is ignored. */
    public String sought() {
      return ignoreCase ? CaseFolding.of(text) : text;
    }

    @Override
    public Predicate<String> matcher() {
      String sought = sought();
      return line -> line.contains(sought);
    }

    @Override
    public List<List<String>> required() {
      return List.of(List.of(sought()));
    }

    @Override
    public String toString() {
      return text;
    }
  }

  /** Texts in order, with anything around them. They are folded already if case is ignored. */
  record Wildcard(List<String> pieces, boolean ignoreCase) implements Search {
    private static final Pattern SPECIAL = Pattern.compile("[*?\\\\]");

    /** Returns the pattern in the syntax of Lucene's {@code WildcardQuery}. */
    public String pattern() {
      return pieces.stream().map(piece -> escape(SPECIAL, piece)).collect(joining("*", "*", "*"));
    }

    @Override
    public Predicate<String> matcher() {
      return this::isIn;
    }

    private boolean isIn(String line) {
      int from = 0;
      for (String piece : pieces) {
        int at = line.indexOf(piece, from);
        if (at < 0) {
          return false;
        }
        from = at + piece.length();
      }
      return true;
    }

    @Override
    public List<List<String>> required() {
      return List.of(pieces);
    }

    @Override
    public String toString() {
      return pattern();
    }
  }

  /** Texts in order, with a run of digits between each two. */
  record AnyNumbers(List<String> pieces) implements Search {
    static final String DIGITS = "[0-9]+";
    private static final Pattern SPECIAL = Pattern.compile("\\p{Punct}");

    /** Returns the unanchored regexp, in the syntax of Lucene's {@code RegExp}. */
    public String regexp() {
      return pieces.stream().map(piece -> escape(SPECIAL, piece)).collect(joining(DIGITS));
    }

    @Override
    public Predicate<String> matcher() {
      return new AnyNumbersMatcher(pieces);
    }

    @Override
    public List<List<String>> required() {
      return List.of(pieces);
    }

    @Override
    public String toString() {
      return regexp();
    }
  }

  /** A text within one edit. */
  record Fuzzy(String text) implements Search {
    @Override
    public Predicate<String> matcher() {
      return new OneEditMatcher(text);
    }

    @Override
    public List<List<String>> required() {
      return OneEditMatcher.halves(text).stream().map(List::of).toList();
    }

    @Override
    public String toString() {
      return text;
    }
  }

  /**
   * A regexp as people type it for {@code grep -E}, which may have no literal at all.
   *
   * @param regexp in a syntax that Infix, Lucene and the JDK read alike, but for anchors around all
   *     of it; in lower case if case is ignored
   */
  record Typed(String regexp, boolean ignoreCase) implements Search {
    private static final String WORD_BOUNDARY = "\\b";

    /** Runs Lucene's DFA, as the JDK backtracks for minutes on a large log. */
    @Override
    public Predicate<String> matcher() {
      String whole =
          (regexp.startsWith("^") ? "(" : ".*(")
              + regexp.replace(WORD_BOUNDARY, "").replaceAll("^\\^|\\$$", "")
              + (regexp.endsWith("$") ? ")" : ").*");
      CharacterRunAutomaton dfa =
          new CharacterRunAutomaton(
              Operations.determinize(
                  new RegExp(whole, RegExp.NONE).toAutomaton(), Integer.MAX_VALUE));
      if (!regexp.contains(WORD_BOUNDARY)) {
        return dfa::run;
      }
      Pattern withBoundaries = Pattern.compile(regexp, Pattern.UNICODE_CHARACTER_CLASS);
      return line -> dfa.run(line) && withBoundaries.matcher(line).find();
    }

    @Override
    public List<List<String>> required() {
      return List.of(List.of());
    }

    @Override
    public String toString() {
      return (ignoreCase ? "(?i)" : "") + regexp;
    }
  }

  private static String escape(Pattern special, String text) {
    return special.matcher(text).replaceAll("\\\\$0");
  }
}
