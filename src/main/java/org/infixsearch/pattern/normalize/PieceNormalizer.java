package org.infixsearch.pattern.normalize;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.infixsearch.pattern.expression.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Finds out what a normalizer does to a piece of a value.
 *
 * <p>A normalizer takes whole values, and may treat their ends specially: it trims them, or drops
 * leading zeros. So a piece from the middle is normalized between two <em>guards</em>, ordinary
 * characters that are cut off again afterwards. A guard may itself take part in one of the
 * normalizer's rules, so two pairs of guards are tried, and a third if they disagree.
 *
 * @lucene.internal
 */
public final class PieceNormalizer {
  /** Of several kinds, since a normalizer may remove all characters but those of one kind. */
  private static final String CANDIDATES = "xkzXKZ735жщю一丁七";

  private static final int GUARDS = 3;
  private static final int MAX_KNOWN = 4096;

  private record Guard(String text, String normalized) {}

  private record Place(String piece, boolean startsValue, boolean endsValue) {}

  private static final Guard NONE = new Guard("", "");

  private final UnaryOperator<String> normalizer;
  private final List<Guard> guards = new ArrayList<>();
  private final Map<Place, String> known = new HashMap<>();

  /** Takes the function that normalizes a whole value. */
  public PieceNormalizer(UnaryOperator<String> normalizer) {
    this.normalizer = normalizer;
    findGuards(CANDIDATES);
  }

  private void findGuards(String candidates) {
    for (int at = 0; at < candidates.length() && guards.size() < GUARDS; ) {
      String text = Character.toString(candidates.codePointAt(at));
      Guard guard = new Guard(text, whole(text));
      if (!guard.normalized.isEmpty() && !guards.contains(guard)) {
        guards.add(guard);
      }
      at += text.length();
    }
  }

  /** Returns a whole value as it is stored. */
  String whole(String value) {
    return value.isEmpty() ? value : Utf8.wellFormed(normalizer.apply(value));
  }

  /** Returns a piece as it is stored when it lies in the middle of a value. */
  public String inside(String piece) {
    return at(piece, false, false);
  }

  /** Returns a piece as it is stored when it does, or does not, start and end its value. */
  String at(String piece, boolean startsValue, boolean endsValue) {
    if (piece.isEmpty() || (startsValue && endsValue)) {
      return whole(piece);
    }
    if (known.size() > MAX_KNOWN) {
      known.clear();
    }
    return known.computeIfAbsent(new Place(piece, startsValue, endsValue), this::vote);
  }

  private String vote(Place place) {
    findGuards(place.piece);
    String answer = null;
    for (int i = 0; i < guards.size(); i++) {
      Guard before = place.startsValue ? NONE : guards.get(i);
      Guard after = place.endsValue ? NONE : guards.get((i + 1) % guards.size());
      String next = between(before, place.piece, after);
      if (next != null && next.equals(answer)) {
        break;
      }
      // The third pair agrees with the first or the second, or else is as good as either.
      answer = next == null || (i == 1 && answer != null) ? answer : next;
    }
    // No guard survives a normalizer that cuts values short.
    return answer == null ? whole(place.piece) : answer;
  }

  private @Nullable String between(Guard before, String piece, Guard after) {
    String all = whole(before.text + piece + after.text);
    int from = before.normalized.length();
    int to = all.length() - after.normalized.length();
    return from <= to && all.startsWith(before.normalized) && all.endsWith(after.normalized)
        ? all.substring(from, to)
        : null;
  }

  /** Normalizes many pieces in one call, with a guard around each, and leaves the guards in. */
  String guarded(List<String> pieces) {
    String guard = guards.isEmpty() ? "" : guards.getFirst().text;
    return whole(guard + String.join(guard, pieces) + guard);
  }
}
