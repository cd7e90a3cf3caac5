/** Substring search on suffix trees, for Lucene. */
module org.infixsearch {
  requires transitive org.apache.lucene.core;
  requires static org.apache.lucene.queryparser;
  requires static org.jspecify;

  exports org.infixsearch;

  uses org.apache.lucene.codecs.DocValuesFormat;

  provides org.apache.lucene.codecs.DocValuesFormat with
      org.infixsearch.codec.SubstringDocValuesFormat;
}
