package org.infixsearch.pattern.expression;

/**
 * A context is what lies on the two sides of a position in a value, which is all that an anchor or
 * a boundary tests. A set of contexts is an int, with five bits for each thing that can come
 * before: one for each that can follow. So {@code AFTER_WORD & AT_END} is a single context.
 *
 * @lucene.internal
 */
public final class Contexts {
  public static final int AT_START = 0b11111;
  public static final int AFTER_WORD = AT_START << 5;
  public static final int AFTER_LINE_BREAK = AT_START << 10;
  public static final int AFTER_OTHER = AT_START << 15;

  public static final int AT_END = 0b00001_00001_00001_00001;
  public static final int BEFORE_WORD = AT_END << 1;
  public static final int BEFORE_INNER_LINE_BREAK = AT_END << 2;
  public static final int BEFORE_FINAL_LINE_BREAK = AT_END << 3;
  public static final int BEFORE_OTHER = AT_END << 4;

  public static final int BEFORE_LINE_BREAK = BEFORE_INNER_LINE_BREAK | BEFORE_FINAL_LINE_BREAK;
  public static final int ALL = AT_START | AFTER_WORD | AFTER_LINE_BREAK | AFTER_OTHER;

  private Contexts() {}
}
