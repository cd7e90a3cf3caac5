package org.infixsearch.pattern.automata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IntsRef;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Contexts;
import org.infixsearch.pattern.expression.Utf8;
import org.infixsearch.primitives.IntList;
import org.infixsearch.text.Framing;
import org.jspecify.annotations.Nullable;

/**
 * A lazy DFA: runs an {@link Nfa} over framed UTF-8 with one table lookup per byte, and builds each
 * DFA state when the text first reaches it. The table is bounded, so a pattern whose full DFA would
 * be huge costs more time but no more memory. For use by one thread.
 *
 * <p>A state is a set of the NFA's states and, in the middle of a character, the bits read of it so
 * far. Those bits are dropped as soon as the remaining bytes cannot affect the transition;
 * otherwise every lead byte would create new states.
 *
 * <p>An anchor or a boundary is tested against the character before it at once. If it also depends
 * on the next one, it waits in the state until that is read. So a walk that starts with a boundary
 * starts one character early.
 *
 * @lucene.internal
 */
public final class Dfa implements ByteMachine {
  private static final int MIN_MEMORY = 1 << 20;

  private static final int MAX_MEMORY = 32 << 20;

  /** With that much memory, the number of every state is under this. */
  static final int MAX_STATE = 1 << 24;

  private static final int MEMORY_PER_NFA_STATE = 256;
  private static final int STATE_OVERHEAD = 128;

  /**
   * A transition not yet worked out. Row 0 of the table is reserved, so no state has this number.
   */
  private static final int UNKNOWN = 0;

  /** The rows of the table before those of real states: {@link #UNKNOWN} and {@link #accepting}. */
  private static final int RESERVED_ROWS = 2;

  /** One character of each kind that a boundary can tell apart. */
  private static final String EACH_KIND = "a \n";

  private final Nfa nfa;
  private final boolean searching;
  private final @Nullable Opening opening;
  private final ResourceMeter meter;
  private final ByteClasses classes;
  private final StateSet reached;

  private final long maxMemory;

  /** Where a match leads. When {@link #searching}, that is a row which leads only to itself. */
  private final int accepting;

  /**
   * The NFA's start states that read a character. When {@link #searching}, every DFA state includes
   * them implicitly.
   */
  private final int[] initial;

  /** Its other start states, which are entered after a character, once their context is known. */
  private final IntList initialBoundaries = new IntList();

  /** In the states up to this one, a search has read nothing of a match. */
  private int lastIdle;

  private final Map<State, Integer> numbers = new HashMap<>();
  private final List<State> states = new ArrayList<>();

  /**
   * The transition table, with a row per state and a column per byte class. A state's number is the
   * offset of its row.
   */
  private int[] table = new int[0];

  private long memory;

  /** The most {@link #memory} that the meter has allowed. */
  private long allowedMemory;

  /**
   * What a state's number stands for.
   *
   * @param nfaStates the NFA's states, sorted
   * @param contexts the {@link Contexts} that follow the last character, or 0 if no boundary waits
   * @param matchesIfLast whether the last character is a line break, and there is a match if the
   *     value ends after it
   * @param missing how many bytes of a character are still to come
   * @param bits what was read of that character, or -1 if {@code nfaStates} have already advanced
   *     past it
   * @param length the bytes in that character, if its bits are kept
   */
  private record State(
      IntsRef nfaStates, int contexts, boolean matchesIfLast, int missing, int bits, int length) {
    State inCharacter(int nowMissing, int nowRead, int bytes) {
      return new State(nfaStates, contexts, false, nowMissing, nowRead, bytes);
    }
  }

  /**
   * Makes an automaton that has no states yet but its start.
   *
   * @param searching whether a match may start anywhere, as a check needs, or only at the first
   *     byte, as a walk does
   * @param opening what every match has at its start or after one character, to which a search can
   *     skip
   * @param meter charged for the time and memory that new states take
   */
  public Dfa(Nfa nfa, boolean searching, @Nullable Opening opening, ResourceMeter meter) {
    this.nfa = nfa;
    this.searching = searching;
    this.opening = opening;
    this.meter = meter;
    meter.spend((long) Nfa.WORK_PER_STATE * nfa.size());
    classes = new ByteClasses(nfa.distinctSets());
    accepting = searching ? classes.count() : ACCEPT;
    maxMemory = Math.clamp((long) MEMORY_PER_NFA_STATE * nfa.size(), MIN_MEMORY, MAX_MEMORY);
    reached = new StateSet(nfa);
    reached.add(nfa.start, Contexts.ALL);
    IntList reading = new IntList();
    for (int state : reached.toArray()) {
      (nfa.kind(state) == Nfa.CHARS ? reading : initialBoundaries).add(state);
    }
    if (reached.accepts()) {
      initialBoundaries.add(Nfa.ACCEPTING_STATE);
    }
    initial = reading.toArray();
    Arrays.sort(initial);
    reset();
  }

