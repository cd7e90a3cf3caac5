import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogByteSizeMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MultiBits;
import org.apache.lucene.index.SoftDeletesRetentionMergePolicy;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.SearcherManager;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.Bits;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringField;
import org.infixsearch.SubstringMergePolicy;
import org.infixsearch.SubstringQuery;
import org.infixsearch.SubstringStats;
import org.infixsearch.SubstringValues;

/**
 * Adds substring search to a ticket tracker that already has an index, a merge policy, soft deletes
 * and a {@link SearcherManager}. {@code docs/lucene.md} explains each step.
 */
public class ExistingApplication {
  private static final String SOFT_DELETES = "soft_deleted";

  public static void main(String[] args) throws IOException {
    try (Directory directory = new ByteBuffersDirectory()) {
      writeWithoutInfix(directory);
      try (IndexWriter writer = new IndexWriter(directory, configWithInfix());
          SearcherManager manager = new SearcherManager(writer, null)) {
        writer.addDocument(ticket("4", "NullPointerException in the cart", "open"));
        search("Before the backfill", manager);

        backfill(writer);
        search("After the backfill", manager);

        writer.softUpdateDocument(
            new Term("id", "1"),
            ticket("1", "SocketTimeoutException at checkout", "closed"),
            new NumericDocValuesField(SOFT_DELETES, 1));
        search("After closing ticket 1", manager);

        try (DirectoryReader reader = DirectoryReader.open(writer)) {
          SubstringStats stats = SubstringStats.of(reader, "title_substring");
          System.out.println("Documents without a tree: " + stats.documentsScanned());
        }
      }
    }
  }

  /** Writes the index as the application did before it had Infix. */
  private static void writeWithoutInfix(Directory directory) throws IOException {
    IndexWriterConfig config = new IndexWriterConfig().setSoftDeletesField(SOFT_DELETES);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      writer.addDocument(oldTicket("1", "SocketTimeoutException at checkout", "open"));
      writer.addDocument(oldTicket("2", "IOException while printing", "closed"));
      writer.addDocument(oldTicket("3", "The logo is blurred", "open"));
    }
  }

  private static Document oldTicket(String id, String title, String status) {
    Document doc = new Document();
    doc.add(new StringField("id", id, Field.Store.YES));
    doc.add(new StringField("status", status, Field.Store.NO));
    doc.add(new TextField("title", title, Field.Store.YES));
    return doc;
  }

  private static Document ticket(String id, String title, String status) {
    Document doc = oldTicket(id, title, status);
    doc.add(new SubstringField("title_substring", title));
    return doc;
  }

  private static IndexWriterConfig configWithInfix() {
    IndexWriterConfig config = new IndexWriterConfig();
    config.setCodec(SubstringCodec.wrap(config.getCodec()));

    MergePolicy yours = new LogByteSizeMergePolicy();
    MergePolicy policy = new SubstringMergePolicy(yours);
    config.setMergePolicy(policy);

    // Only for an application that keeps soft-deleted documents. This one keeps them all.
    Query retained = new FieldExistsQuery(SOFT_DELETES);
    config.setSoftDeletesField(SOFT_DELETES);
    config.setMergePolicy(
        new SoftDeletesRetentionMergePolicy(SOFT_DELETES, () -> retained, policy));
    return config;
  }

  /** Gives the new field to each document that lacks it, from the stored title. */
  private static void backfill(IndexWriter writer) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      Bits live = MultiBits.getLiveDocs(reader);
      StoredFields stored = reader.storedFields();
      for (int i = 0; i < reader.maxDoc(); i++) {
        boolean deleted = live != null && !live.get(i);
        if (!deleted && SubstringValues.read(reader, "title_substring", i).isEmpty()) {
          Document doc = stored.document(i);
          writer.updateDocValues(
              new Term("id", doc.get("id")),
              new SubstringField("title_substring", doc.getValues("title")));
        }
      }
    }
    writer.forceMerge(1); // Builds the trees of the old segments.
    writer.commit();
  }

  /** Prints the open tickets that have "exception" anywhere in their title. */
  private static void search(String when, SearcherManager manager) throws IOException {
    Query query =
        new BooleanQuery.Builder()
            .add(SubstringQuery.contains("title_substring", "exception").ignoreCase(), Occur.MUST)
            .add(new TermQuery(new Term("status", "open")), Occur.FILTER)
            .build();

    List<String> titles = new ArrayList<>();
    manager.maybeRefreshBlocking();
    IndexSearcher searcher = manager.acquire();
    try {
      for (ScoreDoc hit : searcher.search(query, 10).scoreDocs) {
        titles.add(searcher.storedFields().document(hit.doc).get("title"));
      }
    } finally {
      manager.release(searcher);
    }
    System.out.println(when + ": " + titles);
  }
}
