package org.infixsearch.pattern.automata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IntsRef;
import org.infixsearch.primitives.IntList;
import org.infixsearch.text.Slots;

/**
 * Runs a pattern's {@link Dfa} over a shape, and so over all of its entries at once. A shape is the
 * text of some lines, its entries, with a slot wherever their numbers or ids differ; see {@link
 * Slots}. For use by one thread.
 *
 * <p>After a slot, the entries may be in different states of the DFA. So a state here is the
 * <em>set</em> of the states in which entries can be that have not matched yet, and a flag that
 * tells whether any can have matched. If the set becomes empty, all entries match. If the flag is
 * still clear at the end, none does.
 *
 * <p>Sets are bounded in size and number. Past a bound the state is {@link #UNKNOWN}, and the
 * shape's entries have to be read.
 *
 * @lucene.internal
 */
public final class ShapeAutomaton {
  /** The lowest bit of a state, which is set if some entries may have matched. */
  private static final int MAY_MATCH = 1;

  // The other bits are the number of a set. A set of one state of the DFA has that state's number.
  private static final int SET_SHIFT = 1;
  private static final int FIRST_LARGE_SET = Dfa.MAX_STATE;

  /** The state in which every entry has matched: its set is empty. */
  private static final int ALL_MATCH = FIRST_LARGE_SET << SET_SHIFT | MAY_MATCH;

  /** The state after giving up. */
  private static final int UNKNOWN = -1;

  private static final int MAX_SET_SIZE = 64;
  private static final int MAX_SETS = 1 << 12;

  /** The heap for a set, beside its members. */
  private static final int SET_OVERHEAD = 128;

  /** About how many nanoseconds it takes to move one member of a set past one character. */
  private static final int WORK_PER_STEP = 5;

  private final Dfa dfa;
  private final ResourceMeter meter;

  /** The sets of other sizes than one, by their number less {@link #FIRST_LARGE_SET}. */
  private final List<int[]> sets = new ArrayList<>();

  private final Map<IntsRef, Integer> numbers = new HashMap<>();

  /** Where a slot leads, or a byte from a set of several states. */
  private final TransitionCache transitions;

  /** Takes a DFA that searches, and is its own: nothing else may empty that one's table. */
  public ShapeAutomaton(Dfa dfa, ResourceMeter meter) {
    this.dfa = dfa;
    this.meter = meter;
    transitions = new TransitionCache(meter);
    sets.add(new int[0]);
  }

  /** Returns the state before a shape. */
  public int start() {
    return dfa.start() << SET_SHIFT;
  }

  /** Tells whether nothing that follows can change a state. */
  public static boolean isFinal(int state) {
    return state == ALL_MATCH || state == UNKNOWN;
  }

  /** Returns the verdict on a shape that has led to this state. */
  public static Verdict verdict(int state) {
    return state == ALL_MATCH
        ? Verdict.ALL
        : (state & MAY_MATCH) == 0 ? Verdict.NONE : Verdict.UNKNOWN;
  }

  /** Returns the state after a piece of a shape. */
  public int run(int from, BytesRef piece) {
    meter.spend(piece.length);
    byte[] bytes = piece.bytes;
    int end = piece.offset + piece.length;
    int state = from;
    for (int at = piece.offset; at < end && !isFinal(state); ) {
      int set = state >> SET_SHIFT;
      int next;
      if (bytes[at] == Slots.MARK) {
        next = step(set, Slots.read(bytes, at));
        at += Slots.BYTES;
      } else if (set >= FIRST_LARGE_SET) {
        next = step(set, bytes[at++] & 0xFF);
      } else {
        // Most bytes do not change the state, so the CPU can overlap these independent lookups.
        do {
          next = dfa.step(set, bytes[at++]);
        } while (next == set && at < end && bytes[at] != Slots.MARK);
        next =
            next == ByteMachine.OVERFLOW
                ? UNKNOWN
                : dfa.accepts(next) ? ALL_MATCH : next << SET_SHIFT;
      }
      state = next | (state & MAY_MATCH);
    }
    return state;
  }

  /** Returns the state to which a set goes on a byte or a slot. */
  private int step(int set, int symbol) {
    int known = transitions.get(set, symbol);
    if (known == TransitionCache.MISSING) {
      known = learn(set, symbol);
      transitions.put(set, symbol, known);
    }
    return known;
  }

  private int learn(int set, int symbol) {
    IntList reached = new IntList();
    if ((byte) symbol != Slots.MARK) {
      follow(set, (byte) symbol, reached);
    } else if (Slots.maxLength(symbol) > 1) {
      return repeat(set, symbol);
    } else {
      for (byte next = '0'; next <= 'z'; next++) {
        if (Slots.allows(symbol, next)) {
          follow(set, next, reached);
        }
      }
    }
    return stateOf(reached, 0);
  }

  /** Adds the states of the DFA to which the members of a set go. */
  private void follow(int set, byte next, IntList reached) {
    int[] members = members(set);
    meter.spend((long) WORK_PER_STEP * members.length);
    for (int member : members) {
      int target = dfa.step(member, next);
      if (reached.isEmpty() || reached.get(reached.size() - 1) != target) {
        reached.add(target);
      }
    }
  }

  /** Goes through a slot one character at a time, and joins the sets of the lengths it may have. */
  private int repeat(int from, int slot) {
    IntList reached = new IntList();
    int flag = 0;
    boolean settled = false;
    for (int length = 1, set = from; length <= Slots.maxLength(slot) && !settled; length++) {
      int state = step(set, Slots.oneCharacterOf(slot));
      if (state == UNKNOWN) {
        return UNKNOWN;
      }
      flag |= state & MAY_MATCH;
      settled = state >> SET_SHIFT == set;
      set = state >> SET_SHIFT;
      if (length >= Slots.minLength(slot) || settled) {
        reached.addAll(members(set));
      }
    }
    return stateOf(reached, flag);
  }

  private int[] members(int set) {
    return set < FIRST_LARGE_SET ? new int[] {set} : sets.get(set - FIRST_LARGE_SET);
  }

  /** Returns the state for some results of the DFA, which may come in any order and repeat. */
  private int stateOf(IntList reached, int earlierFlag) {
    int[] members = reached.toArray();
    Arrays.sort(members);
    int flag = earlierFlag;
    int size = 0;
    for (int member : members) {
      if (member == ByteMachine.OVERFLOW) {
        return UNKNOWN;
      } else if (dfa.accepts(member)) {
        flag = MAY_MATCH;
      } else if (size == 0 || members[size - 1] != member) {
        members[size++] = member;
      }
    }
    if (size == 0) {
      return ALL_MATCH;
    }
    int set = size == 1 ? members[0] : number(Arrays.copyOf(members, size));
    return set == UNKNOWN ? UNKNOWN : set << SET_SHIFT | flag;
  }

  private int number(int[] members) {
    IntsRef key = new IntsRef(members, 0, members.length);
    Integer known = numbers.get(key);
    if (known != null) {
      return known;
    }
    if (members.length > MAX_SET_SIZE
        || sets.size() == MAX_SETS
        || !meter.tryHold(SET_OVERHEAD + (long) Integer.BYTES * members.length)) {
      return UNKNOWN;
    }
    int number = FIRST_LARGE_SET + sets.size();
    sets.add(members);
    numbers.put(key, number);
    return number;
  }
}
