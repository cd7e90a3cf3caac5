package org.infixsearch.opensearch.queries;

import java.io.IOException;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.Bits;
import org.infixsearch.SubstringQuery;
import org.infixsearch.SubstringStats;
import org.infixsearch.SubstringValues;

/** Says in a search's profile whether trees or a scan answer a query, judging by live documents. */
final class ProfileNote {
  private boolean trees;
  private boolean scan;

  private ProfileNote() {}

  static String of(CompiledQuery compiled, IndexReader reader) throws IOException {
    ProfileNote note = new ProfileNote();
    note.scan = !compiled.usesTree();
    if (compiled.usesTree()) {
      for (LeafReaderContext leaf : reader.leaves()) {
        note.add(leaf.reader(), compiled.field());
      }
    }
    String way = !note.scan ? "suffix trees" : note.trees ? "suffix trees and scan" : "scan";
    return " [answered by " + way + "]";
  }

  private void add(LeafReader segment, String field) throws IOException {
    Bits live = segment.getLiveDocs();
    if (live == null) {
      SubstringStats stats = SubstringStats.of(segment, field);
      trees |= stats.documentsInTrees() > 0;
      scan |= stats.documentsScanned() > 0;
      return;
    }
    // The statistics would count hidden documents, so judge by the first live value.
    SubstringValues values = SubstringValues.of(segment, field);
    for (int doc = 0; doc < segment.maxDoc(); doc++) {
      if (live.get(doc) && values.advanceExact(doc)) {
        Explanation explanation =
            new IndexSearcher(segment).explain(SubstringQuery.contains(field, ""), doc);
        boolean inTree = explanation.getDescription().endsWith("suffix tree");
        trees |= inTree;
        scan |= !inTree;
        return;
      }
    }
  }
}