  private void reset() {
    numbers.clear();
    states.clear();
    Arrays.fill(table, UNKNOWN);
    memory = 0;
    int[] listed = searching ? new int[0] : initial;
    lastIdle = number(new State(new IntsRef(listed, 0, listed.length), 0, false, 0, -1, 0));
    Arrays.fill(table, classes.count(), start(), accepting);
    for (int i = 0;
        opening != null && !initialBoundaries.isEmpty() && i < EACH_KIND.length();
        i++) {
      int contexts = nfa.after(EACH_KIND.charAt(i));
      advance(states.getFirst(), listed, 0, contexts);
      lastIdle = Math.max(lastIdle, numberOfReached(contexts, false, 0));
    }
  }

  @Override
  public int start() {
    return RESERVED_ROWS * classes.count();
  }

  /** Tells whether any value matches. Each is framed: it lies between a start and an end byte. */
  public boolean matches(BytesRef values) {
    byte[] bytes = values.bytes;
    int end = values.offset + values.length;
    int state = start();
    for (int at = values.offset; at < end; at++) {
      if (opening != null && state <= lastIdle) {
        int found = opening.indexIn(bytes, at, end);
        if (found < 0) {
          return false;
        }
        // Go back to the start of the character before, which a word boundary has to see.
        int before = Math.max(at, found - 1);
        while (before > at && Utf8.isTrail(bytes[before])) {
          before--;
        }
        at = before;
      }
      int next = table[state + classes.of(bytes[at])];
      // Most bytes do not change the state, so the CPU can overlap these independent lookups.
      while (next == state && at + 1 < end) {
        next = table[state + classes.of(bytes[++at])];
      }
      if (next == UNKNOWN) {
        next = learn(state, bytes[at], true);
      }
      if (next == accepting) {
        return true;
      }
      state = next;
    }
    return false;
  }

  /** Tells whether a search in this state has passed a match. */
  boolean accepts(int state) {
    return state == accepting;
  }

  @Override
  public int step(int state, byte next) {
    int known = table[state + classes.of(next)];
    return known == UNKNOWN ? learn(state, next, false) : known;
  }

  private int learn(int number, byte next, boolean mayReset) {
    State state = states.get(number / classes.count() - RESERVED_ROWS);
    meter.spend(
        Nfa.WORK_PER_STATE * (1L + state.nfaStates.length + (searching ? initial.length : 0)));
    int from = number;
    if (!hasRoom()) {
      if (!mayReset) {
        return OVERFLOW; // The caller keeps the numbers of states.
      }
      reset();
      from = number(state);
    }
    int to = follow(state, next);
    table[from + classes.of(next)] = to;
    return to;
  }

  private boolean hasRoom() {
    if (memory > allowedMemory && memory <= maxMemory && meter.tryHold(memory - allowedMemory)) {
      allowedMemory = memory;
    }
    return memory <= allowedMemory;
  }

  private int follow(State state, byte next) {
    if (next == Framing.END) {
      passBoundaries(active(state), state.contexts & Contexts.AT_END);
      return reached.accepts() || state.matchesIfLast ? accepting : failure();
    }
    if (next == Framing.START) {
      advance(state, new int[0], 0, Contexts.AT_START);
      return numberOfReached(Contexts.AT_START, false, 0);
    }
    if (state.missing == 0) {
      int length = Utf8.sequenceLength(next);
      return length == 0 ? failure() : read(state, Utf8.leadBits(next, length), length - 1, length);
    }
    if (!Utf8.isTrail(next)) {
      return failure();
    }
    return state.bits < 0
        ? number(state.inCharacter(state.missing - 1, -1, 0))
        : read(state, Utf8.append(state.bits, next), state.missing - 1, state.length);
  }

