package org.infixsearch.pattern.normalize;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.normalize.PieceNormalizer.Beside;

/**
 * Finds where a normalizer <em>fuses</em> two texts: where it makes something else of them together
 * than of each alone. One for German turns {@code ue} into {@code u}, so {@code u} fuses with
 * {@code eller}.
 *
 * <p>A normalizer does not tell its rules, so characters are tried: those of ASCII, and those that
 * lie near the text's own in Unicode, which are as a rule of its script.
 */
final class Fusions {
  /** How many characters at the end of a text can take part in a fusion. */
  private static final int WINDOW = 3;

  private static final int BLOCK = 256;

  /** The characters at the start or at the end of a text. */
  private record End(String window, boolean isStart) {
    static End of(String text, boolean isStart) {
      int length = Math.min(WINDOW, text.codePointCount(0, text.length()));
      return new End(
          isStart
              ? text.substring(0, text.offsetByCodePoints(0, length))
              : text.substring(text.offsetByCodePoints(text.length(), -length)),
          isStart);
    }

    String with(String neighbour) {
      return isStart ? neighbour + window : window + neighbour;
    }

    int outermost() {
      return isStart ? window.codePointAt(0) : window.codePointBefore(window.length());
    }
  }

  /** The characters to try, and the {@link #checksum} of what they give when they stand alone. */
  private record Candidates(List<String> characters, long checksum) {}

  private final PieceNormalizer pieces;
  private final Map<Integer, Candidates> candidatesByBlock = new HashMap<>();
  private final Map<End, List<String>> neighbours = new HashMap<>();

  Fusions(PieceNormalizer pieces) {
    this.pieces = pieces;
  }

  /** Tells whether one text fuses with another that follows it. */
  boolean fuse(String first, String second) {
    if (first.isEmpty() || second.isEmpty()) {
      return false;
    }
    String end = End.of(first, false).window;
    String start = End.of(second, true).window;
    return fuseInside(end, start) || (hasPunctuation(start) && fuseAtStart(end, start));
  }

  /** To erase a text, as a rule that cuts off the query of a URL does, is not to fuse with it. */
  private boolean fuseInside(String first, String second) {
    String both = pieces.inside(first + second);
    return !both.equals(pieces.inside(first) + pieces.inside(second))
        && !both.isEmpty()
        && Stream.of(first, second, first + second).noneMatch(pieces::cutsValue);
  }

  /** Tells whether a text is still whole at the end of what it makes with the text before it. */
  boolean survivesAfter(String before, String text) {
    String start = End.of(text, true).window;
    return !(hasPunctuation(start) && fuseAtStart(before, start))
        && pieces.inside(before + start).endsWith(pieces.inside(start));
  }

  /** Tells whether a text is still whole at the start of what it makes with the text after it. */
  boolean survivesBefore(String text, String after) {
    String end = End.of(text, false).window;
    return pieces.inside(end + after).startsWith(pieces.inside(end));
  }

  /** Returns the members of a set that fuse with a text when they come before it. */
  List<String> before(String text, CharSet set) {
    return among(set, End.of(text, true));
  }

  /** Returns the members of a set that fuse with a text when they come after it. */
  List<String> after(String text, CharSet set) {
    return among(set, End.of(text, false));
  }

  /**
   * Returns the members of {@code set} that fuse with {@code end}, one for each distinct normalized
   * result.
   */
  private List<String> among(CharSet set, End end) {
    if (end.window.isEmpty() || set.size() == 0) {
      return List.of();
    }
    Set<String> effects = new HashSet<>();
    return neighbours.computeIfAbsent(end, this::findNeighbours).stream()
        .filter(c -> set.contains(c.codePointAt(0)) && effects.add(pieces.inside(end.with(c))))
        .toList();
  }

  private List<String> findNeighbours(End end) {
    int block = end.outermost() < 0x80 ? -1 : end.outermost() / BLOCK;
    Candidates candidates = candidatesByBlock.computeIfAbsent(block, this::candidates);
    boolean tryInside = mayAnyFuse(candidates, end);
    // Rules such as that for the French l' hold only at the start of a value. They cannot be tried
    // for all characters in one call, so they are tried only near punctuation.
    boolean tryAtStart = end.isStart && hasPunctuation(end.window);
    List<String> found = new ArrayList<>();
    for (String c : candidates.characters) {
      if ((tryInside && (end.isStart ? fuseInside(c, end.window) : fuseInside(end.window, c)))
          || (tryAtStart && Character.isLetter(c.charAt(0)) && fuseAtStart(c, end.window))) {
        found.add(c);
      }
    }
    return found;
  }

  private static boolean hasPunctuation(String text) {
    return text.codePoints()
        .map(Character::getType)
        .anyMatch(t -> t == Character.OTHER_PUNCTUATION || t == Character.FINAL_QUOTE_PUNCTUATION);
  }

  private boolean fuseAtStart(String first, String second) {
    String alone = pieces.at(first, Beside.EDGE, Beside.WORD);
    return !alone.isEmpty()
        && !pieces.cutsValue(second)
        && !pieces
            .at(first + second, Beside.EDGE, Beside.WORD)
            .equals(alone + pieces.inside(second));
  }

  /**
   * Tells whether any of {@code candidates} may fuse with {@code end}, by normalizing them all in
   * one call. Under most normalizers none does.
   */
  private boolean mayAnyFuse(Candidates candidates, End end) {
    long together =
        checksum(pieces.together(candidates.characters.stream().map(end::with).toList()));
    long apart =
        candidates.checksum + candidates.characters.size() * checksum(pieces.inside(end.window));
    return together != apart;
  }

  private Candidates candidates(int block) {
    IntStream near =
        block < 0 ? IntStream.empty() : IntStream.range(block * BLOCK, (block + 1) * BLOCK);
    List<String> characters =
        IntStream.concat(IntStream.rangeClosed(' ', '~'), near)
            .distinct()
            .filter(Character::isDefined)
            .mapToObj(Character::toString)
            .toList();
    return new Candidates(characters, checksum(pieces.together(characters)));
  }

  /** The sum of the checksums of two texts is the checksum of both, in any order. */
  private static long checksum(String text) {
    long sum = 0;
    for (int i = 0; i < text.length(); i++) {
      long mixed = (text.charAt(i) + 1) * 0x9E3779B97F4A7C15L;
      sum += mixed ^ (mixed >>> 29);
    }
    return sum;
  }
}
