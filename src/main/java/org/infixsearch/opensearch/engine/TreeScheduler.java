package org.infixsearch.opensearch.engine;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.lucene.search.ReferenceManager;
import org.infixsearch.SubstringMergePolicy;
import org.jspecify.annotations.Nullable;
import org.opensearch.action.admin.indices.forcemerge.ForceMergeRequest;
import org.opensearch.common.settings.Settings;
import org.opensearch.core.index.shard.ShardId;
import org.opensearch.index.engine.Engine;
import org.opensearch.index.shard.IndexEventListener;
import org.opensearch.index.shard.IndexShard;
import org.opensearch.index.shard.IndexingOperationListener;

/**
 * Lets a shard under heavy ingest leave its trees to merges, and sees that it gets them afterwards.
 *
 * <p>The {@link SubstringMergePolicy} chooses the merge that builds them. But Lucene consults a
 * merge policy only after a flush or a merge, and searches see a merge only after a refresh. When
 * writes have stopped, neither may ever come, so this class asks for both.
 *
 * @lucene.internal
 */
public final class TreeScheduler implements IndexEventListener, IndexingOperationListener {
  private static final Logger LOGGER = LogManager.getLogger(TreeScheduler.class);

  private final Map<ShardId, Watched> shards = new ConcurrentHashMap<>();

  /** Makes a scheduler that watches no shard yet. */
  public TreeScheduler() {}

  /** Starts to watch a shard, unless it does already: a shard may get a new engine while open. */
  Watched watch(ShardId id) {
    return shards.computeIfAbsent(id, unused -> new Watched());
  }

  /** Notes a search of a substring field. */
  void searched(ShardId id) {
    Watched watched = shards.get(id);
    if (watched != null) {
      watched.activity.searched();
    }
  }

  @Override
  public void afterIndexShardStarted(IndexShard shard) {
    Watched watched = shards.get(shard.shardId());
    if (watched != null) {
      watched.start(new StartedShard(shard));
    }
  }

  @Override
  public void afterIndexShardClosed(ShardId id, @Nullable IndexShard shard, Settings settings) {
    shards.remove(id);
  }

  @Override
  public void postIndex(ShardId id, Engine.Index operation, Engine.IndexResult result) {
    wrote(id, operation.estimatedSizeInBytes());
  }

  @Override
  public void postDelete(ShardId id, Engine.Delete operation, Engine.DeleteResult result) {
    wrote(id, 0);
  }

  private void wrote(ShardId id, long bytes) {
    Watched watched = shards.get(id);
    if (watched != null) {
      watched.activity.wrote(bytes);
      watched.hasUnseenWrites = true;
    }
  }

  /** Takes the next step for each shard that is owed trees. The plugin calls it twice a second. */
  public void poll(Executor executor) {
    shards.values().forEach(watched -> watched.poll(executor));
  }

  /** What the scheduler asks of a shard. */
  interface Shard {
    /** Starts the merges that the policy wants, and tells whether any is running. */
    boolean merge() throws IOException;

    /** Lets searches see what has been merged. */
    void showMerges();
  }

  private record StartedShard(IndexShard shard) implements Shard {
    @Override
    public boolean merge() throws IOException {
      // Without a number of segments, this only consults the merge policy.
      shard.forceMerge(new ForceMergeRequest().flush(false));
      return shard.mergeStats().getCurrent() > 0;
    }

    @Override
    public void showMerges() {
      if (shard.mergeStats().getTotal() > 0) {
        shard.refresh("infix");
      }
    }
  }

  /** One shard. */
  static final class Watched implements ReferenceManager.RefreshListener {
    /** One merge may start the next, so a single look at the running merges is not enough. */
    private static final int IDLE_POLLS = 2;

    private final ShardActivity activity = new ShardActivity(System::nanoTime);
    private final AtomicBoolean stepping = new AtomicBoolean();
    private volatile @Nullable Shard shard;
    private volatile boolean hasUnseenWrites;

    /** How many more polls must find no merge running. A shard may be owed trees when it opens. */
    private volatile int pollsLeft = IDLE_POLLS;

    void start(Shard started) {
      shard = started;
    }

    boolean isIngestHeavy() {
      boolean heavy = activity.isIngestHeavy();
      if (heavy) {
        pollsLeft = IDLE_POLLS;
      }
      return heavy;
    }

    @Override
    public void beforeRefresh() {
      hasUnseenWrites = false;
    }

    @Override
    public void afterRefresh(boolean didRefresh) {}

    private void poll(Executor executor) {
      Shard started = shard;
      // A step waits for any force-merge of the shard, so it must not hold up the other shards.
      if (!isIngestHeavy()
          && pollsLeft > 0
          && started != null
          && stepping.compareAndSet(false, true)) {
        executor.execute(() -> step(started));
      }
    }

    private void step(Shard started) {
      try {
        if (started.merge()) {
          pollsLeft = IDLE_POLLS;
          return;
        }
        int left = pollsLeft - 1;
        pollsLeft = left;
        // Writes become visible when the user's settings say so, and the trees with them.
        if (left == 0 && !hasUnseenWrites) {
          started.showMerges();
        }
      } catch (IOException | RuntimeException e) {
        // It may pass, as when the engine is being replaced. A shard that fails is closed.
        pollsLeft = IDLE_POLLS;
        LOGGER.debug("{} builds no trees for now", started, e);
      } finally {
        stepping.set(false);
      }
    }
  }
}
