package org.infixsearch.opensearch.terms;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.lucene.index.BaseTermsEnum;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SlowImpactsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.util.AttributeSource;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.RoaringDocIdSet;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.Operations;
import org.infixsearch.SubstringQuery;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.query.QueryPhase.TimeExceededException;

/**
 * The values of a {@code substring} field in one segment, offered as the terms that a {@code
 * keyword} field would have.
 *
 * <p>Looking up a term or an automaton is a search of the trees. Listing the terms would mean
 * sorting all the text, so that is refused. For the same reason, all that an automaton accepts is
 * offered as one made-up term. That gives the right hits, and whoever would score, count or show
 * the single terms is refused too.
 */
final class ValueTerms extends Terms {
  private final IndexSearcher searcher;
  private final LeafReaderContext segment;
  private final String field;
  private final Supplier<QueryShardContext> contexts;

  /** Takes a searcher of one segment. */
  ValueTerms(IndexSearcher searcher, String field, Supplier<QueryShardContext> contexts) {
    this.searcher = searcher;
    this.field = field;
    this.contexts = contexts;
    segment = searcher.getLeafContexts().getFirst();
  }

  @Override
  public TermsEnum iterator() {
    return new Lookup();
  }

  @Override
  public TermsEnum intersect(CompiledAutomaton compiled, @Nullable BytesRef after)
      throws IOException {
    if (after != null || compiled.runAutomaton == null || Callers.wantSimilarTerms()) {
      throw cannotList();
    }
    Automaton values = Utf8Automaton.decode(compiled.runAutomaton);
    String start = values.getNumStates() == 0 ? "" : Operations.getCommonPrefix(values);
    Hits hits = search(start, () -> SubstringQuery.automaton(field, values));
    // Unique, so that no cache takes it for another.
    BytesRef madeUp = new BytesRef(UUID.randomUUID().toString());
    return new Lookup() {
      private boolean done = hits.count() == 0;

      @Override
      public @Nullable BytesRef next() {
        seekExact(madeUp, hits);
        BytesRef next = done ? null : madeUp;
        done = true;
        return next;
      }
    };
  }

  /** Runs the pattern in {@code text} if that has a tag, and otherwise {@code untagged}. */
  private Hits search(String text, Supplier<Query> untagged) throws IOException {
    Query tagged = TaggedPattern.toQuery(field, text, contexts);
    RoaringDocIdSet.Builder docs = new RoaringDocIdSet.Builder(segment.reader().maxDoc());
    try {
      Query query = searcher.rewrite(tagged != null ? tagged : untagged.get());
      Scorer scorer = searcher.createWeight(query, ScoreMode.COMPLETE_NO_SCORES, 1).scorer(segment);
      return new Hits((scorer == null ? docs : docs.add(scorer.iterator())).build(), null);
    } catch (TimeExceededException timeout) {
      return new Hits(docs.build(), timeout);
    }
  }

  private IllegalArgumentException cannotList() {
    return new IllegalArgumentException(
        "substring field ["
            + field
            + "] cannot list its terms, as a suggester, a [rewrite] that scores or a pattern for"
            + " every value needs; leave out [analyzer] or [rewrite], or use a keyword multi-field");
  }

  /** Must be exact: Lucene takes {@code exists} to match all if this is all of the segment. */
  @Override
  public int getDocCount() throws IOException {
    BinaryDocValues values = segment.reader().getBinaryDocValues(field);
    return values == null ? 0 : (int) values.cost();
  }

  @Override
  public long getSumDocFreq() throws IOException {
    return getDocCount();
  }

  @Override
  public long getSumTotalTermFreq() throws IOException {
    return getDocCount();
  }

  @Override
  public long size() {
    return -1;
  }

  @Override
  public boolean hasFreqs() {
    return false;
  }

  @Override
  public boolean hasOffsets() {
    return false;
  }

  @Override
  public boolean hasPositions() {
    return false;
  }

  @Override
  public boolean hasPayloads() {
    return false;
  }

  /** Goes to the terms that it is told, but cannot find the next one by itself. */
  private class Lookup extends BaseTermsEnum {
    private BytesRef term = new BytesRef();
    private @Nullable Hits hits;
    private boolean mayStep;

    @Override
    public boolean seekExact(BytesRef text) throws IOException {
      term = BytesRef.deepCopyOf(text);
      hits = null;
      mayStep = true;
      return docFreq() > 0;
    }

    @Override
    public void seekExact(BytesRef text, TermState state) {
      term = BytesRef.deepCopyOf(text);
      hits = (Hits) state;
      mayStep = false;
    }

    @Override
    public void seekExact(long ord) {
      throw cannotList();
    }

    @Override
    public SeekStatus seekCeil(BytesRef text) throws IOException {
      if (seekExact(text)) {
        return SeekStatus.FOUND;
      }
      next();
      return SeekStatus.NOT_FOUND;
    }

    /**
     * Steps once, to the least term that could follow, though it may have no hits. A caller that
     * wanted just the term that it sought stops there, and one that goes on is listing.
     */
    @Override
    public @Nullable BytesRef next() {
      if (!mayStep) {
        throw cannotList();
      }
      term = new BytesRef(Arrays.copyOf(term.bytes, term.length + 1));
      hits = null;
      mayStep = false;
      return term;
    }

    /** Only a rewrite that scores or picks single terms asks for these. */
    @Override
    public AttributeSource attributes() {
      throw cannotList();
    }

    @Override
    public Hits termState() throws IOException {
      if (hits == null) {
        String value = new String(term.bytes, 0, term.length, StandardCharsets.UTF_8);
        hits = search(value, () -> SubstringQuery.exact(field, value));
      }
      return hits;
    }

    @Override
    public BytesRef term() {
      return term;
    }

    @Override
    public long ord() {
      throw cannotList();
    }

    @Override
    public int docFreq() throws IOException {
      return termState().count();
    }

    @Override
    public long totalTermFreq() throws IOException {
      return docFreq();
    }

    @Override
    public PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) throws IOException {
      return termState().postings();
    }

    @Override
    public ImpactsEnum impacts(int flags) throws IOException {
      return new SlowImpactsEnum(postings(null, flags));
    }
  }
}
