package org.infixsearch;

/**
 * Where a {@link SubstringQuery} matches in a document.
 *
 * <pre>{@code
 * String matched = values.get(span.value()).substring(span.start(), span.end());
 * }</pre>
 *
 * @param value the index of the value among the document's values
 * @param start the index in that value of the first {@code char} of the match
 * @param end the index just after its last
 */
public record Span(int value, int start, int end) {}
