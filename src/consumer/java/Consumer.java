import java.io.IOException;
import java.util.List;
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
import org.infixsearch.SubstringQuery;
import org.infixsearch.SubstringStats;
import org.infixsearch.SubstringValues;

/** Searches with the installed jar, and prints what shows that Lucene found its format. */
public final class Consumer {
  private Consumer() {}

  public static void main(String[] args) throws IOException {
    try (Directory directory = new ByteBuffersDirectory()) {
      IndexWriterConfig config = new IndexWriterConfig();
      config.setCodec(SubstringCodec.wrap(config.getCodec()));
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        for (String fruit : List.of("banana", "cherry", "ananas")) {
          writer.addDocument(List.of(new SubstringField("fruit", fruit)));
        }
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        System.out.print(SubstringStats.of(reader, "fruit").documentsInTrees() + " in trees:");
        Query query = SubstringQuery.contains("fruit", "nan");
        for (ScoreDoc hit : new IndexSearcher(reader).search(query, 10).scoreDocs) {
          System.out.print(" " + SubstringValues.read(reader, "fruit", hit.doc));
        }
      }
    }
  }
}
