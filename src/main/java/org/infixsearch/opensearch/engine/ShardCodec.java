package org.infixsearch.opensearch.engine;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.CompoundFormat;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.FieldInfosFormat;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.LiveDocsFormat;
import org.apache.lucene.codecs.NormsFormat;
import org.apache.lucene.codecs.PointsFormat;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.SegmentInfoFormat;
import org.apache.lucene.codecs.StoredFieldsFormat;
import org.apache.lucene.codecs.TermVectorsFormat;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.Lock;

/**
 * One of Lucene's codecs under a name of ours, as {@code InfixLucene103} is {@code Lucene103}.
 *
 * <p>OpenSearch's repair tool loads no plugins. It takes a segment with a doc-values format that it
 * does not know for corrupt, and offers to drop it. But it stops at a commit that names a codec
 * that it does not know, so the segments of an index with trees name one of these. Another plugin's
 * codec keeps its name, which is as unknown to the tool.
 *
 * <p>Commits hold these names, so none may ever be removed.
 *
 * @lucene.internal
 */
public abstract class ShardCodec extends Codec {
  private static final String PREFIX = "Infix";

  /** For OpenSearch 2.19. */
  public static final class Lucene912 extends ShardCodec {
    public Lucene912() {
      super("Lucene912");
    }
  }

  /** For OpenSearch 3.0 to 3.2. */
  public static final class Lucene101 extends ShardCodec {
    public Lucene101() {
      super("Lucene101");
    }
  }

  /** For OpenSearch 3.3 to 3.5. */
  public static final class Lucene103 extends ShardCodec {
    public Lucene103() {
      super("Lucene103");
    }
  }

  /** For OpenSearch 3.6 and later. */
  public static final class Lucene104 extends ShardCodec {
    public Lucene104() {
      super("Lucene104");
    }
  }

  private final String luceneName;

  private ShardCodec(String luceneName) {
    super(PREFIX + luceneName);
    this.luceneName = luceneName;
  }

  /** Returns a codec that writes the same, under our name for it if there is one. */
  static Codec renamed(Codec codec) {
    return hasNameOfOurs(codec) ? new FilterCodec(PREFIX + codec.getName(), codec) {} : codec;
  }

  /**
   * Protects a shard that release 0.3 or earlier wrote, and that may never get another segment, by
   * a new commit of the same files under our names. To be called before its engine is opened.
   */
  static void renameSegments(Directory directory) throws IOException {
    try (Lock lock = directory.obtainLock(IndexWriter.WRITE_LOCK_NAME)) {
      SegmentInfos commit = SegmentInfos.readLatestCommit(directory);
      List<SegmentCommitInfo> before = List.copyOf(commit.asList());
      List<SegmentCommitInfo> after = before.stream().map(ShardCodec::renamed).toList();
      if (!after.equals(before)) {
        commit.clear();
        commit.addAll(after);
        commit.changed();
        lock.ensureValid();
        commit.commit(directory);
      }
    }
  }

  /** Only the commit names a segment's codec, so no file of the segment changes. */
  private static SegmentCommitInfo renamed(SegmentCommitInfo segment) {
    SegmentInfo old = segment.info;
    if (!hasNameOfOurs(old.getCodec())) {
      return segment;
    }
    SegmentInfo info =
        new SegmentInfo(
            old.dir,
            old.getVersion(),
            old.getMinVersion(),
            old.name,
            old.maxDoc(),
            old.getUseCompoundFile(),
            old.getHasBlocks(),
            renamed(old.getCodec()),
            old.getDiagnostics(),
            old.getId(),
            old.getAttributes(),
            old.getIndexSort());
    info.setFiles(old.files());
    SegmentCommitInfo copy =
        new SegmentCommitInfo(
            info,
            segment.getDelCount(),
            segment.getSoftDelCount(),
            segment.getDelGen(),
            segment.getFieldInfosGen(),
            segment.getDocValuesGen(),
            segment.getId());
    copy.setFieldInfosFiles(segment.getFieldInfosFiles());
    copy.setDocValuesUpdatesFiles(segment.getDocValuesUpdatesFiles());
    return copy;
  }

  private static boolean hasNameOfOurs(Codec codec) {
    return availableCodecs().contains(PREFIX + codec.getName());
  }

  /** Looked up at each use: while Lucene makes its codecs, it cannot be asked for one. */
  private Codec lucene() {
    return forName(luceneName);
  }

  @Override
  public PostingsFormat postingsFormat() {
    return lucene().postingsFormat();
  }

  @Override
  public DocValuesFormat docValuesFormat() {
    return lucene().docValuesFormat();
  }

  @Override
  public StoredFieldsFormat storedFieldsFormat() {
    return lucene().storedFieldsFormat();
  }

  @Override
  public TermVectorsFormat termVectorsFormat() {
    return lucene().termVectorsFormat();
  }

  @Override
  public FieldInfosFormat fieldInfosFormat() {
    return lucene().fieldInfosFormat();
  }

  @Override
  public SegmentInfoFormat segmentInfoFormat() {
    return lucene().segmentInfoFormat();
  }

  @Override
  public NormsFormat normsFormat() {
    return lucene().normsFormat();
  }

  @Override
  public LiveDocsFormat liveDocsFormat() {
    return lucene().liveDocsFormat();
  }

  @Override
  public CompoundFormat compoundFormat() {
    return lucene().compoundFormat();
  }

  @Override
  public PointsFormat pointsFormat() {
    return lucene().pointsFormat();
  }

  @Override
  public KnnVectorsFormat knnVectorsFormat() {
    return lucene().knnVectorsFormat();
  }
}
