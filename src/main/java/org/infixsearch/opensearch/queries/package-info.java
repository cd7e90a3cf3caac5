/**
 * Runs patterns within an OpenSearch request, and parses the {@code substring} query.
 *
 * <p>{@code QueryCompiler} compiles a pattern within the request's {@code RequestBudget}, and
 * returns a {@code SubstringFieldQuery}. That runs an {@code InterruptibleQuery}, which runs the
 * library's query on a {@code RequestSearcher}. {@code SearchListener} deals with the queries that
 * OpenSearch builds without asking the field type.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.opensearch.queries;

import org.jspecify.annotations.NullMarked;