  private int failure() {
    return searching ? start() : REJECT;
  }

  /** Reads a character of which the last {@code missing} bytes are not known yet. */
  private int read(State state, int bits, int missing, int length) {
    int unknownBits = missing * Utf8.TRAIL_BITS;
    // Clamp to Unicode, or lead byte 0xF4 would behave unlike the other bytes of its class.
    int first = Math.clamp(bits << unknownBits, Utf8.smallest(length), Character.MAX_CODE_POINT);
    int last = Math.clamp(((bits + 1L) << unknownBits) - 1, first, Character.MAX_CODE_POINT);
    boolean matchesIfLast = first == '\n' && matchesWithFinalLineBreak(state);
    int[] active = passBoundaries(active(state), state.contexts & nfa.before(first, false));
    boolean decided = nfa.wordChars().isUniform(first, last);
    if (decided && reached.accepts()) {
      return accepting;
    }
    for (int i = 0; decided && first < last && i < active.length; i++) {
      decided = nfa.set(active[i]).isUniform(first, last);
    }
    if (!decided) {
      return number(state.inCharacter(missing, bits, length));
    }
    advance(state, active, first, nfa.after(first));
    return numberOfReached(nfa.after(first), matchesIfLast, missing);
  }

  /** Perl's {@code $} holds before a line break only if that turns out to end the value. */
  private boolean matchesWithFinalLineBreak(State state) {
    if (state.contexts == 0 || !nfa.distinctSets().contains(CharSet.LINE_BREAK)) {
      return false;
    }
    int[] active = passBoundaries(active(state), state.contexts & nfa.before('\n', true));
    boolean matchesBefore = reached.accepts();
    advance(state, active, '\n', Contexts.AFTER_LINE_BREAK & Contexts.AT_END);
    return matchesBefore || reached.accepts();
  }

  /** Returns some NFA states, after the boundaries among them were tested in a context, if any. */
  private int[] passBoundaries(int[] active, int context) {
    reached.clear();
    for (int i = 0; context != 0 && i < active.length; i++) {
      reached.add(active[i], context);
    }
    return context == 0 ? active : reached.toArray();
  }

  /** Moves the {@code active} NFA states of a state past a character, into {@link #reached}. */
  private void advance(State state, int[] active, int c, int contexts) {
    reached.clear();
    for (int nfaState : active) {
      if (nfa.set(nfaState).contains(c)) {
        reached.add(nfa.next(nfaState), contexts);
      }
    }
    boolean mayStart = searching || state.nfaStates.equals(states.getFirst().nfaStates);
    for (int i = 0; mayStart && i < initialBoundaries.size(); i++) {
      reached.add(initialBoundaries.get(i), contexts);
    }
  }

  private int[] active(State state) {
    int[] listed = state.nfaStates.ints;
    if (!searching) {
      return listed;
    }
    int[] all = Arrays.copyOf(listed, listed.length + initial.length);
    System.arraycopy(initial, 0, all, listed.length, initial.length);
    return all;
  }

  private int numberOfReached(int contexts, boolean matchesIfLast, int missing) {
    if (reached.accepts()) {
      return accepting;
    }
    if (!searching && reached.size() == 0 && !matchesIfLast) {
      return REJECT;
    }
    int[] sorted = reached.toArray();
    Arrays.sort(sorted);
    int kept = 0;
    for (int nfaState : sorted) {
      kept = nfa.kind(nfaState) == Nfa.BOUNDARY ? contexts : kept;
    }
    return number(
        new State(new IntsRef(sorted, 0, sorted.length), kept, matchesIfLast, missing, -1, 0));
  }

  private int number(State state) {
    Integer known = numbers.get(state);
    if (known != null) {
      return known;
    }
    int number = (RESERVED_ROWS + states.size()) * classes.count();
    states.add(state);
    numbers.put(state, number);
    if (table.length < number + classes.count()) {
      table = ArrayUtil.grow(table, Math.max(number + classes.count(), number * 3 / 2));
    }
    // The table grows by half, so a row takes up to six bytes a class.
    memory += STATE_OVERHEAD + 6L * classes.count() + (long) Integer.BYTES * state.nfaStates.length;
    return number;
  }
}
