import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
import org.infixsearch.SubstringHighlighter;
import org.infixsearch.SubstringValues;
import org.infixsearch.TypedText;

/**
 * A search box over the lines of a file, or over made-up place names. For each line of standard
 * input it prints the best hits that have all of its words, with the matches in brackets.
 */
public class SearchBox {
  public static void main(String[] args) throws IOException {
    IndexWriterConfig config = new IndexWriterConfig();
    config.setCodec(SubstringCodec.wrap(config.getCodec()));

    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, config)) {
      for (String name : args.length > 0 ? Files.readAllLines(Path.of(args[0])) : madeUpNames()) {
        writer.addDocument(List.of(new SubstringField("name", name)));
      }

      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        BufferedReader keyboard = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String typed; (typed = keyboard.readLine()) != null; ) {
          List<String> hits = search(searcher, typed);
          System.out.println(
              typed + ": " + (hits.isEmpty() ? "no hits" : String.join(" | ", hits)));
        }
      }
    }
  }

  private static List<String> search(IndexSearcher searcher, String typed) throws IOException {
    Query query = TypedText.of("name", typed).query();
    SubstringHighlighter highlighter = SubstringHighlighter.of("name", query);
    List<String> hits = new ArrayList<>();
    for (ScoreDoc hit : searcher.search(query, 5).scoreDocs) {
      String name = SubstringValues.read(searcher.getIndexReader(), "name", hit.doc).getFirst();
      hits.add(highlighter.highlight(name).format("[", "]", text -> text));
    }
    return hits;
  }

  private static List<String> madeUpNames() {
    List<String> names = new ArrayList<>();
    for (String first : List.of("", "New ", "Old ", "Upper ", "Little ")) {
      for (String stem : List.of("Ash", "Bridge", "Ford", "Lake", "Mill", "Oak", "Stone", "Wood")) {
        for (String ending : List.of("", "bridge", "bury", "field", "ford", "ham", "ton", "wood")) {
          names.add(first + stem + ending);
        }
      }
    }
    return names;
  }
}
