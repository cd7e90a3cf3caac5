package org.infixsearch.bench.engines;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringField;
import org.infixsearch.bench.corpus.Buckets;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.PeerCaseFolding;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.EnumNames;
import org.infixsearch.bench.results.Layout;
import org.infixsearch.bench.results.QueryClass;

/** The Lucene indexes that are built, each by the fields in which it keeps a line. */
public enum IndexKind {
  INFIX,
  INFIX_DEFERRED,
  /** Trigrams with positions. It is the only index that cannot give the text back. */
  POSITIONAL,
  /** Trigrams without positions or frequencies, and the text as binary doc values. */
  CHECKED,
  /** The whole line as one term. */
  KEYWORD,
  /**
   * Case-folded trigrams with positions, and the text both as it is and folded. The trigram peers
   * use it for what their own index cannot answer, and are not charged for it.
   */
  FOLDED;

  public static final String FIELD = "message";
  static final String TEXT = "text";
  static final String FOLDED_TEXT = "folded";

  public static final String TIME = "time";

  /** Returns the timestamp of a line, in milliseconds: a hundred lines a second. */
  public static long timeOf(long line) {
    return 1_740_787_200_000L + 10 * line;
  }

  /** Returns the line that has a timestamp. */
  static int lineAt(long time) {
    return Math.toIntExact((time - timeOf(0)) / (timeOf(1) - timeOf(0)));
  }

  /** Returns the index whose size and indexing time are charged to an engine. */
  public static Optional<IndexKind> of(Engine engine) {
    return switch (engine) {
      case INFIX -> Optional.of(INFIX);
      case INFIX_DEFERRED -> Optional.of(INFIX_DEFERRED);
      case POSITIONAL -> Optional.of(POSITIONAL);
      case CHECKED -> Optional.of(CHECKED);
      case KEYWORD -> Optional.of(KEYWORD);
      case SCAN, WILDCARD_FIELD -> Optional.empty();
    };
  }

  /** Returns whether an engine answers the class from {@link #FOLDED}, not from its own index. */
  public static boolean borrowsFolded(Engine engine, QueryClass queryClass) {
    return switch (queryClass) {
      case IGNORE_CASE -> engine == Engine.POSITIONAL || engine == Engine.CHECKED;
      case WILDCARD, REGEXP, FUZZY -> engine == Engine.POSITIONAL;
      default -> false;
    };
  }

  public Path folder(Corpus corpus, Layout layout) {
    return corpus.folder().resolve(EnumNames.of(this) + "-" + EnumNames.of(layout));
  }

  /** Returns the file of the index's figures, which is written once the index is complete. */
  public Path resultsFile(Corpus corpus) {
    return corpus.folder().resolve(EnumNames.of(this) + "-indexing.tsv");
  }

  public IndexWriterConfig newConfig() {
    IndexWriterConfig config = new IndexWriterConfig(Trigrams.analyzer());
    return switch (this) {
      case INFIX -> config.setCodec(SubstringCodec.wrap(config.getCodec()));
      case INFIX_DEFERRED ->
          config.setCodec(SubstringCodec.wrap(config.getCodec(), Engine.MIN_TREE_BYTES));
      default -> config;
    };
  }

  /** Returns the fields of a line and its bucket, in a list to which more can be added. */
  public List<Field> document(String line, long number) {
    List<Field> document = new ArrayList<>(fields(line));
    document.add(
        new StringField(Buckets.FIELD, Integer.toString(Buckets.of(number)), Field.Store.NO));
    return document;
  }

  private List<Field> fields(String line) {
    return switch (this) {
      case INFIX, INFIX_DEFERRED -> List.of(new SubstringField(FIELD, line));
      case POSITIONAL -> List.of(Trigrams.withPositions(line));
      case CHECKED -> List.of(Trigrams.withoutPositions(line), stored(TEXT, line));
      case KEYWORD -> List.of(new StringField(FIELD, line, Field.Store.NO));
      case FOLDED -> {
        String folded = PeerCaseFolding.of(line);
        yield List.of(
            Trigrams.withPositions(folded), stored(TEXT, line), stored(FOLDED_TEXT, folded));
      }
    };
  }

  public int maxLineBytes() {
    return switch (this) {
      case INFIX, INFIX_DEFERRED -> SubstringField.MAX_BYTES;
      case KEYWORD -> IndexWriter.MAX_TERM_LENGTH;
      default -> Integer.MAX_VALUE;
    };
  }

  private static Field stored(String name, String text) {
    return new BinaryDocValuesField(name, new BytesRef(text));
  }
}
