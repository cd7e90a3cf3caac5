package org.infixsearch;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.codec.block.SubstringDocValues;
import org.infixsearch.codec.values.FieldMark;
import org.infixsearch.compat.LuceneVersion;
import org.infixsearch.compat.Overrides;
import org.infixsearch.facet.AfterTextFinder;
import org.infixsearch.facet.KeyFinder;
import org.infixsearch.facet.PatternFinder;
import org.infixsearch.facet.SegmentTally;
import org.infixsearch.facet.TopKeys;
import org.infixsearch.pattern.PatternSpec;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.Utf8;
import org.infixsearch.pattern.normalize.PieceNormalizer;
import org.infixsearch.pattern.plan.Lookup;
import org.infixsearch.pattern.syntax.ParseOptions;
import org.infixsearch.search.Deadline;
import org.infixsearch.search.SharedCollector;
import org.infixsearch.text.Framing;
import org.jspecify.annotations.Nullable;

/**
 * Counts what follows a text: which users, which hosts, which codes, and in how many documents
 * each. It gives what {@code grep -o | sort | uniq -c} would, but from the subtree below the text,
 * without reading the documents. Facets are immutable, and safe for use by many threads.
 *
 * <pre>{@code
 * List<SubstringFacet.Bucket> top = SubstringFacet.after("message", "user=").until(" ,").top(searcher, query, 10);
 * }</pre>
 *
 * <p>Every occurrence of the text is followed by a <em>key</em>, which runs up to the first stop
 * character, the end of the value or 256 code points, and may be empty. A document counts once for
 * each distinct key that it has. Counts are exact, and of live documents alone. With the start of a
 * word as the text, the keys are its completions.
 *
 * <p>{@link #patterns} makes a facet that counts the kinds of line instead. Its keys are the
 * patterns of whole values.
 *
 * <p>Documents are read after all where the query matches few of a tree's documents, for keys that
 * occur only a few times in a tree, such as ids, and behind a reader that wraps doc values.
 */
public final class SubstringFacet {
  /**
   * A key, and the number of documents that have it.
   *
   * @param text the key, without the text before it and the character that stopped it
   * @param count at least 1
   */
  public record Bucket(String text, int count) {}

  /** Receives the counts of {@link Segment#tally}. */
  @FunctionalInterface
  public interface Counter {
    /**
     * Adds {@code documents}, at least 1, to the count of a key in UTF-8, which is valid during the
     * call.
     */
    void add(BytesRef key, int documents) throws IOException;
  }

  /** The hits in a segment or, where threads share the segment, in one thread's part of it. */
  private record Hits(LeafReaderContext leaf, FixedBitSet docs)
      implements SharedCollector.Leaf, Overrides.RangeCollector {
    @Override
    public void collect(int doc) {
      docs.set(doc);
    }

    @Override
    public void collectRange(int min, int max) {
      docs.set(min, max);
    }
  }

  /** With a text this short, what a facet compiles is too small to account for. */
  private static final int MAX_TEXT_LENGTH = 1000;

  private static final BitSet WHITE_SPACE =
      setOf(IntStream.range(0, Character.MAX_VALUE).filter(Character::isWhitespace));

  private final String field;

  /** Null in a facet of patterns. */
  private final @Nullable String text;

  private final @Nullable String stops;
  private final boolean ignoreCase;
  private final Supplier<KeyFinder> finders;

  private SubstringFacet(
      String field, @Nullable String text, @Nullable String stops, boolean ignoreCase) {
    LuceneVersion.check();
    this.field = Objects.requireNonNull(field, "field");
    this.text = text;
    this.stops = stops;
    this.ignoreCase = ignoreCase;
    if (text == null) {
      finders = PatternFinder::new;
      return;
    }
    if (text.isEmpty()) {
      throw new IllegalArgumentException("the text before the keys must not be empty");
    }
    if (text.length() > MAX_TEXT_LENGTH) {
      throw new IllegalArgumentException(
          "the text before the keys has %s characters, over the limit of %s"
              .formatted(text.length(), MAX_TEXT_LENGTH));
    }

    ParseOptions options = ignoreCase ? ParseOptions.PLAIN.ignoringCase() : ParseOptions.PLAIN;
    Lookup.Literal literal =
        PatternSpec.contains(text).compile(options).literalsInOrder().getFirst();
    BitSet ends = stops == null ? WHITE_SPACE : setOf(Utf8.wellFormed(stops).codePoints());
    finders = () -> new AfterTextFinder(literal, ends);
  }

  private static BitSet setOf(IntStream codePoints) {
    return codePoints.collect(BitSet::new, BitSet::set, BitSet::or);
  }

