package org.infixsearch.opensearch.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringField;
import org.infixsearch.SubstringQuery;
import org.junit.jupiter.api.Test;

class ShardCodecTest {
  private static final Codec LUCENE = Codec.getDefault();

  private static Set<String> codecNames(SegmentInfos commit) {
    return commit.asList().stream()
        .map(segment -> segment.info.getCodec().getName())
        .collect(Collectors.toSet());
  }

  private static IndexWriter writer(Directory directory, Codec codec) throws IOException {
    return new IndexWriter(
        directory,
        new IndexWriterConfig()
            .setCodec(codec)
            .setSoftDeletesField("soft")
            .setMergePolicy(NoMergePolicy.INSTANCE));
  }

  @Test
  void thisLucenesCodecHasANameOfOursAndAnotherPluginsKeepsItsOwn() {
    assertEquals("Infix" + LUCENE.getName(), ShardCodec.renamed(LUCENE).getName());
    Codec foreign = new FilterCodec("Foreign", LUCENE) {};
    assertSame(foreign, ShardCodec.renamed(foreign));
  }

  @Test
  void segmentsOfAnEarlierReleaseAreRenamedOnceAndLoseNothing() throws IOException {
    try (Directory directory = new ByteBuffersDirectory()) {
      try (IndexWriter writer = writer(directory, SubstringCodec.wrap(LUCENE))) {
        for (int id = 0; id < 9; id++) {
          writer.addDocument(
              List.of(
                  new StringField("id", "" + id, Field.Store.NO),
                  new SubstringField("f", "line " + id)));
          if (id % 5 == 4) {
            writer.flush();
          }
        }
        writer.commit();
        writer.deleteDocuments(new Term("id", "0"));
        writer.updateDocValues(new Term("id", "8"), new NumericDocValuesField("soft", 1));
        writer.setLiveCommitData(Map.of("key", "value").entrySet());
      }
      SegmentInfos before = SegmentInfos.readLatestCommit(directory);

      ShardCodec.renameSegments(directory);
      SegmentInfos after = SegmentInfos.readLatestCommit(directory);
      assertEquals(Set.of("Infix" + LUCENE.getName()), codecNames(after));
      assertEquals(Set.copyOf(before.files(false)), Set.copyOf(after.files(false)));
      assertEquals(before.toString().split(": ", 2)[1], after.toString().split(": ", 2)[1]);
      assertEquals(before.getUserData(), after.getUserData());

      String[] files = directory.listAll();
      ShardCodec.renameSegments(directory);
      assertArrayEquals(files, directory.listAll());

      try (IndexWriter writer = writer(directory, ShardCodec.renamed(LUCENE))) {
        writer.deleteDocuments(new Term("id", "1"));
        writer.updateDocValues(new Term("id", "7"), new NumericDocValuesField("soft", 1));
        try (DirectoryReader reader = DirectoryReader.open(writer)) {
          assertEquals(5, new IndexSearcher(reader).count(SubstringQuery.contains("f", "ine")));
        }
      }
      try (CheckIndex check = new CheckIndex(directory)) {
        assertTrue(check.checkIndex().clean);
      }
    }
  }
}
