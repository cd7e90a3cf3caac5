package org.infixsearch.bench;

/** One place in the query tables, to be filled by each engine. */
record Cell(Layout layout, QueryClass queryClass, Mode mode) {
  @Override
  public String toString() {
    return Names.of(queryClass) + ", " + Names.of(mode) + ", " + Names.of(layout);
  }
}
