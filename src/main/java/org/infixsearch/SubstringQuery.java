package org.infixsearch;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.RamUsageEstimator;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.RegExp;
import org.infixsearch.compat.LuceneVersion;
import org.infixsearch.highlight.MarkedText;
import org.infixsearch.pattern.PatternSpec;
import org.infixsearch.pattern.automata.SpanFinder;
import org.infixsearch.pattern.expression.PatternLimits;
import org.infixsearch.pattern.plan.Lookup;
import org.infixsearch.pattern.plan.Plan;
import org.infixsearch.pattern.syntax.ParseOptions;
import org.infixsearch.rank.RankedWeight;
import org.infixsearch.rank.Ranking;
import org.infixsearch.search.SharedCollector;
import org.infixsearch.search.SubstringWeight;
import org.infixsearch.text.Framing;
import org.jspecify.annotations.Nullable;

/**
 * Finds the documents in which a value of a {@link SubstringField} matches a pattern. All hits
 * score the same, unless the query is {@link #ranked}. Queries are immutable, and safe for use by
 * many threads.
 *
 * <p>A pattern is checked when the query is made: one that is malformed or past a limit throws an
 * {@link IllegalArgumentException} that says why. Searching a field that was indexed as something
 * else throws an {@link IllegalStateException}.
 *
 * <p>Long work stops soon after {@link IndexSearcher#setTimeout the searcher's timeout} fires, and
 * {@link IndexSearcher#timedOut} then tells that the hits are partial.
 */
public final class SubstringQuery extends Query implements Accountable {
  /** The most characters that a pattern may have, or the text of a {@link SubstringQueryParser}. */
  public static final int MAX_LENGTH = PatternLimits.MAX_LENGTH;

  private static final long BASE_BYTES = 512;

  private final String field;
  private final PatternSpec spec;
  private final ParseOptions options;
  private final Plan plan;

  /** Null unless the query is ranked. */
  private final @Nullable Ranking ranking;

  /** The word before this one in a {@link TypedText}, or else null. */
  private final @Nullable SubstringQuery previous;

  private int hash;

  private SubstringQuery(
      String field,
      PatternSpec spec,
      ParseOptions options,
      Plan plan,
      boolean ranked,
      @Nullable SubstringQuery previous) {
    this.field = Objects.requireNonNull(field, "field");
    this.spec = spec;
    this.options = options;
    this.plan = plan;
    this.previous = previous;
    ranking = ranked ? new Ranking(plan, previous == null ? null : previous.plan) : null;
  }

  private SubstringQuery(String field, PatternSpec spec) {
    this(field, spec, ParseOptions.PLAIN, compile(spec, ParseOptions.PLAIN), false, null);
  }

  private static Plan compile(PatternSpec spec, ParseOptions options) {
    LuceneVersion.check();
    return spec.compile(options);
  }

  private SubstringQuery with(PatternSpec newSpec, ParseOptions newOptions) {
    SubstringQuery before = previous == null ? null : previous.with(previous.spec, newOptions);
    return new SubstringQuery(
        field, newSpec, newOptions, compile(newSpec, newOptions), ranking != null, before);
  }

  /**
   * Finds values that contain a text, in which no character is special. Every value contains the
   * empty text.
   *
   * <pre>{@code
   * SubstringQuery.contains("message", "reset by")
   * }</pre>
   */
  public static SubstringQuery contains(String field, String text) {
    return new SubstringQuery(field, PatternSpec.contains(text));
  }

  /**
   * Finds values that start with a text.
   *
   * <pre>{@code
   * SubstringQuery.prefix("path", "/var/log/")
   * }</pre>
   */
  public static SubstringQuery prefix(String field, String text) {
    return new SubstringQuery(field, PatternSpec.prefix(text));
  }

  /**
   * Finds values that end with a text.
   *
   * <pre>{@code
   * SubstringQuery.suffix("host", ".example.org")
   * }</pre>
   */
  public static SubstringQuery suffix(String field, String text) {
    return new SubstringQuery(field, PatternSpec.suffix(text));
  }

  /**
   * Finds values that equal a text.
   *
   * <pre>{@code
   * SubstringQuery.exact("level", "ERROR")
   * }</pre>
   */
  public static SubstringQuery exact(String field, String text) {
    return new SubstringQuery(field, PatternSpec.exact(text));
  }

  /**
   * Finds values that contain any of some texts, which may be many thousands.
   *
   * <pre>{@code
   * SubstringQuery.anyOf("message", Files.readAllLines(blockedAddresses))
   * }</pre>
   */
  public static SubstringQuery anyOf(String field, Collection<String> texts) {
    return new SubstringQuery(field, PatternSpec.anyOf(texts));
  }

