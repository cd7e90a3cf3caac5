package org.infixsearch.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.util.Version;
import org.infixsearch.SubstringQuery;
import org.infixsearch.testing.Shape.Anchor;
import org.infixsearch.testing.Shape.Choice;
import org.infixsearch.testing.Shape.Range;
import org.infixsearch.testing.Shape.Repeat;
import org.infixsearch.testing.Shape.Sequence;
import org.infixsearch.testing.Shape.Syntax;

/** Makes random queries out of pieces of the indexed text, so that many hit and many just miss. */
public final class RandomPatterns {
  /** The flag of the operator {@code ~}, whose name and value changed in Lucene 10. */
  public static final int COMPLEMENT = Version.LATEST.major < 10 ? 0x2 : 0x10000;

  /** The factories of {@link SubstringQuery}. */
  public enum Kind {
    CONTAINS,
    PREFIX,
    SUFFIX,
    EXACT,
    WILDCARD,
    REGEXP,
    EXTENDED_REGEXP,
    AUTOMATON,
    FUZZY,
    ANY_OF,
    EXACT_ANY_OF
  }

  /** What cannot bound a range between brackets in all three syntaxes alike. */
  private static final String AWKWARD_IN_BRACKETS = "\\[]^-&:.=\n";

  private static final int LONGEST_WHOLE_VALUE = 200;

  private final Random random;
  private final String field;
  private final List<String> samples;
  private boolean scrambleCase;

  public RandomPatterns(Random random, String field, List<String> samples) {
    this.random = random;
    this.field = field;
    this.samples = samples.isEmpty() ? List.of("ab") : samples;
  }

  public Oracle next() {
    Oracle oracle = next(Kind.values()[random.nextInt(Kind.values().length)]);
    // Where it is open which part of a value is the match, so is what must be a whole word.
    return oracle.knowsSpans() && random.nextInt(5) == 0 ? oracle.wholeWord() : oracle;
  }

  public Oracle next(Kind kind) {
    return next(kind, random.nextInt(4) == 0);
  }

  public Oracle next(Kind kind, boolean ignoreCase) {
    scrambleCase = ignoreCase;
    Oracle oracle =
        switch (kind) {
          case CONTAINS -> Oracle.contains(field, substring(false, false));
          case PREFIX -> Oracle.prefix(field, substring(true, false));
          case SUFFIX -> Oracle.suffix(field, substring(false, true));
          case EXACT -> Oracle.exact(field, substring(true, true));
          case WILDCARD -> wildcard();
          case REGEXP -> regexp();
          case EXTENDED_REGEXP -> extendedRegexp();
          case AUTOMATON -> automaton();
          case FUZZY ->
              Oracle.fuzzy(
                  field, edit(substring(false, false)), random.nextInt(3), random.nextBoolean());
          case ANY_OF -> Oracle.anyOf(field, several(() -> substring(false, false)));
          case EXACT_ANY_OF -> Oracle.exactAnyOf(field, several(() -> substring(true, true)));
        };
    return ignoreCase ? oracle.ignoreCase() : oracle;
  }

  private List<String> several(Supplier<String> text) {
    return Stream.generate(text).limit(random.nextInt(random.nextInt(6) == 0 ? 40 : 5)).toList();
  }

  private Oracle wildcard() {
    boolean atStart = random.nextInt(3) == 0;
    boolean atEnd = random.nextInt(3) == 0;
    int[] text = substring(atStart, atEnd).codePoints().toArray();
    int rarity = 3 + random.nextInt(20);
    StringBuilder pattern = new StringBuilder(atStart ? "" : "*");
    List<Shape> parts = new ArrayList<>();
    for (int i = 0; i < text.length; i++) {
      int dice = random.nextInt(rarity);
      if (dice == 0) {
        pattern.append('?');
        parts.add(Shape.ANY_CHARACTER);
      } else if (dice == 1) {
        pattern.append('*');
        parts.add(Shape.ANYTHING);
        i += random.nextInt(6);
      } else {
        boolean escape = "*?\\".indexOf(text[i]) >= 0 || dice == 2;
        pattern.append(escape ? "\\" : "").appendCodePoint(text[i]);
        parts.add(Shape.character(text[i]));
      }
    }
    Shape core = new Sequence(parts);
    Oracle oracle =
        Oracle.of(
            SubstringQuery.wildcard(field, pattern + (atEnd ? "" : "*")),
            anchored(core, atStart, atEnd));
    return hasSharpEdges(core) ? oracle : oracle.withoutSpans();
  }