  /**
   * Counts what follows a text, in which no character is special, up to {@linkplain
   * Character#isWhitespace(int) white space}.
   *
   * <pre>{@code
   * SubstringFacet.after("message", "status=")
   * }</pre>
   *
   * @throws IllegalArgumentException if the text is empty, or has over 1,000 characters
   */
  public static SubstringFacet after(String field, String text) {
    return new SubstringFacet(field, Objects.requireNonNull(text, "text"), null, false);
  }

  /**
   * Counts the kinds of line. A value's <em>pattern</em> is the value with a star for each number,
   * id, address or time, such as {@code Received block * of size * from *}. It depends on the value
   * alone, and is a {@linkplain SubstringQuery#wildcard wildcard} that matches it. Of the lines
   * that differ only in such parts, just one is read.
   *
   * <pre>{@code
   * SubstringFacet.patterns("message").top(searcher, SubstringQuery.contains("message", "ERROR"), 20)
   * }</pre>
   *
   * <p>A word is a run of printable ASCII characters, which ends at a space, a quote, a bracket or
   * one of {@code =,;}. It becomes a star if it has a digit, is a URL or a mail address, or is
   * eight or more hexadecimal letters. A name and a colon at its start stay, as in {@code
   * status:*}. A star takes in the three-letter names of days and months before it, and stars with
   * only white space, commas or semicolons between them become one. Any other {@code *}, {@code ?}
   * or backslash is escaped. After 1,000 bytes, a star stands for the rest.
   */
  public static SubstringFacet patterns(String field) {
    return new SubstringFacet(field, null, null, false);
  }

  private String text() {
    if (text == null) {
      throw new IllegalStateException("a facet of patterns has no text, and no options for one");
    }
    return text;
  }

  /**
   * Returns this facet with keys ending at any of these characters, in place of white space. With
   * none they run to the end of the value.
   *
   * <pre>{@code
   * SubstringFacet.after("message", "GET /").until(" ?/")
   * }</pre>
   *
   * @throws IllegalStateException if this is a facet of {@link #patterns}
   */
  public SubstringFacet until(String characters) {
    return new SubstringFacet(
        field, text(), Objects.requireNonNull(characters, "characters"), ignoreCase);
  }

  /**
   * Returns this facet with the case of its text ignored, as by {@link SubstringQuery#ignoreCase}.
   * Keys and stop characters keep their case.
   *
   * <pre>{@code
   * SubstringFacet.after("message", "user=").ignoreCase()
   * }</pre>
   *
   * @throws IllegalStateException if this is a facet of {@link #patterns}
   */
  public SubstringFacet ignoreCase() {
    return new SubstringFacet(field, text(), stops, true);
  }

  /**
   * Returns this facet for a field that was made with an analyzer. Its text becomes what {@link
   * Analyzer#normalize(String, String)} makes of it in the middle of a value. Stop characters stay
   * as they are, and so does a facet of {@link #patterns}.
   *
   * <pre>{@code
   * SubstringFacet.after("message", "User: ").normalize(lowerCaser)
   * }</pre>
   *
   * @throws IllegalArgumentException if the normalizer removes all of the text
   */
  public SubstringFacet normalize(Analyzer normalizer) {
    Objects.requireNonNull(normalizer, "normalizer");
    if (text == null) {
      return this;
    }
    String stored =
        new PieceNormalizer(value -> SubstringField.normalize(normalizer, field, value))
            .asWords(Utf8.wellFormed(text));
    if (stored.isEmpty()) {
      throw new IllegalArgumentException(
          "the normalizer leaves nothing of " + Expr.Text.quote(text) + " to search for");
    }
    return new SubstringFacet(field, stored, stops, ignoreCase);
  }

  /**
   * Returns up to {@code size} keys of the documents that match a query, by count and then by code
   * point.
   *
   * <p>The table of counts grows to at most 64 MiB, and less if the searcher is a {@link
   * MemoryLimit} that says so; keys that do not fit are counted in further passes. If the
   * searcher's timeout fires, the counts are partial and {@link IndexSearcher#timedOut} says so. A
   * full table briefly takes half as much memory again.
   *
   * <pre>{@code
   * facet.top(searcher, new MatchAllDocsQuery(), 10)
   * }</pre>
   *
   * @throws IllegalArgumentException if {@code size} is not positive
   * @throws IllegalStateException if the field was indexed as something else
   */
  public List<Bucket> top(IndexSearcher searcher, Query query, int size) throws IOException {
    if (size <= 0) {
      throw new IllegalArgumentException("size must be positive, but is " + size);
    }
    Queue<Hits> all = new ConcurrentLinkedQueue<>();
    SharedCollector collector =
        leaf -> {
          Hits hits = new Hits(leaf, new FixedBitSet(leaf.reader().maxDoc()));
          all.add(hits);
          return hits;
        };
    searcher.search(query, collector);
    TopKeys top =
        new TopKeys(
            size, bytes -> !(searcher instanceof MemoryLimit limit) || limit.tryReserve(bytes));
    boolean inTime = true;
    do {
      for (Hits hits : all) {
        inTime = inTime && in(hits.leaf()).tally(searcher, hits.docs(), top::add);
      }
    } while (top.nextPass() && inTime);
    if (!inTime) {
      new Deadline(searcher, null).markTimedOut();
    }
    return top.best().stream()
        .map(counted -> new Bucket(Framing.decode(counted.key()), counted.count()))
        .toList();
  }

