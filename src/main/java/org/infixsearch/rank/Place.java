package org.infixsearch.rank;

/** Where in a value a match lies, and the range of scores that this gives. */
enum Place {
  WHOLE_VALUE(4, 4.5f, "the whole value"),
  FIRST_WORD(3.5f, 4, "a whole word at the start of the value"),
  VALUE_START(3, 3.5f, "at the start of the value"),
  WORD(2.5f, 3, "a whole word"),
  WORD_START(2, 2.5f, "at the start of a word"),
  INSIDE_WORD(1, 1.5f, "inside a word"),

  // In a value that also has the word that was typed before, these replace all but the last.
  NEXT_WORD(3.5f, 4, "the whole word that follows the word typed before"),
  NEXT_WORD_START(3, 3.5f, "at the start of the word that follows the word typed before"),
  LATER_WORD(2.75f, 3, "a whole word after the word typed before"),
  LATER_WORD_START(2.5f, 2.75f, "at the start of a word after the word typed before"),
  EARLIER_WORD(2.25f, 2.5f, "a whole word out of the order typed"),
  EARLIER_WORD_START(2, 2.25f, "at the start of a word out of the order typed"),
  INSIDE_LATER_WORD(1.5f, 2, "inside a word after the word typed before");

  final float low;
  final float high;
  final String description;

  Place(float low, float high, String description) {
    this.low = low;
    this.high = high;
    this.description = description;
  }

  /** Returns the tier of a match without edits. The first six places are listed in that order. */
  @SuppressWarnings("EnumOrdinal")
  int tier() {
    return ordinal();
  }

  boolean dependsOnWords() {
    return this == FIRST_WORD || this == WORD || this == WORD_START;
  }
}