  private Oracle regexp() {
    List<Shape> spelled = new ArrayList<>();
    List<Shape> meant = new ArrayList<>();
    boolean sharp = true;
    do {
      boolean atStart = random.nextInt(3) == 0;
      boolean atEnd = random.nextInt(3) == 0;
      Shape core = around(substring(atStart, atEnd), 3, false);
      spelled.add(padded(core, atStart, atEnd));
      meant.add(anchored(core, atStart, atEnd));
      sharp &= hasSharpEdges(core);
    } while (random.nextInt(4) == 0);
    String pattern = new Choice(spelled).spellBare(Syntax.LUCENE);
    Oracle oracle = Oracle.of(SubstringQuery.regexp(field, pattern), new Choice(meant));
    return sharp ? oracle : oracle.withoutSpans();
  }

  private Oracle extendedRegexp() {
    List<Shape> branches = new ArrayList<>();
    do {
      boolean atStart = random.nextInt(4) == 0;
      boolean atEnd = random.nextInt(4) == 0;
      branches.add(anchored(around(substring(atStart, atEnd), 3, true), atStart, atEnd));
    } while (random.nextInt(4) == 0);
    Choice shape = new Choice(branches);
    return Oracle.of(SubstringQuery.extendedRegexp(field, shape.spellBare(Syntax.POSIX)), shape);
  }

  /**
   * Returns an extended regexp with anchors, boundaries, empty parts and "anything" in any place at
   * all.
   */
  public Oracle tangle() {
    scrambleCase = false;
    Shape shape = tangle(3);
    return Oracle.of(SubstringQuery.extendedRegexp(field, shape.spell(Syntax.POSIX)), shape);
  }

  private Shape tangle(int depth) {
    Supplier<Shape> part = () -> tangle(depth - 1);
    return switch (depth == 0 ? random.nextInt(4) : 2 + random.nextInt(7)) {
      case 0 -> assertion();
      case 1 -> random.nextBoolean() ? Shape.ANYTHING : Shape.ANY_CHARACTER;
      case 2, 3 -> Shape.literal(Texts.over(random, "ab-", random.nextInt(4)));
      case 4 -> repeat(part.get(), random.nextInt(3));
      case 5 -> new Choice(Stream.generate(part).limit(2 + random.nextInt(2)).toList());
      default -> new Sequence(Stream.generate(part).limit(2 + random.nextInt(3)).toList());
    };
  }

  private Shape assertion() {
    return random.nextBoolean()
        ? Anchor.values()[random.nextInt(2)]
        : Shape.Boundary.values()[random.nextInt(4)];
  }

  private Oracle automaton() {
    boolean atStart = random.nextBoolean();
    boolean atEnd = random.nextBoolean();
    Shape shape = padded(around(substring(atStart, atEnd), 2, false), atStart, atEnd);
    // An automaton keeps no trace of a negation, so under folding it has its own meaning.
    while (scrambleCase && shape.spell(Syntax.JAVA).contains("[^")) {
      shape = padded(around(substring(atStart, atEnd), 2, false), atStart, atEnd);
    }
    return Oracle.of(SubstringQuery.automaton(field, shape.automaton()), Oracle.whole(shape))
        .withoutSpans();
  }

  private static Shape anchored(Shape core, boolean atStart, boolean atEnd) {
    Shape started = atStart ? Shape.sequence(Anchor.START, core) : core;
    return atEnd ? Shape.sequence(started, Anchor.END) : started;
  }

  private static Shape padded(Shape core, boolean atStart, boolean atEnd) {
    Shape started = atStart ? core : Shape.sequence(Shape.ANYTHING, core);
    return atEnd ? started : Shape.sequence(started, Shape.ANYTHING);
  }

  /** Whether no part of the core could be taken for a leading or a trailing "anything". */
  private static boolean hasSharpEdges(Shape core) {
    return isSharp(core, true) && isSharp(core, false);
  }

  private static boolean isSharp(Shape shape, boolean front) {
    return switch (shape) {
      case Sequence(List<Shape> parts) ->
          !parts.isEmpty() && isSharp(front ? parts.getFirst() : parts.getLast(), front);
      case Choice(List<Shape> branches) -> branches.stream().allMatch(b -> isSharp(b, front));
      case Repeat repeat ->
          repeat.max() > 0 && !mayBeAnything(repeat) && isSharp(repeat.body(), front);
      default -> true;
    };
  }

