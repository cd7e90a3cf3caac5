package org.infixsearch.cli.index;

import org.infixsearch.cli.unpack.MemberPath;

/**
 * The entry of a file, with where it lies in its input.
 *
 * @lucene.internal
 */
public record CatalogFile(MemberPath member, CatalogEntry entry) {}
