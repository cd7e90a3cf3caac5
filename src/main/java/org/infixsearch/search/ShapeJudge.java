package org.infixsearch.search;

import java.io.IOException;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.codec.shapes.ShapeReader;
import org.infixsearch.pattern.automata.ResourceMeter;
import org.infixsearch.pattern.automata.ShapeAutomaton;
import org.infixsearch.pattern.automata.TransitionCache;
import org.infixsearch.pattern.automata.Verdict;
import org.infixsearch.pattern.plan.LiteralJudge;
import org.infixsearch.pattern.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * Tells what a stored shape means for a plan. For use by one thread.
 *
 * <p>The plan's automaton runs from piece to piece. It mostly enters a piece in a state in which it
 * has entered it before, and then knows without reading in which state it leaves.
 *
 * <p>Most searches for literals in order meet so few shapes that building an automaton would be
 * most of their time. So a {@link LiteralJudge} reads whole shapes until that has cost as much. It
 * also has the last word on those that the automaton leaves in doubt.
 */
final class ShapeJudge {
  private final Plan plan;
  private final ResourceMeter meter;
  private final @Nullable LiteralJudge literals;
  private long costUntilAutomaton;
  private @Nullable ShapeAutomaton automaton;
  private TransitionCache pieces;

  /** The block of the last shape. One thread may take turns with several segments. */
  private @Nullable ShapeReader block;

  /** Is added to the numbers of that block's pieces, to tell them from those of earlier blocks. */
  private int base;

  ShapeJudge(Plan plan, ResourceMeter meter) {
    this.plan = plan;
    this.meter = meter;
    literals = plan.newLiteralJudge();
    costUntilAutomaton = literals == null ? 0 : plan.states() * Costs.SHAPE_AUTOMATON_STATE;
    pieces = new TransitionCache(meter);
  }

  Verdict judge(ShapeReader shapes, int shape) throws IOException {
    Verdict verdict = costUntilAutomaton > 0 ? Verdict.UNKNOWN : runAutomaton(shapes, shape);
    // Where case is ignored, the tree does not tell exactly which entries have a literal.
    if (verdict != Verdict.UNKNOWN
        || literals == null
        || (costUntilAutomaton <= 0 && plan.ignoresCase())) {
      return verdict;
    }
    BytesRef text = shapes.shape(shape);
    meter.spend(Costs.read(text.length));
    costUntilAutomaton -= Costs.read(text.length);
    return literals.judge(text);
  }

  private Verdict runAutomaton(ShapeReader shapes, int shape) throws IOException {
    if (automaton == null) {
      automaton = plan.newShapeAutomaton(meter);
    }
    if (shapes != block) {
      enter(shapes);
    }
    int state = automaton.start();
    int first = shapes.listStart(shape);
    int end = shapes.listEnd(shape, first);
    meter.spend((long) Costs.STEP * (end - first));
    for (int index = first; index < end && !ShapeAutomaton.isFinal(state); index++) {
      int piece = shapes.pieceAt(index);
      int next = pieces.get(state, base + piece);
      if (next == TransitionCache.MISSING) {
        next = automaton.run(state, shapes.piece(piece));
        pieces.put(state, base + piece, next);
      }
      state = next;
    }
    return ShapeAutomaton.verdict(state);
  }

  private void enter(ShapeReader shapes) {
    base += block == null ? 0 : block.pieceCount();
    block = shapes;
    if (base < 0) {
      base = 0;
      pieces = new TransitionCache(meter);
    }
  }
}
