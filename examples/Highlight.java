import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringField;
import org.infixsearch.SubstringHighlighter;
import org.infixsearch.SubstringQuery;
import org.infixsearch.SubstringValues;

/** Puts brackets around the matches of a regular expression, in documents of several values. */
public class Highlight {
  public static void main(String[] args) throws IOException {
    IndexWriterConfig config = new IndexWriterConfig();
    config.setCodec(SubstringCodec.wrap(config.getCodec()));

    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, config)) {
      writer.addDocument(List.of(new SubstringField("message", "Copied blk_17 to blk_-4")));
      writer.addDocument(List.of(new SubstringField("message", "No block was lost")));
      writer.addDocument(List.of(new SubstringField("message", "Disk failed", "Lost BLK_99")));

      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        SubstringQuery query = SubstringQuery.regexp("message", ".*blk_-?[0-9]+.*").ignoreCase();
        SubstringHighlighter highlighter = SubstringHighlighter.of("message", query);
        for (ScoreDoc hit : searcher.search(query, 10).scoreDocs) {
          List<String> marked = new ArrayList<>();
          for (String value : SubstringValues.read(reader, "message", hit.doc)) {
            marked.add(highlighter.highlight(value).format("[", "]", text -> text));
          }
          System.out.println(String.join(" | ", marked));
        }

        System.out.println(
            query.countOccurrences(searcher)
                + " matches in "
                + searcher.count(query)
                + " documents");
      }
    }
  }
}