  /**
   * Finds values that contain any of some texts.
   *
   * <pre>{@code
   * SubstringQuery.anyOf("message", "refused", "timed out")
   * }</pre>
   */
  public static SubstringQuery anyOf(String field, String... texts) {
    return anyOf(field, Arrays.asList(texts));
  }

  /**
   * Finds values that equal any of some texts.
   *
   * <pre>{@code
   * SubstringQuery.exactAnyOf("level", List.of("WARN", "ERROR"))
   * }</pre>
   */
  public static SubstringQuery exactAnyOf(String field, Collection<String> texts) {
    return new SubstringQuery(field, PatternSpec.exactAnyOf(texts));
  }

  /**
   * Finds values that match a pattern whole, as for {@link org.apache.lucene.search.WildcardQuery}:
   * {@code *} is any text, line breaks included, {@code ?} is any one code point, and a backslash
   * makes the next character plain.
   *
   * <pre>{@code
   * SubstringQuery.wildcard("message", "*reset*peer*")
   * }</pre>
   */
  public static SubstringQuery wildcard(String field, String pattern) {
    return new SubstringQuery(field, PatternSpec.wildcard(pattern));
  }

  /**
   * Finds values that match a {@link RegExp} whole, as for {@link
   * org.apache.lucene.search.RegexpQuery}.
   *
   * <pre>{@code
   * SubstringQuery.regexp("message", ".*blk_-?[0-9]+.*")
   * }</pre>
   */
  public static SubstringQuery regexp(String field, String pattern) {
    return regexp(field, pattern, RegExp.ALL);
  }

  /**
   * Finds values that match a {@link RegExp} whole, with only some of its optional operators.
   *
   * <pre>{@code
   * SubstringQuery.regexp("sender", ".*<[a-z]+@example.org>", RegExp.NONE)
   * }</pre>
   */
  public static SubstringQuery regexp(String field, String pattern, int syntaxFlags) {
    return new SubstringQuery(field, PatternSpec.regexp(pattern, syntaxFlags));
  }

  /**
   * Finds values that have a match anywhere for a POSIX extended regular expression, as {@code grep
   * -E} does. It has the word boundaries {@code \b}, {@code \B}, {@code \<} and {@code \>}. It also
   * takes {@code (?:...)} and {@code (?i)}. Back-references and look-around are refused.
   *
   * <pre>{@code
   * SubstringQuery.extendedRegexp("message", "^(WARN|ERROR) .*took [[:digit:]]{4,} ms")
   * }</pre>
   */
  public static SubstringQuery extendedRegexp(String field, String pattern) {
    return new SubstringQuery(field, PatternSpec.extendedRegexp(pattern));
  }

  /**
   * Finds values that have a match anywhere for a regular expression as Perl and most programming
   * languages write it. As in Perl, {@code .} matches no line break unless {@code (?s)} is set,
   * {@code $} also matches before a final one, and {@code (?m)} anchors at each line. It takes
   * named groups, {@code \p{Lu}}, {@code \Q...\E} and {@code (?x)}. A lazy {@code +?} matches what
   * {@code +} does. What an automaton cannot do, such as look-around, is refused by name.
   *
   * <pre>{@code
   * SubstringQuery.perlRegexp("message", "(?i)\\b(?:GET|PUT) /[\\w/.-]+ took \\d+ ms$")
   * }</pre>
   */
  public static SubstringQuery perlRegexp(String field, String pattern) {
    return new SubstringQuery(field, PatternSpec.perlRegexp(pattern));
  }

  /**
   * Finds values that contain a substring within 0, 1 or 2 insertions, deletions or substitutions
   * of code points of a text. Swapping two neighbours is two edits.
   *
   * <pre>{@code
   * SubstringQuery.fuzzy("message", "conection refused", 1)
   * }</pre>
   */
  public static SubstringQuery fuzzy(String field, String text, int maxEdits) {
    return fuzzy(field, text, maxEdits, false);
  }

  /**
   * Finds values that contain a substring within 0, 1 or 2 edits of a text. With {@code
   * transpositions}, swapping two neighbours is one edit, as for {@link
   * org.apache.lucene.search.FuzzyQuery}.
   *
   * <pre>{@code
   * SubstringQuery.fuzzy("name", "lmap", 1, true) // finds "Table lamp"
   * }</pre>
   */
  public static SubstringQuery fuzzy(
      String field, String text, int maxEdits, boolean transpositions) {
    return new SubstringQuery(field, PatternSpec.fuzzy(text, maxEdits, transpositions));
  }

