package org.infixsearch.rank;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.ExprFactory;
import org.infixsearch.pattern.plan.Lookup;
import org.infixsearch.pattern.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * The order of a pattern's hits, and their scores. Safe for use by many threads.
 *
 * <p>A <em>tier</em> is a number of edits and a {@link Place}. Each has a plan that matches the
 * values of that tier and of all better ones, so the last has the pattern's own. For {@code berg}:
 *
 * <pre>
 * tier  points  pattern
 *    0       4  ^berg$
 *    1       3  ^berg
 *    2       2  (^|separator)berg
 *    3       1  berg
 * </pre>
 *
 * <p>A score is the tier's points and a fraction that falls with the value's length.
 *
 * @lucene.internal
 */
public final class Ranking {
  /** Scores are under 16, where a float has 20 bits after the point. */
  private static final int FRACTION_STEPS = 1 << 20;

  /** Values of this many bytes or more have the same fraction. */
  private static final int LONGEST_RANKED = FRACTION_STEPS / 2 - 1;

  /** The length at which the curved half of the fraction has fallen to half. */
  private static final int HALF_LENGTH = 16;

  private static final Place[] PLACES = Place.values();

  private record Tier(int edits, Place place, int points, Expr pattern) {}

  private final List<Tier> tiers = new ArrayList<>();
  private final Plan plan;
  private final int maxEdits;

  /**
   * The plans of the tiers, each made when it is first needed. A search with few hits needs none.
   */
  private final AtomicReferenceArray<@Nullable Plan> plans;

  /** Makes the ranking of a plan's hits. */
  public Ranking(Plan plan) {
    this.plan = plan;
    maxEdits = editsIn(plan.pattern());
    Expr closer = ExprFactory.NOTHING;
    for (int edits = 0; edits <= maxEdits; edits++) {
      Expr anywhere = edits == maxEdits ? plan.pattern() : withEdits(plan.pattern(), edits);
      for (Place place : PLACES) {
        int points = (maxEdits - edits + 1) * PLACES.length - place.rank();
        Expr restricted = place.restrict(anywhere);
        if (restricted.equals(anywhere)) {
          tiers.add(new Tier(edits, place, points, anywhere));
          break; // No value is left for the worse places.
        }
        Expr orCloser = edits == 0 ? restricted : ExprFactory.choice(List.of(closer, restricted));
        tiers.add(new Tier(edits, place, points, orCloser));
      }
      closer = anywhere;
    }
    plans = new AtomicReferenceArray<>(tiers.size());
    plans.set(tiers.size() - 1, plan);
  }

  /** Returns how many edits a pattern allows. A normalizer may have made several of its text. */
  private static int editsIn(Expr pattern) {
    return switch (pattern) {
      case Expr.Near near -> near.edits();
      case Expr.Sequence(List<Expr> items) -> mostEditsIn(items);
      case Expr.Choice(List<Expr> branches) -> mostEditsIn(branches);
      default -> 0;
    };
  }

  private static int mostEditsIn(List<Expr> parts) {
    return parts.stream().mapToInt(Ranking::editsIn).max().orElse(0);
  }

  private static Expr withEdits(Expr pattern, int edits) {
    return switch (pattern) {
      case Expr.Near near -> near.withEdits(edits);
      case Expr.Sequence(List<Expr> items) ->
          ExprFactory.sequence(items.stream().map(item -> withEdits(item, edits)).toList());
      case Expr.Choice(List<Expr> branches) ->
          ExprFactory.choice(branches.stream().map(branch -> withEdits(branch, edits)).toList());
      default -> pattern;
    };
  }

  /** Returns the index of the worst tier, whose plan matches every hit. */
  int lastTier() {
    return tiers.size() - 1;
  }

  /** Returns the plan for the values of a tier and of all better ones. */
  Plan plan(int tier) {
    Plan made = plans.get(tier);
    if (made == null) {
      made = new Plan(tiers.get(tier).pattern, plan.ignoresCase());
      plans.set(tier, made);
    }
    return made;
  }

  /** Returns the text if the pattern is just that. The tiers are then the four places, in order. */
  Lookup.@Nullable Literal literal() {
    return plan.pattern() instanceof Expr.Text(String text) && !text.isEmpty()
        ? plan.literalsInOrder().getFirst()
        : null;
  }

  /**
   * Returns the score of a value. Half of the fraction falls in a straight line, so that each byte
   * counts in a float. The other half falls steeply at first, so that the lengths of short values
   * still count when scores are added or boosted.
   */
  float score(int tier, int length) {
    int counted = Math.min(length, LONGEST_RANKED);
    int line = LONGEST_RANKED - counted;
    int curve = FRACTION_STEPS / 2 * HALF_LENGTH / (HALF_LENGTH + counted);
    return tiers.get(tier).points + (float) (line + curve) / FRACTION_STEPS;
  }

  /** Returns the worst grade whose boosted score is {@code minScore} or more, or null if none. */
  @Nullable Grade worstGradeFor(float minScore, float boost) {
    int tier = lastTier();
    while (tier >= 0 && boost * score(tier, 0) < minScore) {
      tier--;
    }
    if (tier < 0) {
      return null;
    }
    int enough = 0;
    for (int tooLong = LONGEST_RANKED + 1; tooLong - enough > 1; ) {
      int middle = (enough + tooLong) >>> 1;
      if (boost * score(tier, middle) < minScore) {
        tooLong = middle;
      } else {
        enough = middle;
      }
    }
    return new Grade(tier, enough == LONGEST_RANKED ? Integer.MAX_VALUE : enough);
  }

  /** Says in words what a grade stands for. */
  String describe(Grade grade) {
    Tier tier = tiers.get(grade.tier());
    String edits = maxEdits == 0 ? "" : "takes " + count(tier.edits, "edit") + " and ";
    return "the best match "
        + edits
        + "is "
        + tier.place.description()
        + ", and the value has "
        + count(grade.length(), "byte");
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Returns about how much heap the plans of all tiers take while one thread runs them. */
  public long memory() {
    return IntStream.range(0, tiers.size()).mapToLong(tier -> plan(tier).memory()).sum();
  }
}
