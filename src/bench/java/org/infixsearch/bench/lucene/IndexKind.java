package org.infixsearch.bench.lucene;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LongField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortedNumericSelector;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringField;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.Line;
import org.infixsearch.bench.search.CaseFolding;
import org.infixsearch.bench.search.Search;
import org.infixsearch.bench.trial.Engine;
import org.infixsearch.bench.trial.Layout;

/**
 * One of an engine's indexes, and the fields in which it keeps a line.
 *
 * @param folded whether this is the second index of a trigram peer, with case-folded grams. It
 *     answers what the first cannot, and its size and cost are not held against the peer.
 */
record IndexKind(Engine engine, boolean folded) implements Serializable {
  static final String MESSAGE = "message";
  static final String TEXT = "text";
  static final String FOLDED_TEXT = "folded";
  static final String TIME = "time";
  static final Sort NEWEST_FIRST =
      new Sort(LongField.newSortField(TIME, true, SortedNumericSelector.Type.MAX));

  private static final String BUCKET = "bucket";

  static Term bucketTerm(int bucket) {
    return new Term(BUCKET, Integer.toString(bucket));
  }

  static IndexKind firstOf(Engine engine) {
    return new IndexKind(engine, false);
  }

  /** Returns the index in which an engine runs a search. */
  static IndexKind answering(Search search, Engine engine) {
    return new IndexKind(
        engine,
        switch (engine) {
          case CHECKED -> search.ignoreCase();
          // Its first index does not have the text, which a check needs.
          case POSITIONAL -> search.ignoreCase() || !(search instanceof Search.Literal);
          default -> false;
        });
  }

  Path folder(Corpus corpus, Layout layout) {
    return corpus.resolve(engine.toString()).resolve(layout + (folded ? "-folded" : ""));
  }

  IndexWriterConfig newConfig() {
    IndexWriterConfig config = new IndexWriterConfig(Trigrams.analyzer()).setCommitOnClose(false);
    return engine.isInfix() ? config.setCodec(SubstringCodec.wrap(config.getCodec())) : config;
  }

  /** Returns the fields of a line, in a list to which more can be added. */
  List<Field> document(Line line, long time) {
    List<Field> document = new ArrayList<>(textFields(line.text()));
    String bucket = Integer.toString(Line.bucketOf(line.number()));
    document.add(new StringField(BUCKET, bucket, Field.Store.NO));
    document.add(new LongField(TIME, time, Field.Store.NO));
    return document;
  }

  private List<Field> textFields(String line) {
    String text = folded ? CaseFolding.of(line) : line;
    return switch (engine) {
      case INFIX, BASELINE -> List.of(new SubstringField(MESSAGE, text));
      case KEYWORD -> List.of(new StringField(MESSAGE, text, Field.Store.NO));
      case CHECKED ->
          List.of(Trigrams.withoutPositions(text), stored(folded ? FOLDED_TEXT : TEXT, text));
      case POSITIONAL ->
          folded
              ? List.of(Trigrams.forRanking(text), stored(TEXT, line), stored(FOLDED_TEXT, text))
              : List.of(Trigrams.withPositions(text));
      case SCAN, WILDCARD_FIELD -> throw new IllegalStateException(engine + " has no such index");
    };
  }

  private static Field stored(String name, String text) {
    return new BinaryDocValuesField(name, new BytesRef(text));
  }
}