  /**
   * Finds values between two bounds, in the order of code points, as for {@link
   * org.apache.lucene.search.TermRangeQuery}. A null bound is open.
   *
   * <pre>{@code
   * SubstringQuery.range("message", "2026-03-01", "2026-04-01", true, false)
   * }</pre>
   */
  public static SubstringQuery range(
      String field,
      @Nullable String lower,
      @Nullable String upper,
      boolean includeLower,
      boolean includeUpper) {
    return new SubstringQuery(field, PatternSpec.range(lower, upper, includeLower, includeUpper));
  }

  /**
   * Finds values that an automaton over code points accepts whole. It need not be deterministic,
   * and it is copied.
   *
   * <pre>{@code
   * SubstringQuery.automaton("user", new LevenshteinAutomata("alice", true).toAutomaton(1))
   * }</pre>
   */
  public static SubstringQuery automaton(String field, Automaton automaton) {
    return new SubstringQuery(field, PatternSpec.automaton(automaton));
  }

  /**
   * Returns this query with case ignored, by Unicode simple case folding. That maps one code point
   * to one: it does not make "ß" match "ss", and it leaves accents alone.
   *
   * <pre>{@code
   * SubstringQuery.contains("message", "timeout").ignoreCase()
   * }</pre>
   */
  public SubstringQuery ignoreCase() {
    return options.ignoreCase() ? this : with(spec, options.ignoringCase());
  }

  /**
   * Returns this query with only whole words matching, as for {@code grep -w}: neither the
   * character before a match nor the one after it may be a letter, a digit, a combining mark or an
   * underscore.
   *
   * <pre>{@code
   * SubstringQuery.contains("message", "192.0.2.1").wholeWord() // does not find 192.0.2.10
   * }</pre>
   */
  public SubstringQuery wholeWord() {
    return with(spec.wholeWord(), options);
  }

  /**
   * Returns this query for a field that was made with an analyzer. Each literal text becomes what
   * {@link Analyzer#normalize(String, String)} makes of it in its place within a value, and a class
   * such as {@code [A-Z]} gains what its members become. Operators stay as they are, so {@code ?}
   * is one character of the normalized value.
   *
   * <pre>{@code
   * SubstringQuery.contains("name", "José").normalize(accentFolder)
   * }</pre>
   *
   * @throws IllegalArgumentException if this query was made from an automaton, or if the normalizer
   *     leaves a pattern that every value would match
   */
  public SubstringQuery normalize(Analyzer normalizer) {
    Objects.requireNonNull(normalizer, "normalizer");
    String name = field;
    UnaryOperator<String> before = options.normalizer();
    UnaryOperator<String> after =
        text -> SubstringField.normalize(normalizer, name, before.apply(text));
    return with(spec, new ParseOptions(options.ignoreCase(), after));
  }

  /**
   * Returns this query with the same hits, scored by their best match. From best to worst, that is:
   *
   * <ol>
   *   <li>the whole value;
   *   <li>at the start of the value;
   *   <li>at the start of a word;
   *   <li>inside a word.
   * </ol>
   *
   * <p>At the start of the value or of a word, a whole word comes before part of one. Words are
   * parted by anything but a letter, a digit or a combining mark, and by capitals as in {@code
   * XmlReader}, {@code XMLReader} and {@code utf8Reader}. A value that a normalizer has lowercased
   * has none.
   *
   * <p>Next, the shorter value, in bytes of UTF-8, comes first. In a {@link #fuzzy} query, fewer
   * edits come before all that. A list or a regular expression is ranked by the best of all its
   * matches; a leading or trailing {@code *} of a wildcard, or {@code .*} of a {@link #regexp}, is
   * no part of a match. A score depends on the query and the document alone.
   *
   * <pre>{@code
   * SubstringQuery.contains("name", "berg").ignoreCase().ranked() // Berg, Bergen, Am Berg, Nürnberg
   * }</pre>
   */
  public SubstringQuery ranked() {
    return ranking != null ? this : rankedAfter(null);
  }

  /** Returns this query ranked, and higher where it matches after the word typed before it. */
  SubstringQuery rankedAfter(@Nullable SubstringQuery word) {
    return new SubstringQuery(field, spec, options, plan, true, word);
  }

  Plan plan() {
    return plan;
  }

  /** Returns the name of the field that this query searches. */
  public String getField() {
    return field;
  }

  /**
   * Tells whether the pattern has a literal to look up in the trees. If not, a search may have to
   * read every value.
   *
   * <pre>{@code
   * SubstringQuery.regexp("message", ".*[0-9]{5}.*").usesTree() // false
   * }</pre>
   */
  public boolean usesTree() {
    return !plan.lookup().equals(Lookup.All.EVERYTHING);
  }

  /**
   * Tells whether a value matches. It is taken as it would be stored, that is, normalized already.
   *
   * <pre>{@code
   * SubstringQuery.wildcard("message", "*reset*").matches("connection reset") // true
   * }</pre>
   */
  public boolean matches(String value) {
    return plan.matches(Framing.frame(value));
  }

