package org.infixsearch.cli.console;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;

/**
 * The progress bar. Reading is quick and building trees is not, so it shows both: dashes for what
 * has been read, hashes for what is in the index.
 *
 * @lucene.internal
 */
public final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 24;
  private static final long FIRST_DRAW_MILLIS = 500;
  private static final long REDRAW_MILLIS = 200;

  private final Invocation invocation;
  private final long started = System.nanoTime();
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private long total;
  private volatile long read;
  private volatile long indexed;

  public ProgressBar(Invocation invocation) {
    this.invocation = invocation;
  }

  /**
   * Counts up to {@code total} bytes, or without end if it is 0. On a terminal it draws the bar
   * until {@link #close}, after a short delay so that quick commands show none.
   */
  public void start(long total) {
    this.total = total;
    if (invocation.environment().canDrawOn(invocation.environment().errDevice())) {
      Runnable draw = () -> invocation.messages().showStatus(line());
      var unused =
          timer.scheduleWithFixedDelay(draw, FIRST_DRAW_MILLIS, REDRAW_MILLIS, MILLISECONDS);
    }
  }

  public void readUpTo(long bytes) {
    read = bytes;
  }

  public void indexedAllRead() {
    indexed = read;
  }

  public String line() {
    long seconds = NANOSECONDS.toSeconds(System.nanoTime() - started);
    long done = indexed;
    long seen = read;
    if (total == 0) {
      return "Indexing: " + DisplayText.size(seen) + " read, " + seconds + " s";
    }
    String bar =
        "#".repeat(cells(done))
            + "-".repeat(cells(seen) - cells(done))
            + " ".repeat(WIDTH - cells(seen));
    return "Indexing [%s] %s of %s, %s s"
        .formatted(bar, DisplayText.size(Math.min(seen, total)), DisplayText.size(total), seconds);
  }

  private int cells(long bytes) {
    return (int) Math.min(WIDTH, WIDTH * bytes / total);
  }

  @Override
  public void close() {
    timer.close();
    invocation.messages().clearStatus();
  }
}
