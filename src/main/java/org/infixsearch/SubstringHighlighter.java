package org.infixsearch;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.infixsearch.highlight.MarkedText;
import org.infixsearch.pattern.automata.SpanFinder;

/**
 * Marks what a query matches, in a text as the user wrote it. It needs no index, and is safe for
 * use by many threads.
 *
 * <pre>{@code
 * Query query = SubstringQuery.contains("name", "koln").normalize(accentFolder);
 * SubstringHighlighter.of("name", query).highlight("Köln Bonn").toHtml() // <b>Köln</b> Bonn
 * }</pre>
 *
 * <p>A mark never parts a letter from its combining marks, and matches that overlap are one mark.
 * Where a match in the normalized text cannot be mapped back exactly, the whole word is marked.
 */
public final class SubstringHighlighter {
  private record Pattern(SpanFinder finder, UnaryOperator<String> normalizer) {}

  private final List<Pattern> patterns;
  private final int limit;

  private SubstringHighlighter(
      Collection<SubstringQuery> queries,
      Function<SubstringQuery, UnaryOperator<String>> normalizers,
      int limit) {
    patterns =
        queries.stream()
            .map(query -> new Pattern(query.plan().spanFinder(), normalizers.apply(query)))
            .toList();
    this.limit = limit;
  }

  /**
   * Marks the matches of the substring queries on a field, each under its own normalizer. They may
   * be anywhere within {@code query}, except under {@code MUST_NOT}.
   */
  public static SubstringHighlighter of(String field, Query query) {
    List<SubstringQuery> queries = new ArrayList<>();
    query.visit(
        new QueryVisitor() {
          @Override
          public void visitLeaf(Query leaf) {
            if (leaf instanceof SubstringQuery ours && ours.getField().equals(field)) {
              queries.add(ours);
            }
          }
        });
    return new SubstringHighlighter(queries, ours -> ours.plan().normalizer(), Integer.MAX_VALUE);
  }

  /**
   * Marks the matches of some queries, for a caller that normalizes values itself.
   *
   * @param normalizer is given a query's field and a text, and returns the text as it is indexed
   * @param limit a match is marked only if it starts before this index of its value
   */
  public static SubstringHighlighter of(
      Collection<SubstringQuery> queries, BinaryOperator<String> normalizer, int limit) {
    return new SubstringHighlighter(
        queries, query -> text -> normalizer.apply(query.getField(), text), limit);
  }

  /** Returns all of a value, with its marks. */
  public Fragment highlight(String value) {
    return fragments(List.of(value), Integer.MAX_VALUE, 1).getFirst();
  }

  /**
   * Returns up to {@code count} parts of a document's values, the best first. Those that show a
   * word which is not yet shown are preferred, and then those with more marks. If nothing matches,
   * it returns the beginning of the first value, with no marks.
   *
   * <pre>{@code
   * highlighter.fragments(List.of(stackTrace), 100, 3).forEach(part -> out.println(part.toHtml()));
   * }</pre>
   *
   * @param size the most chars in a fragment, unless one mark is longer
   * @throws IllegalArgumentException if {@code size} or {@code count} is not positive
   */
  public List<Fragment> fragments(Iterable<String> values, int size, int count) {
    if (size <= 0 || count <= 0) {
      throw new IllegalArgumentException(
          "size and count must be positive, but are " + size + " and " + count);
    }
    Fragmenter fragmenter = new Fragmenter(size, count);
    List<Fragment> beginning = List.of();
    BitSet matched = new BitSet();
    int index = 0;
    for (String text : values) {
      MarkedText value = new MarkedText(text);
      NavigableSet<Integer> firstMatches = new TreeSet<>();
      for (int i = 0; i < patterns.size(); i++) {
        int first = value.mark(patterns.get(i).finder, patterns.get(i).normalizer, limit);
        if (first >= 0 && !matched.get(i)) {
          matched.set(i);
          firstMatches.add(first);
        }
      }
      if (index == 0) {
        int end = Fragmenter.cut(value, Math.min(size, text.length()), 0);
        beginning = List.of(new Fragment(value, new Span(0, 0, end), 0));
      }
      fragmenter.add(index++, value, firstMatches);
    }
    return matched.isEmpty() ? beginning : fragmenter.fragments();
  }

  /** A part of a value, with its marks. */
  public static final class Fragment {
    /** The order in which fragments stand in their document. */
    public static final Comparator<Fragment> IN_ORDER =
        Comparator.comparingInt((Fragment fragment) -> fragment.span.value())
            .thenComparingInt(fragment -> fragment.span.start());

    private final MarkedText value;
    private final Span span;
    private final int marks;

    Fragment(MarkedText value, Span span, int marks) {
      this.value = value;
      this.span = span;
      this.marks = marks;
    }

    /** Returns which part of which value this is. */
    public Span span() {
      return span;
    }

    /** Returns how many marks it has. */
    public int marks() {
      return marks;
    }

    /** Returns the text for the body of an HTML element: escaped, with each mark in bold. */
    public String toHtml() {
      return format(
          "<b>",
          "</b>",
          text -> text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"));
    }

    /**
     * Returns the text with tags around each mark. All but the tags goes through {@code escape}.
     */
    public String format(String preTag, String postTag, UnaryOperator<String> escape) {
      StringBuilder out = new StringBuilder();
      int at = span.start();
      for (int i = 0; i < marks; i++) {
        int mark = value.nextStart(at);
        out.append(escape.apply(value.text().substring(at, mark))).append(preTag);
        at = value.end(mark);
        out.append(escape.apply(value.text().substring(mark, at))).append(postTag);
      }
      return out.append(escape.apply(value.text().substring(at, span.end()))).toString();
    }
  }
}
