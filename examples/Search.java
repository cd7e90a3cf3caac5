import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
import org.infixsearch.SubstringValues;

/** Indexes the lines of a file, then counts those that contain a text and prints the first ten. */
public class Search {
  public static void main(String[] args) throws IOException {
    if (args.length != 2) {
      System.err.println("usage: Search TEXT FILE");
      System.exit(2);
    }
    IndexWriterConfig config = new IndexWriterConfig();
    config.setCodec(SubstringCodec.wrap(config.getCodec()));

    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, config)) {
      for (String line : Files.readAllLines(Path.of(args[1]))) {
        writer.addDocument(List.of(new SubstringField("message", line)));
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        Query query = SubstringQuery.contains("message", args[0]);
        System.out.println("Matching lines: " + searcher.count(query));
        for (ScoreDoc hit : searcher.search(query, 10).scoreDocs) {
          System.out.println(SubstringValues.read(reader, "message", hit.doc).getFirst());
        }
      }
    }
  }
}
