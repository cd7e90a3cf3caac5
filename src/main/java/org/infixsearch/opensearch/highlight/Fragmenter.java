package org.infixsearch.opensearch.highlight;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.search.highlight.Encoder;
import org.infixsearch.opensearch.highlight.MarkedText.Mark;
import org.opensearch.search.fetch.subphase.highlight.HighlightUtils.Encoders;
import org.opensearch.search.fetch.subphase.highlight.SearchHighlightContext.FieldOptions;

/**
 * Cuts marked values into the fragments of a highlight, and writes them with their tags.
 *
 * <p>A fragment holds as many marks as fit in {@code size} characters, with the room that is left
 * shared between the text before and after them. A mark is never cut.
 *
 * @param count how many fragments to keep: those with the most marks
 * @param bestFirst whether to return them in that order, and not in the order of the text
 * @param noMatchSize how much of the first value to return if nothing is marked
 * @param maxOffset where in a value to stop marking
 */
record Fragmenter(
    String preTag,
    String postTag,
    Encoder encoder,
    int size,
    int count,
    boolean bestFirst,
    int noMatchSize,
    int maxOffset) {

  private record Fragment(int position, String text, int start, int end, List<Mark> marks) {}

  static Fragmenter of(FieldOptions options) {
    boolean wholeValues = options.numberOfFragments() <= 0;
    return new Fragmenter(
        options.preTags()[0],
        options.postTags()[0],
        "html".equals(options.encoder()) ? Encoders.HTML : Encoders.DEFAULT,
        wholeValues || options.fragmentCharSize() <= 0
            ? Integer.MAX_VALUE
            : options.fragmentCharSize(),
        wholeValues ? Integer.MAX_VALUE : options.numberOfFragments(),
        options.scoreOrdered(),
        options.noMatchSize(),
        Objects.requireNonNullElse(options.maxAnalyzerOffset(), Integer.MAX_VALUE));
  }

  List<String> fragments(List<MarkedText> values) {
    List<Fragment> all = new ArrayList<>();
    for (MarkedText value : values) {
      cut(value.text(), value.marks().stream().filter(m -> m.start() < maxOffset).toList(), all);
    }
    if (all.isEmpty()) {
      return opening(values);
    }
    Comparator<Fragment> mostMarks = Comparator.comparingInt(fragment -> -fragment.marks.size());
    return all.stream()
        .sorted(mostMarks)
        .limit(count)
        .sorted(bestFirst ? mostMarks : Comparator.comparingInt(Fragment::position))
        .map(this::write)
        .toList();
  }

  private void cut(String text, List<Mark> marks, List<Fragment> fragments) {
    int floor = 0;
    int first = 0;
    while (first < marks.size()) {
      int from = marks.get(first).start();
      int next = first + 1;
      while (next < marks.size() && marks.get(next).end() - from <= size) {
        next++;
      }
      int to = marks.get(next - 1).end();
      int ceiling = next < marks.size() ? marks.get(next).start() : text.length();

      int room = Math.max(0, size - (to - from));
      int after = Math.min(ceiling - to, room - Math.min(from - floor, room / 2));
      int before = Math.min(from - floor, room - after);
      int start = boundary(text, from - before, from);
      int end = boundary(text, to + after, to);
      fragments.add(new Fragment(fragments.size(), text, start, end, marks.subList(first, next)));
      floor = end;
      first = next;
    }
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

  private String write(Fragment fragment) {
    StringBuilder out = new StringBuilder();
    int at = fragment.start;
    for (Mark mark : fragment.marks) {
      out.append(encode(fragment.text, at, mark.start()));
      out.append(preTag).append(encode(fragment.text, mark.start(), mark.end())).append(postTag);
      at = mark.end();
    }
    return out.append(encode(fragment.text, at, fragment.end)).toString();
  }

  private List<String> opening(List<MarkedText> values) {
    if (noMatchSize <= 0) {
      return List.of();
    }
    return values.stream()
        .map(MarkedText::text)
        .filter(text -> !text.isEmpty())
        .limit(1)
        .map(text -> encode(text, 0, boundary(text, Math.min(noMatchSize, text.length()), 0)))
        .toList();
  }

  private String encode(String text, int start, int end) {
    return encoder.encodeText(text.substring(start, end));
  }
}
