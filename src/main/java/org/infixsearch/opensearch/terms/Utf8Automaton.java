package org.infixsearch.opensearch.terms;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.apache.lucene.util.automaton.Operations;

/** Turns an automaton over UTF-8, as terms are given, back into one over code points. */
final class Utf8Automaton {
  // By the number of bytes that follow the first: the range of that byte, and the least code point.
  private static final int[] FIRST_LEAD = {0x00, 0xC0, 0xE0, 0xF0};
  private static final int[] LEADS = {0x80, 0x20, 0x10, 0x08};
  private static final int[] LEAST = {0, 0x80, 0x800, 0x10000};

  private static final int CONTINUATION = 0x80;
  private static final int CONTINUATION_BITS = 6;

  /** The numbers from {@code min} to {@code max}, whose bytes all lead to one state. */
  private record Range(int min, int max, int target) {}

  private final ByteRunAutomaton bytes;
  private final Map<List<Integer>, List<Range>> continuations = new HashMap<>();

  private Utf8Automaton(ByteRunAutomaton bytes) {
    this.bytes = bytes;
  }

  static Automaton decode(ByteRunAutomaton bytes) {
    Utf8Automaton decoder = new Utf8Automaton(bytes);
    Automaton.Builder decoded = new Automaton.Builder();
    for (int state = 0; state < bytes.getSize(); state++) {
      decoded.setAccept(decoded.createState(), bytes.isAccept(state));
      for (int more = 0; more < LEADS.length; more++) {
        for (Range range : decoder.ranges(state, FIRST_LEAD[more], LEADS[more], more)) {
          int min = Math.max(range.min, LEAST[more]);
          int max = Math.min(range.max, Character.MAX_CODE_POINT);
          if (min <= max) {
            decoded.addTransition(state, range.target, min, max);
          }
        }
      }
    }
    return Operations.removeDeadStates(decoded.finish());
  }

  /** Reads one of {@code count} bytes from {@code first} on, and then {@code more} bytes. */
  private List<Range> ranges(int state, int first, int count, int more) {
    List<Range> ranges = new ArrayList<>();
    for (int bits = 0; bits < count; bits++) {
      int next = bytes.step(state, first + bits);
      int high = bits << (CONTINUATION_BITS * more);
      for (Range low : next < 0 ? List.<Range>of() : continuations(next, more)) {
        Range last = ranges.isEmpty() ? null : ranges.getLast();
        boolean joins = last != null && last.target == low.target && last.max + 1 == high + low.min;
        int min = joins ? ranges.removeLast().min : high + low.min;
        ranges.add(new Range(min, high + low.max, low.target));
      }
    }
    return ranges;
  }

  private List<Range> continuations(int state, int count) {
    if (count == 0) {
      return List.of(new Range(0, 0, state));
    }
    List<Range> known = continuations.get(List.of(state, count));
    if (known == null) {
      known = ranges(state, CONTINUATION, 1 << CONTINUATION_BITS, count - 1);
      continuations.put(List.of(state, count), known);
    }
    return known;
  }
}