  /**
   * Returns the distinct keys of one value, in the order in which they first occur.
   *
   * <pre>{@code
   * SubstringFacet.after("message", "id=").stretches("id=7 id=8 id=7") // [7, 8]
   * }</pre>
   */
  public List<String> stretches(String value) {
    KeyFinder finder = finders.get();
    finder.find(Framing.frame(value), work -> {});
    return IntStream.range(0, finder.count()).mapToObj(finder::get).map(Framing::decode).toList();
  }

  /**
   * Returns the keys of one segment, for a caller that keeps its own counts.
   *
   * <pre>{@code
   * facet.in(leaf).tally(searcher, hits, (key, documents) -> counts.merge(key.utf8ToString(), documents, Integer::sum));
   * }</pre>
   */
  public Segment in(LeafReaderContext leaf) {
    return new Segment(leaf);
  }

  @Override
  public String toString() {
    if (text == null) {
      return field + ":patterns()";
    }
    return "%s:after(%s)".formatted(field, Expr.Text.quote(text))
        + (stops == null ? "" : ".until(" + Expr.Text.quote(stops) + ")")
        + (ignoreCase ? ".ignoreCase()" : "");
  }

  /**
   * A facet's keys in one segment: of many documents at once, or of one after another. Like
   * Lucene's doc values it moves only forward, and belongs to one thread.
   */
  public final class Segment {
    private final LeafReaderContext leaf;
    private final KeyFinder finder = finders.get();
    private @Nullable BinaryDocValues values;

    /** The documents that may have the text. Null until the first is asked for. */
    private @Nullable DocIdSetIterator candidates;

    private Segment(LeafReaderContext leaf) {
      this.leaf = leaf;
    }

    /**
     * Counts the keys of those documents in a set that are live. A key may be given to the counter
     * several times, and its counts add up.
     *
     * @param docs a bit for each document of the segment
     * @return false if the searcher's timeout fired first, so that the counts are partial
     */
    public boolean tally(IndexSearcher searcher, FixedBitSet docs, Counter counter)
        throws IOException {
      if (docs.length() != leaf.reader().maxDoc()) {
        throw new IllegalArgumentException(
            "the set has %s bits, but the segment has %s documents"
                .formatted(docs.length(), leaf.reader().maxDoc()));
      }
      BinaryDocValues all = FieldMark.values(leaf, field);
      Deadline deadline = new Deadline(searcher, searcher.getTimeout());
      return all == null
          || deadline.runOptional(
              () -> {
                new SegmentTally(finders.get(), deadline::spend, counter::add)
                    .count(all, docs, leaf.reader().getLiveDocs());
                return true;
              },
              false);
    }

    /**
     * Moves to a document, not before the current one, and tells whether it is live and has any
     * key.
     */
    public boolean advanceExact(int doc) throws IOException {
      if (candidates == null) {
        values = FieldMark.values(leaf, field);
        candidates = findCandidates();
      }
      finder.clear();
      Bits live = leaf.reader().getLiveDocs();
      if ((live == null || live.get(doc))
          && (candidates.docID() < doc ? candidates.advance(doc) : candidates.docID()) == doc
          && values != null
          && values.advanceExact(doc)) {
        finder.find(values);
      }
      return finder.count() > 0;
    }

    private DocIdSetIterator findCandidates() throws IOException {
      if (text == null || !(values instanceof SubstringDocValues)) {
        return DocIdSetIterator.all(leaf.reader().maxDoc());
      }
      SubstringQuery query = SubstringQuery.contains(field, text);
      IndexSearcher untimed = new IndexSearcher(ReaderUtil.getTopLevelContext(leaf));
      Scorer scorer =
          (ignoreCase ? query.ignoreCase() : query)
              .createWeight(untimed, ScoreMode.COMPLETE_NO_SCORES, 1)
              .scorer(leaf);
      TwoPhaseIterator twoPhase = scorer.twoPhaseIterator();
      return twoPhase == null ? scorer.iterator() : twoPhase.approximation();
    }

    /** Returns how many distinct keys the current document has. */
    public int count() {
      return finder.count();
    }

    /** Returns one of them in UTF-8, valid until the next move. */
    public BytesRef bytes(int index) {
      return finder.get(Objects.checkIndex(index, finder.count()));
    }
  }
}
