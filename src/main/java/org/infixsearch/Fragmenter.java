package org.infixsearch;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.infixsearch.SubstringHighlighter.Fragment;
import org.infixsearch.highlight.MarkedText;

/**
 * Cuts the marked values of one document into fragments, and chooses some of them. A fragment holds
 * as many marks as fit in {@code size} chars, with the room that is left shared between the text
 * before and after them. A mark is never cut.
 *
 * <p>A <em>word</em> is the text of a mark, in lower case. First each word that is not yet shown
 * gets the best fragment that has it, and then the best of the others fill up. Only those
 * candidates are kept, as a value may have millions of fragments.
 */
final class Fragmenter {
  /** Past this many words, a new one counts only if it is the first match of a pattern. */
  private static final int MAX_WORDS = 256;

  private record Candidate(Fragment fragment, Set<Word> words) {}

  private static final class Word {
    private Candidate best;
    private int fragments;

    /** Whether it is a pattern's first match. Else {@code [0-9]+} could crowd out the others. */
    private boolean isFirstMatch;

    Word(Candidate first) {
      best = first;
    }
  }

  private static final Comparator<Candidate> BEST_FIRST =
      Comparator.comparingInt((Candidate candidate) -> -candidate.words.size())
          .thenComparingInt(candidate -> -candidate.fragment.marks())
          .thenComparing(Candidate::fragment, Fragment.IN_ORDER);

  private static final Comparator<Word> MOST_WANTED_FIRST =
      Comparator.comparing((Word word) -> !word.isFirstMatch)
          .thenComparingInt(word -> -word.best.words.size())
          .thenComparingInt(word -> word.fragments);

  private final int size;
  private final int count;
  private final Map<String, Word> words = new LinkedHashMap<>();
  private final Queue<Candidate> worstFirst = new PriorityQueue<>(BEST_FIRST.reversed());

  Fragmenter(int size, int count) {
    this.size = size;
    this.count = count;
  }

  /** Takes the value of this index, and the starts of the patterns' first matches in it. */
  void add(int index, MarkedText value, NavigableSet<Integer> firstMatches) {
    int length = value.text().length();
    int floor = 0;
    int from = value.nextStart(0);
    while (from < length) {
      int marks = 0;
      int to;
      int next = from;
      do {
        marks++;
        to = value.end(next);
        next = value.nextStart(to);
      } while (next < length && value.end(next) - from <= size);

      int room = Math.max(0, size - (to - from));
      int after = Math.min(next - to, room - Math.min(from - floor, room / 2));
      int before = Math.min(from - floor, room - after);
      floor = cut(value, to + after, to);
      Span span = new Span(index, cut(value, from - before, from), floor);
      offer(value, new Candidate(new Fragment(value, span, marks), new HashSet<>()), firstMatches);
      from = next;
    }
  }

  private void offer(MarkedText value, Candidate candidate, NavigableSet<Integer> firstMatches) {
    Span span = candidate.fragment.span();
    for (int at = value.nextStart(span.start()), end; at < span.end(); at = value.nextStart(end)) {
      end = value.end(at);
      Integer match = firstMatches.ceiling(at);
      boolean isFirstMatch = match != null && match < end;
      String text = value.text().substring(at, end).toLowerCase(Locale.ROOT);
      if (isFirstMatch || words.size() < MAX_WORDS || words.containsKey(text)) {
        Word word = words.computeIfAbsent(text, unseen -> new Word(candidate));
        word.isFirstMatch |= isFirstMatch;
        candidate.words.add(word);
      }
    }
    for (Word word : candidate.words) {
      word.fragments++;
      word.best = BEST_FIRST.compare(candidate, word.best) < 0 ? candidate : word.best;
    }
    worstFirst.add(candidate);
    if (worstFirst.size() > count) {
      worstFirst.remove();
    }
  }

  /** Returns the chosen fragments of the values that were added, the best first. */
  List<Fragment> fragments() {
    Set<Fragment> chosen = new LinkedHashSet<>();
    Set<Word> shown = new HashSet<>();
    for (Word word : words.values().stream().sorted(MOST_WANTED_FIRST).toList()) {
      if (!shown.contains(word)) {
        chosen.add(word.best.fragment);
        shown.addAll(word.best.words);
      }
    }
    worstFirst.stream().sorted(BEST_FIRST).forEach(candidate -> chosen.add(candidate.fragment));
    return chosen.stream().limit(count).toList();
  }

  /**
   * Moves a cut from {@code wanted} towards {@code limit} until it is at the edge of a word. If
   * there is none, it only avoids splitting a character.
   */
  static int cut(MarkedText value, int wanted, int limit) {
    String text = value.text();
    if (wanted == 0 || wanted == text.length()) {
      return wanted;
    }
    int step = Integer.signum(limit - wanted);
    for (int at = wanted; at != limit; at += step) {
      char outside = text.charAt(step > 0 ? at - 1 : at);
      char inside = text.charAt(step > 0 ? at : at - 1);
      if (Character.isWhitespace(outside)
          && !Character.isWhitespace(inside)
          && value.boundaries().get(at)) {
        return at;
      }
    }
    return step > 0
        ? value.boundaries().nextSetBit(wanted)
        : value.boundaries().previousSetBit(wanted);
  }
}
