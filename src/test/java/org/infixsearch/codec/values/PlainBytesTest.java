package org.infixsearch.codec.values;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringField;
import org.infixsearch.SubstringQuery;
import org.infixsearch.SubstringValues;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lucene lets any bytes into a binary doc value, whether or not they are UTF-8. */
class PlainBytesTest {
  private static final List<SubstringQuery> QUERIES =
      List.of(
          SubstringQuery.wildcard("f", "*a*b*").ignoreCase(),
          SubstringQuery.contains("f", "a").ignoreCase(),
          SubstringQuery.contains("f", "\uFFFD"),
          SubstringQuery.suffix("f", "a"),
          SubstringQuery.wildcard("f", "???"),
          SubstringQuery.extendedRegexp("f", "[a-z]b"));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "6162c3",
        "c36162",
        "e2826162",
        "c18162",
        "61ff62",
        "618062",
        "f7616262",
        "fe61ff62ff",
        "fe62fe61ff",
        "feff006100ff",
        "fe61ffff",
        "fe6262626262626262626262fe6162626262626262626262ff"
      })
  void bytesThatAreNotUtf8MatchAsTheTextTheyDecodeTo(String hex) throws IOException {
    byte[] bytes = HexFormat.of().parseHex(hex);
    String text = new String(bytes, StandardCharsets.UTF_8);
    for (boolean withTrees : new boolean[] {false, true}) {
      try (Directory directory = index(bytes, withTrees);
          DirectoryReader reader = DirectoryReader.open(directory)) {
        for (SubstringQuery query : QUERIES) {
          int hits = new IndexSearcher(reader).count(query);
          assertEquals(query.matches(text) ? 1 : 0, hits, query + ", trees: " + withTrees);
        }
        assertEquals(List.of(text), SubstringValues.read(reader, "f", 0));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fe6162c3ff", "fe61e282ff", "fe61f0ff62ff", "fec36162ff"})
  void brokenCharacterWithinFramesHidesNoNeighbourFromFolding(String hex) throws IOException {
    try (Directory directory = index(HexFormat.of().parseHex(hex), false);
        DirectoryReader reader = DirectoryReader.open(directory)) {
      SubstringQuery query = SubstringQuery.wildcard("f", "*a*b*");
      IndexSearcher searcher = new IndexSearcher(reader);
      assertEquals(searcher.count(query), searcher.count(query.ignoreCase()));
    }
  }

  private static Directory index(byte[] bytes, boolean withTrees) throws IOException {
    IndexWriterConfig config = new IndexWriterConfig();
    if (withTrees) {
      config.setCodec(SubstringCodec.wrap(config.getCodec()));
    }
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      SubstringField field = new SubstringField("f");
      field.setBytesValue(new BytesRef(bytes));
      writer.addDocument(List.of(field));
    }
    return directory;
  }
}