  /** Brackets and empty parts aside, is this {@code .*}? */
  private static boolean mayBeAnything(Repeat repeat) {
    return repeat.min() == 0
        && repeat.max() == Repeat.UNBOUNDED
        && repeat.body().spell(Syntax.LUCENE).contains(".");
  }

  /** Returns a shape that most often matches {@code text}, and other things too. */
  private Shape around(String text, int depth, boolean anchors) {
    int length = text.codePointCount(0, text.length());
    if (depth == 0 || length == 0) {
      return new Sequence(text.codePoints().mapToObj(this::around).toList());
    }
    return switch (random.nextInt(12)) {
      case 0, 1 -> {
        Shape other =
            anchors && random.nextInt(3) == 0
                ? assertion()
                : around(substring(false, false), depth - 1, anchors);
        yield new Choice(List.of(around(text, depth - 1, anchors), other));
      }
      case 2 -> repeat(around(text, depth - 1, anchors), 1);
      case 3 -> {
        int[] sorted = text.codePoints().sorted().toArray();
        yield repeat(range(sorted[0], sorted[length - 1], false), Math.min(length, 10));
      }
      case 4 -> depth == 3 ? around(text, 0, anchors) : Shape.ANYTHING;
      default -> {
        int cut = text.offsetByCodePoints(0, (1 + random.nextInt(length)) % length);
        yield cut == 0
            ? around(text, 0, anchors)
            : Shape.sequence(
                around(text.substring(0, cut), depth - 1, anchors),
                around(text.substring(cut), depth - 1, anchors));
      }
    };
  }

  private Shape around(int c) {
    // To grep, a line break in a pattern separates two patterns.
    return switch (c == '\n' ? 1 : random.nextInt(30)) {
      case 0 -> Shape.ANY_CHARACTER;
      case 1, 2 -> range(c - random.nextInt(3), c + random.nextInt(10), false);
      case 3 -> range(c + 1, c + 1 + random.nextInt(3), true);
      default -> Shape.character(c);
    };
  }

  private Shape repeat(Shape body, int times) {
    int min = random.nextBoolean() ? times : random.nextInt(times + 2);
    return new Repeat(
        body, min, random.nextInt(3) == 0 ? Repeat.UNBOUNDED : min + random.nextInt(3));
  }

  private static Shape range(int first, int last, boolean negated) {
    return new Range(bound(first, -1), bound(last, 1), negated);
  }

  private static int bound(int wanted, int outwards) {
    int c = Math.clamp(wanted, 0, Character.MAX_CODE_POINT);
    while (AWKWARD_IN_BRACKETS.indexOf(c) >= 0 || Character.getType(c) == Character.SURROGATE) {
      c += outwards;
    }
    return c;
  }

  /** Returns part of a value; now and then one with a slip in it, or across two values. */
  private String substring(boolean atStart, boolean atEnd) {
    int index = random.nextInt(samples.size());
    String value = samples.get(index);
    if (random.nextInt(15) == 0) {
      value += samples.get((index + 1) % samples.size());
    }
    int count = value.codePointCount(0, value.length());
    int longest = random.nextInt(4) == 0 ? 40 : 8;
    int wanted = random.nextInt(40) == 0 ? 0 : 1 + random.nextInt(longest);
    int length = Math.min(count, atStart && atEnd ? LONGEST_WHOLE_VALUE : wanted);
    int from = atStart ? 0 : atEnd ? count - length : random.nextInt(count - length + 1);
    int start = value.offsetByCodePoints(0, from);
    String text = value.substring(start, value.offsetByCodePoints(start, length));
    text = random.nextInt(6) == 0 ? edit(text) : text;
    return scrambleCase ? Cases.scramble(random, text) : text;
  }

  /** Makes up to two insertions, deletions or substitutions. */
  private String edit(String text) {
    List<Integer> edited = new ArrayList<>(text.codePoints().boxed().toList());
    for (int edits = random.nextInt(3); edits > 0 && !edited.isEmpty(); edits--) {
      int at = random.nextInt(edited.size());
      int other = random.nextBoolean() ? edited.get(random.nextInt(edited.size())) : 'z';
      switch (random.nextInt(4)) {
        case 0 -> edited.add(at, other);
        case 1 -> edited.remove(at);
        case 2 -> Collections.swap(edited, at, Math.max(0, at - 1));
        default -> edited.set(at, other);
      }
    }
    StringBuilder result = new StringBuilder();
    edited.forEach(result::appendCodePoint);
    return result.toString();
  }
}
