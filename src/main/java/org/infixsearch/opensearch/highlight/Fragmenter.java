package org.infixsearch.opensearch.highlight;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.LongConsumer;
import org.apache.lucene.search.highlight.Encoder;
import org.jspecify.annotations.Nullable;
import org.opensearch.search.fetch.subphase.highlight.HighlightUtils.Encoders;
import org.opensearch.search.fetch.subphase.highlight.SearchHighlightContext.FieldOptions;

/**
 * Cuts the marked values of one document into the fragments of a highlight, and writes them with
 * their tags. It keeps only the best so far, and accounts for their heap.
 *
 * <p>A fragment holds as many marks as fit in {@code size} characters, with the room that is left
 * shared between the text before and after them. A mark is never cut.
 */
final class Fragmenter {
  /**
   * What a request asks of a highlight.
   *
   * @param count how many fragments to keep: those with the most marks
   * @param bestFirst whether to return them in that order, and not in the order of the text
   * @param noMatchSize how much of the first value to return if nothing is marked
   */
  record Options(
      String preTag,
      String postTag,
      boolean html,
      int size,
      int count,
      boolean bestFirst,
      int noMatchSize) {

    static Options of(FieldOptions options) {
      boolean wholeValues = options.numberOfFragments() <= 0;
      return new Options(
          options.preTags()[0],
          options.postTags()[0],
          "html".equals(options.encoder()),
          wholeValues || options.fragmentCharSize() <= 0
              ? Integer.MAX_VALUE
              : options.fragmentCharSize(),
          wholeValues ? Integer.MAX_VALUE : options.numberOfFragments(),
          options.scoreOrdered(),
          options.noMatchSize());
    }
  }

  private record Fragment(int position, int marks, String text) {}

  private static final Comparator<Fragment> IN_ORDER = Comparator.comparingInt(Fragment::position);
  private static final Comparator<Fragment> BEST_FIRST =
      Comparator.comparingInt(Fragment::marks).reversed().thenComparing(IN_ORDER);

  // A fragment is held as a string, as UTF-8, and in the response.
  private static final int BYTES_PER_CHAR = 4;
  private static final int BYTES_PER_FRAGMENT = 160;

  /** The most chars that escaping for HTML makes of one. */
  private static final int LONGEST_ENTITY = 6;

  private final Options options;
  private final Encoder encoder;
  private final LongConsumer heap;
  private final Queue<Fragment> worstFirst = new PriorityQueue<>(BEST_FIRST.reversed());
  private int position;
  private @Nullable String firstValue;

  /** Tells {@code heap}, which may throw, of bytes before they are taken and once they are free. */
  Fragmenter(Options options, LongConsumer heap) {
    this.options = options;
    this.heap = heap;
    encoder = options.html ? Encoders.HTML : Encoders.DEFAULT;
  }

  /** Takes the document's next value. */
  void add(MarkedText value) {
    String text = value.text();
    if (firstValue == null && !text.isEmpty()) {
      firstValue = text;
    }
    int floor = 0;
    int from = value.nextStart(0);
    while (from < text.length()) {
      int marks = 0;
      int to;
      int next = from;
      do {
        marks++;
        to = value.end(next);
        next = value.nextStart(to);
      } while (next < text.length() && value.end(next) - from <= options.size);

      int room = Math.max(0, options.size - (to - from));
      int after = Math.min(next - to, room - Math.min(from - floor, room / 2));
      int before = Math.min(from - floor, room - after);
      floor = boundary(text, to + after, to);
      offer(value, boundary(text, from - before, from), floor, marks);
      from = next;
    }
  }

  /** Returns the highlight of the values that were added. */
  List<String> fragments() {
    if (worstFirst.isEmpty() && firstValue != null && options.noMatchSize > 0) {
      int end = boundary(firstValue, Math.min(options.noMatchSize, firstValue.length()), 0);
      return List.of(encode(firstValue, 0, end));
    }
    return worstFirst.stream()
        .sorted(options.bestFirst ? BEST_FIRST : IN_ORDER)
        .map(Fragment::text)
        .toList();
  }

  private void offer(MarkedText value, int start, int end, int marks) {
    if (worstFirst.size() == options.count) {
      if (marks <= worstFirst.element().marks) {
        return;
      }
      heap.accept(-bytes(worstFirst.remove().text.length()));
    }
    long tags = marks * ((long) options.preTag.length() + options.postTag.length());
    long atMost = bytes((options.html ? LONGEST_ENTITY : 1L) * (end - start) + tags);
    heap.accept(atMost);
    String written = write(value, start, end);
    heap.accept(bytes(written.length()) - atMost);
    worstFirst.add(new Fragment(position++, marks, written));
  }

  private static long bytes(long chars) {
    return BYTES_PER_FRAGMENT + BYTES_PER_CHAR * chars;
  }

  /**
   * Moves a cut from {@code wanted} towards {@code limit} until it is at the edge of a word. If
   * there is none, it only avoids splitting a surrogate pair.
   */
  private static int boundary(String text, int wanted, int limit) {
    if (wanted == 0 || wanted == text.length()) {
      return wanted;
    }
    int step = Integer.signum(limit - wanted);
    for (int at = wanted; at != limit; at += step) {
      char outside = text.charAt(step > 0 ? at - 1 : at);
      char inside = text.charAt(step > 0 ? at : at - 1);
      if (Character.isWhitespace(outside) && !Character.isWhitespace(inside)) {
        return at;
      }
    }
    return Character.isLowSurrogate(text.charAt(wanted)) ? wanted + step : wanted;
  }

  private String write(MarkedText value, int start, int end) {
    String text = value.text();
    StringBuilder out = new StringBuilder();
    int at = start;
    for (int mark = value.nextStart(at); mark < end; mark = value.nextStart(at)) {
      out.append(encode(text, at, mark));
      at = value.end(mark);
      out.append(options.preTag).append(encode(text, mark, at)).append(options.postTag);
    }
    return out.append(encode(text, at, end)).toString();
  }

  private String encode(String text, int start, int end) {
    return encoder.encodeText(text.substring(start, end));
  }
}
