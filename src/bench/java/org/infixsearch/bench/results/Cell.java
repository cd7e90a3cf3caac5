package org.infixsearch.bench.results;

/** One place in the query tables, to be filled by each engine. */
public record Cell(Layout layout, QueryClass queryClass, QueryMode mode) {
  @Override
  public String toString() {
    return EnumNames.of(queryClass) + ", " + EnumNames.of(mode) + ", " + EnumNames.of(layout);
  }
}
