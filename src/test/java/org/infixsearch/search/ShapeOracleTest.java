package org.infixsearch.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.infixsearch.pattern.PatternSpec;
import org.infixsearch.pattern.automata.ResourceMeter;
import org.infixsearch.pattern.automata.ShapeAutomaton;
import org.infixsearch.pattern.automata.Verdict;
import org.infixsearch.pattern.plan.Plan;
import org.infixsearch.pattern.syntax.ParseOptions;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;
import org.infixsearch.text.Framing;
import org.infixsearch.text.Slots;

/**
 * Verdicts on tiny shapes, against every entry that each can stand for. Patterns use only the first
 * character of each kind, so two of a kind are as good as all.
 */
public class ShapeOracleTest extends SubstringTestCase {
  /** Between the values of an entry. */
  private static final String NEXT_VALUE = "\n";

  private static final String LETTERS = "0aA -";
  private final Random random = new Random();

  private record Shape(BytesRef bytes, List<String> entries) {}

  @Override
  public void setUp() throws Exception {
    super.setUp();
    random.setSeed(random().nextLong());
  }

  /** Returns a shape whose text may have this filler. */
  private Shape shape(String filler) {
    BytesRefBuilder bytes = new BytesRefBuilder();
    List<String> entries = List.of("");
    bytes.append(Framing.START);
    for (int left = 1 + random.nextInt(7); left > 0; left--) {
      List<String> parts = new ArrayList<>();
      if (random.nextInt(3) == 0 && entries.size() < 20) {
        String letters = List.of("01", "ab", "AB", "01ab", "01AB").get(random.nextInt(5));
        int least = 1 + random.nextInt(2);
        int most = least + random.nextInt(2);
        Slots.append(
            bytes, Slots.kindsOf(new BytesRef(letters).bytes, 0, letters.length()), least, most);
        List<String> words = List.of("");
        for (int length = 1; length <= most; length++) {
          words = joined(words, List.of(letters.split("")));
          parts.addAll(length < least ? List.of() : words);
        }
      } else if (random.nextInt(12) == 0) {
        bytes.append(new byte[] {Framing.END, Framing.START}, 0, 2);
        parts.add(NEXT_VALUE);
      } else {
        parts.add(Texts.over(random, LETTERS + "~", 1).replace("~", filler));
        bytes.append(new BytesRef(parts.getFirst()));
      }
      entries = joined(entries, parts);
    }
    bytes.append(Framing.END);
    return new Shape(bytes.toBytesRef(), entries);
  }

  private static List<String> joined(List<String> heads, List<String> tails) {
    return heads.stream().flatMap(head -> tails.stream().map(tail -> head + tail)).toList();
  }

  private static boolean matches(Pattern pattern, String entry) {
    return Stream.of(entry.split(NEXT_VALUE, -1)).anyMatch(pattern.asPredicate());
  }

  public void testTheAutomatonIsExactUnlessItIsDeniedMemory() {
    List<String> items = List.of("0", "a", "A", " ", "[0-9]", "[a-f]", "[^ ]", ".", "(0|aA)");
    List<String> counts = List.of("", "", "", "?", "+", "*", "{2}", "{1,3}");
    for (int round = atLeast(400); round > 0; round--) {
      StringBuilder regexp = new StringBuilder(random.nextInt(6) == 0 ? "^" : "");
      for (int left = 1 + random.nextInt(3); left > 0; left--) {
        regexp.append(items.get(random.nextInt(items.size())));
        regexp.append(counts.get(random.nextInt(counts.size())));
      }
      regexp.append(List.of("$", "0", "[a-f]", ".").get(random.nextInt(4)));
      Pattern oracle = Pattern.compile(regexp.toString());
      Plan plan = PatternSpec.extendedRegexp(regexp.toString()).compile(ParseOptions.PLAIN);
      ShapeAutomaton ample = plan.newShapeAutomaton(ResourceMeter.UNLIMITED);
      ShapeAutomaton frugal = plan.newShapeAutomaton(granting(random.nextInt(3000)));
      for (int i = 0; i < 20; i++) {
        Shape shape = shape("é");
        long hits = shape.entries.stream().filter(entry -> matches(oracle, entry)).count();
        Verdict expected =
            hits == 0 ? Verdict.NONE : hits == shape.entries.size() ? Verdict.ALL : Verdict.UNKNOWN;
        String message = regexp + " on " + shape.entries;
        assertEquals(message, expected, verdict(ample, shape));
        Verdict cheap = verdict(frugal, shape);
        assertTrue(message, cheap == expected || cheap == Verdict.UNKNOWN);
      }
    }
  }

  private static Verdict verdict(ShapeAutomaton automaton, Shape shape) {
    return ShapeAutomaton.verdict(automaton.run(automaton.start(), shape.bytes));
  }

  private static ResourceMeter granting(long limit) {
    return new ResourceMeter() {
      private long held;

      @Override
      public void spend(long nanos) {}

      @Override
      public boolean tryHold(long bytes) {
        held += bytes;
        return held <= limit;
      }
    };
  }

  public void testAVerdictOnLiteralsHoldsForEveryEntry() {
    int proofs = 0;
    for (int round = atLeast(1500); round > 0; round--) {
      // With this in them, literals do not all fit the judge's word.
      String filler = "-".repeat(random.nextInt(4) == 0 ? 40 : 1);
      Shape shape = shape(filler);
      for (int i = 0; i < 20; i++) {
        String entry = shape.entries.get(random.nextInt(shape.entries.size()));
        List<String> literals =
            Stream.generate(() -> piece(entry, filler)).limit(2 + random.nextInt(2)).toList();
        boolean anyCase = random.nextInt(4) == 0;
        String flags = anyCase ? "(?i)" : "";
        Pattern oracle = Pattern.compile(flags + String.join(".*", literals));
        List<Pattern> parts = literals.stream().map(part -> Pattern.compile(flags + part)).toList();
        Verdict verdict =
            PatternSpec.wildcard("*" + String.join("*", literals) + "*")
                .compile(new ParseOptions(anyCase, ParseOptions.PLAIN.normalizer()))
                .newLiteralJudge()
                .judge(BytesRef.deepCopyOf(shape.bytes));
        for (String each : verdict == Verdict.UNKNOWN ? List.<String>of() : shape.entries) {
          boolean expected =
              verdict == Verdict.THOSE_WITH_LITERALS
                  ? parts.stream().allMatch(part -> matches(part, each))
                  : verdict == Verdict.ALL;
          assertEquals(verdict + " for " + oracle + " on " + each, expected, matches(oracle, each));
        }
        proofs += verdict == Verdict.THOSE_WITH_LITERALS ? 1 : 0;
      }
    }
    assertTrue("the order was proven " + proofs + " times", proofs > 100);
  }

  /** Returns up to three characters of an entry, counting the filler as one. */
  private String piece(String entry, String filler) {
    String text = entry.replace(filler, "~").replace(NEXT_VALUE, " ");
    int start = random.nextInt(text.length());
    int end = Math.min(text.length(), start + 1 + random.nextInt(3));
    return text.substring(start, end).replace("~", filler);
  }
}
