import java.io.IOException;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringField;
import org.infixsearch.SubstringHighlighter;
import org.infixsearch.SubstringQuery;

/** Finds text whatever its accents and case, with one analyzer for values and patterns alike. */
public class AccentFolding {
  public static void main(String[] args) throws IOException {
    IndexWriterConfig config = new IndexWriterConfig();
    config.setCodec(SubstringCodec.wrap(config.getCodec()));

    try (Analyzer folding =
            CustomAnalyzer.builder()
                .withTokenizer("keyword")
                .addTokenFilter("lowercase")
                .addTokenFilter("asciiFolding")
                .build();
        Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, config)) {
      for (String dish : List.of("Crème brûlée", "CREME CARAMEL", "Smørrebrød")) {
        // The substring field keeps only the folded text, so the original is stored beside it.
        writer.addDocument(
            List.of(new SubstringField("dish", folding, dish), new StoredField("dish", dish)));
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        for (String text : List.of("rème", "BROD")) {
          Query query = SubstringQuery.contains("dish", text).normalize(folding);
          SubstringHighlighter highlighter = SubstringHighlighter.of("dish", query);
          for (ScoreDoc hit : searcher.search(query, 10).scoreDocs) {
            String original = searcher.storedFields().document(hit.doc).get("dish");
            System.out.println(text + ": " + highlighter.highlight(original).toHtml());
          }
        }
      }
    }
  }
}
