package org.infixsearch.bench.keystroke;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.util.CharTokenizer;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.suggest.InputIterator;
import org.apache.lucene.search.suggest.analyzing.AnalyzingInfixSuggester;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Lucene's {@link AnalyzingInfixSuggester}, with the shorter line first. It finds only the starts
 * of words, and never counts its hits.
 */
public final class SuggesterBox implements SearchBox, Closeable {
  private final AnalyzingInfixSuggester suggester;

  /** Builds the suggester, unless the folder has it already. */
  public SuggesterBox(Path folder, List<String> lines) throws IOException {
    Directory directory = new MMapDirectory(folder);
    boolean built = DirectoryReader.indexExists(directory);
    suggester = new AnalyzingInfixSuggester(directory, new Words());
    if (!built) {
      suggester.build(new ShortestFirst(lines.iterator()));
    }
  }

  @Override
  public int search(String typed, boolean counts) throws IOException {
    return suggester.lookup(typed, TOP, true, false).size();
  }

  @Override
  public void close() throws IOException {
    suggester.close();
  }

  private static final class Words extends Analyzer {
    @Override
    protected TokenStreamComponents createComponents(String field) {
      Tokenizer words = CharTokenizer.fromTokenCharPredicate(Character::isLetterOrDigit);
      return new TokenStreamComponents(words, new LowerCaseFilter(words));
    }
  }

  private static final class ShortestFirst implements InputIterator {
    private final Iterator<String> lines;
    private BytesRef line = new BytesRef();

    ShortestFirst(Iterator<String> lines) {
      this.lines = lines;
    }

    @Override
    public @Nullable BytesRef next() {
      if (!lines.hasNext()) {
        return null;
      }
      line = new BytesRef(lines.next());
      return line;
    }

    @Override
    public long weight() {
      return (long) Integer.MAX_VALUE - line.length;
    }

    @Override
    public @Nullable BytesRef payload() {
      return null;
    }

    @Override
    public boolean hasPayloads() {
      return false;
    }

    @Override
    public @Nullable Set<BytesRef> contexts() {
      return null;
    }

    @Override
    public boolean hasContexts() {
      return false;
    }
  }
}
