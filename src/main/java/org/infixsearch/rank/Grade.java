package org.infixsearch.rank;

/** All that the score of a value depends on. Its {@code length} is in bytes of UTF-8. */
record Grade(int edits, Place place, int length) {
  /** Only the first places have tiers; see {@link Ranking}. */
  static final int TIERS_PER_EDIT = Place.INSIDE_WORD.tier() + 1;

  private static final Place[] PLACES = Place.values();

  static Grade of(int tier, int length) {
    return new Grade(tier / TIERS_PER_EDIT, PLACES[tier % TIERS_PER_EDIT], length);
  }

  int tier() {
    return edits * TIERS_PER_EDIT + place.tier();
  }
}
