package org.infixsearch.rank;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.ExprFactory;
import org.infixsearch.pattern.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * The order of a pattern's hits, and their scores. Safe for use by many threads.
 *
 * <p>A score comes from the {@link Place} of the best match, and falls with the value's length.
 * Each edit that is allowed and not needed adds 4.
 *
 * <p>A <em>tier</em> is a number of edits and one of the first six places; tier 0 is the best. Each
 * has plans for the values of that tier and of all better ones, which {@link Tiers} spells out.
 *
 * @lucene.internal
 */
public final class Ranking {
  /** Scores are under 16, where a float has 20 bits after the point; a place spans half a point. */
  private static final int FRACTION_STEPS = 1 << 19;

  /** Values of this many bytes or more have the same fraction. */
  private static final int LONGEST_RANKED = FRACTION_STEPS / 2 - 1;

  /** The length at which the curved half of the fraction has fallen to half. */
  private static final int HALF_LENGTH = 16;

  private static final int POINTS_PER_EDIT = 4;

  private final Plan plan;
  private final @Nullable Ranking previous;
  private final int maxEdits;

  /** Two plans for each tier, each made when first needed. A search with few hits needs none. */
  private final AtomicReferenceArray<@Nullable Plan> plans;

  /**
   * Makes the ranking of a plan's hits.
   *
   * @param previous the plan for the word that was typed before, or null if there is none
   */
  public Ranking(Plan plan, @Nullable Plan previous) {
    this.plan = plan;
    this.previous = previous == null ? null : new Ranking(previous, null);
    maxEdits = editsIn(plan.pattern());
    plans = new AtomicReferenceArray<>(2 * (lastTier() + 1));
    plans.set(2 * lastTier(), plan);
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

  /** Returns the ranking of the word that was typed before, or null if there is none. */
  @Nullable Ranking previous() {
    return previous;
  }

  boolean ignoresCase() {
    return plan.ignoresCase();
  }

  /** Returns the index of the worst tier, whose plan matches every hit. */
  int lastTier() {
    return (maxEdits + 1) * Grade.TIERS_PER_EDIT - 1;
  }

  /** Tells whether the pattern is a plain text, other than the empty one. */
  boolean isText() {
    return plan.pattern() instanceof Expr.Text(String text) && !text.isEmpty();
  }

  /** Returns the plans for all matches without edits, for those within one edit, and so on. */
  List<Plan> plansByEdits() {
    return IntStream.rangeClosed(1, maxEdits + 1)
        .mapToObj(count -> surely(count * Grade.TIERS_PER_EDIT - 1))
        .toList();
  }

  /** Returns a plan that matches no value of a tier worse than this one. */
  Plan surely(int tier) {
    return planOf(tier, false);
  }

  /** Returns a plan that matches every value of this tier and of the better ones. */
  Plan possibly(int tier) {
    return planOf(tier, Grade.of(tier, 0).place().dependsOnWords());
  }

  private Plan planOf(int tier, boolean possibly) {
    int index = 2 * tier + (possibly ? 1 : 0);
    Plan made = plans.get(index);
    if (made == null) {
      Grade grade = Grade.of(tier, 0);
      Expr anywhere = withEdits(plan.pattern(), grade.edits());
      Expr pattern =
          possibly
              ? Tiers.possibly(anywhere, grade.place(), ignoresCase())
              : Tiers.surely(anywhere, grade.place());
      if (grade.edits() > 0 && !pattern.equals(anywhere)) {
        pattern = Tiers.either(withEdits(plan.pattern(), grade.edits() - 1), pattern);
      }
      if (isText() && grade.place().dependsOnWords()) {
        made = new Plan(pattern, grade.place() == Place.FIRST_WORD ? surely(tier + 1) : plan);
      } else {
        made = pattern.equals(plan.pattern()) ? plan : new Plan(pattern, ignoresCase());
      }
      plans.set(index, made);
    }
    return made;
  }

  /**
   * Returns the score of a value. Half of the fraction falls in a straight line, so that each byte
   * counts in a float. The other half falls steeply at first, so that the lengths of short values
   * still count when scores are added or boosted.
   */
  float score(Grade grade) {
    int counted = Math.min(grade.length(), LONGEST_RANKED);
    int line = LONGEST_RANKED - counted;
    int curve = FRACTION_STEPS / 2 * HALF_LENGTH / (HALF_LENGTH + counted);
    Place place = grade.place();
    float fraction = (place.high - place.low) * (line + curve) / FRACTION_STEPS;
    return POINTS_PER_EDIT * (maxEdits - grade.edits()) + place.low + fraction;
  }

  /** Returns the worst grade whose boosted score is {@code minScore} or more, or null if none. */
  @Nullable Grade worstGradeFor(float minScore, float boost) {
    int tier = lastTier();
    while (tier >= 0 && boost * score(Grade.of(tier, 0)) < minScore) {
      tier--;
    }
    if (tier < 0) {
      return null;
    }
    int enough = 0;
    for (int tooLong = LONGEST_RANKED + 1; tooLong - enough > 1; ) {
      int middle = (enough + tooLong) >>> 1;
      if (boost * score(Grade.of(tier, middle)) < minScore) {
        tooLong = middle;
      } else {
        enough = middle;
      }
    }
    return Grade.of(tier, enough == LONGEST_RANKED ? Integer.MAX_VALUE : enough);
  }

  /** Says in words what a grade stands for. */
  String describe(Grade grade) {
    String edits = maxEdits == 0 ? "" : "takes " + count(grade.edits(), "edit") + " and ";
    return "the best match %sis %s, and the value has %s"
        .formatted(edits, grade.place().description, count(grade.length(), "byte"));
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Returns about how much heap the automata take while one thread runs them. */
  public long memory() {
    // Each tier has an automaton, most of them a copy of the plan's and some of them two.
    return (lastTier() + 1L) * 2 * plan.memory() + (previous == null ? 0 : previous.memory());
  }
}
