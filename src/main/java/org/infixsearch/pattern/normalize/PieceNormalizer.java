package org.infixsearch.pattern.normalize;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Finds out what a normalizer does to a piece of a value.
 *
 * <p>A normalizer takes whole values, and may treat their ends specially: it trims them, or drops
 * leading zeros. So a piece from the middle is normalized between two <em>pads</em>, ordinary
 * characters that are cut off again afterwards. A pad may itself take part in one of the
 * normalizer's rules, so two pairs of pads are tried, and a third decides if they disagree.
 *
 * @lucene.internal
 */
public final class PieceNormalizer {
  /** What lies beside a piece, on one side. Each is a narrower condition than the one before. */
  enum Beside {
    /** More of the same word; or anything, where the normalizer makes no difference. */
    WORD,
    /** A space, for rules that are about whole words. */
    SPACE,
    /** Nothing: the value ends there. */
    EDGE
  }

  /** Of several kinds, since a normalizer may remove all characters but those of one kind. */
  private static final String CANDIDATES = "xkzXKZ735жщю一丁七";

  private static final int PADS = 3;
  private static final int MAX_KNOWN = 4096;

  private record Pad(String text, String normalized) {}

  private record Place(String piece, Beside left, Beside right) {}

  private final UnaryOperator<String> normalizer;
  private final List<Pad> pads = new ArrayList<>();
  private final Map<Place, Optional<String>> known = new HashMap<>();

  /** What a space is stored as, or null if it takes its neighbours with it. */
  private final @Nullable String space;

  /** Takes the function that normalizes a whole value. */
  public PieceNormalizer(UnaryOperator<String> normalizer) {
    this.normalizer = normalizer;
    findPads(CANDIDATES);
    space = vote(new Place(" ", Beside.WORD, Beside.WORD)).orElse(null);
  }

  private void findPads(String candidates) {
    for (int at = 0; at < candidates.length() && pads.size() < PADS; ) {
      String text = Character.toString(candidates.codePointAt(at));
      Pad pad = new Pad(text, whole(text));
      if (!pad.normalized.isEmpty() && !pads.contains(pad)) {
        pads.add(pad);
      }
      at += text.length();
    }
  }

  private String whole(String value) {
    return value.isEmpty() ? value : Utf8.wellFormed(normalizer.apply(value));
  }

  /** Returns a piece as it is stored in the middle of a value, where it is whole words. */
  public String asWords(String piece) {
    String stored = at(piece, Beside.SPACE, Beside.SPACE);
    return stored.isEmpty() ? inside(piece) : stored;
  }

  /** Returns a piece as it is stored in the middle of a word. */
  String inside(String piece) {
    return at(piece, Beside.WORD, Beside.WORD);
  }

  /** Tells whether a piece makes the normalizer cut off what comes before it, or after it. */
  boolean cutsValue(String piece) {
    return padded(piece, Beside.WORD, Beside.WORD).isEmpty();
  }

  /** Tells whether words are still apart in the stored value. */
  boolean keepsWordsApart() {
    return space != null && !space.isEmpty() && !Expr.Boundary.isWordChar(space.codePointAt(0));
  }

  /**
   * Returns {@code piece} as it is stored between {@code left} and {@code right}. If no pads
   * survive beside it, it is normalized as a whole value.
   */
  String at(String piece, Beside left, Beside right) {
    if (piece.isEmpty() || (left == Beside.EDGE && right == Beside.EDGE)) {
      return whole(piece);
    }
    Beside before = spaceOnlyBeside(piece.codePointAt(0), left);
    Beside after = spaceOnlyBeside(piece.codePointBefore(piece.length()), right);
    return padded(piece, before, after)
        .or(() -> padded(piece, withoutSpace(before), withoutSpace(after)))
        .orElseGet(() -> whole(piece));
  }

  /** A word can end only beside one of its characters. */
  private Beside spaceOnlyBeside(int c, Beside beside) {
    return space != null && Expr.Boundary.isWordChar(c) ? beside : withoutSpace(beside);
  }

  private static Beside withoutSpace(Beside beside) {
    return beside == Beside.SPACE ? Beside.WORD : beside;
  }

  /** Returns nothing if no pair of pads comes through the normalizer. */
  private Optional<String> padded(String piece, Beside left, Beside right) {
    if (known.size() > MAX_KNOWN) {
      known.clear();
    }
    return known.computeIfAbsent(new Place(piece, left, right), this::vote);
  }

  private Optional<String> vote(Place place) {
    findPads(place.piece);
    List<String> answers = new ArrayList<>();
    for (int i = 0; i < pads.size(); i++) {
      String answer = between(pads.get(i), place, pads.get((i + 1) % pads.size()));
      if (answer != null && answers.contains(answer)) {
        return Optional.of(answer);
      }
      if (answer != null) {
        answers.add(answer);
      }
    }
    return answers.stream().findFirst();
  }

  private @Nullable String between(Pad first, Place place, Pad last) {
    Pad before = pad(first, place.left, true);
    Pad after = pad(last, place.right, false);
    String all = whole(before.text + place.piece + after.text);
    int from = before.normalized.length();
    int to = all.length() - after.normalized.length();
    return from <= to && all.startsWith(before.normalized) && all.endsWith(after.normalized)
        ? all.substring(from, to)
        : null;
  }

  private Pad pad(Pad pad, Beside beside, boolean comesFirst) {
    return switch (beside) {
      case WORD -> pad;
      case SPACE ->
          comesFirst
              ? new Pad(pad.text + " ", pad.normalized + space)
              : new Pad(" " + pad.text, space + pad.normalized);
      case EDGE -> new Pad("", "");
    };
  }

  /** Normalizes many pieces in one call, with a pad around each, and leaves the pads in. */
  String together(List<String> pieces) {
    String pad = pads.isEmpty() ? "" : pads.getFirst().text;
    return whole(pad + String.join(pad, pieces) + pad);
  }
}