  /**
   * Returns where the pattern matches in a value. If the query is {@linkplain #normalize
   * normalized}, give the value as the user wrote it: the spans are then what a {@link
   * SubstringHighlighter} marks.
   *
   * <p>Like the matches of {@code grep -o}, spans are leftmost and longest, do not overlap, and are
   * never empty. A leading or trailing {@code *} of a wildcard, or {@code .*} of a {@link #regexp},
   * is not part of them. A fuzzy query reports exact matches first, and worse ones only between.
   * The list cannot be changed.
   *
   * <pre>{@code
   * SubstringQuery.wildcard("message", "*re?et*").spans("connection reset") // chars 11 to 16
   * }</pre>
   */
  public List<Span> spans(String value) {
    return spans(value, value.length());
  }

  /**
   * Returns those of the {@link #spans(String) spans} that start before an index. It is faster than
   * finding all of a long value's.
   *
   * <pre>{@code
   * SubstringQuery.contains("message", "ana").spans("ananas banana", 1) // chars 0 to 3
   * }</pre>
   */
  public List<Span> spans(String value, int limit) {
    SpanFinder finder = plan.spanFinder();
    return options.normalizes()
        ? SpanList.of(
            1,
            (sink, i) -> MarkedText.of(value, finder, plan.normalizer(), limit).forEachMark(sink))
        : SpanList.of(1, (sink, i) -> finder.find(value, limit, sink));
  }

  /**
   * Returns the {@link #spans(String) spans} in each value of a document, as the field keeps it:
   * normalized, if it has a normalizer.
   *
   * <pre>{@code
   * List<Span> spans = query.spans(searcher.getIndexReader(), hit.doc);
   * }</pre>
   */
  public List<Span> spans(IndexReader reader, int doc) throws IOException {
    SubstringValues values = SubstringValues.at(reader, field, doc);
    return SpanList.of(
        values.count(),
        (sink, i) -> plan.spanFinder().find(values.string(i), Integer.MAX_VALUE, sink));
  }

  /**
   * Counts the {@link #spans(String) spans} in all hits. Unlike {@link IndexSearcher#count}, which
   * counts documents, this reads each hit.
   *
   * <pre>{@code
   * long retries = SubstringQuery.contains("message", "retry").countOccurrences(searcher);
   * }</pre>
   */
  public long countOccurrences(IndexSearcher searcher) throws IOException {
    SpanFinder finder = plan.spanFinder();
    LongAdder count = new LongAdder();
    SharedCollector collector =
        leaf -> {
          SubstringValues values = SubstringValues.of(leaf.reader(), field);
          return doc -> {
            values.advanceExact(doc);
            for (int i = 0; i < values.count(); i++) {
              finder.find(values.string(i), Integer.MAX_VALUE, (start, end) -> count.increment());
            }
          };
        };
    searcher.search(this, collector);
    return count.sum();
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    MemoryLimit limit = searcher instanceof MemoryLimit own ? own : bytes -> true;
    BiFunction<Plan, ScoreMode, SubstringWeight> unranked =
        (any, mode) ->
            new SubstringWeight(
                this, field, any, searcher, mode, boost, limit::tryReserve, limit::holdForValue);
    return ranking != null && scoreMode.needsScores()
        ? new RankedWeight(
            this,
            field,
            ranking,
            searcher,
            scoreMode,
            boost,
            any -> unranked.apply(any, ScoreMode.COMPLETE_NO_SCORES))
        : unranked.apply(plan, scoreMode);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(field)) {
      visitor.visitLeaf(this);
    }
  }

  /**
   * Returns about how much heap this query needs while one thread runs it, automata included. It
   * takes more to run faster, as far as a {@link MemoryLimit} allows.
   */
  @Override
  public long ramBytesUsed() {
    return BASE_BYTES
        + RamUsageEstimator.sizeOf(field)
        + (ranking == null ? plan.memory() : ranking.memory());
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return (field.equals(defaultField) ? "" : field + ":")
        + spec
        + (options.normalizes() ? ".normalize()" : "")
        + (options.ignoreCase() ? ".ignoreCase()" : "")
        + (ranking == null ? "" : ".ranked()")
        + (previous == null ? "" : " after " + previous.spec);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SubstringQuery query
        && field.equals(query.field)
        && spec.equals(query.spec)
        && plan.equals(query.plan)
        && (ranking == null) == (query.ranking == null)
        && Objects.equals(previous, query.previous);
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      hash = Objects.hash(classHash(), field, spec, plan.ignoresCase(), ranking == null);
    }
    return hash;
  }
}
