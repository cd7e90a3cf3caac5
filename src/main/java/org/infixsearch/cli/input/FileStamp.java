package org.infixsearch.cli.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/**
 * A file's size, timestamps and inode number, taken before the file is read. While the stamp stays
 * the same, so does the content. It includes the inode and its change time, which no program can
 * set back, so a rewrite shows even if it keeps the size and the modification time.
 *
 * @lucene.internal
 */
public record FileStamp(String value) {
  /** An unknown stamp: the file must be read to tell whether it changed. */
  public static final FileStamp NONE = new FileStamp("-");

  private static final Duration FINE_TICK = Duration.ofMillis(50);
  private static final Duration COARSE_TICK = Duration.ofSeconds(2);

  public static FileStamp of(Path file) throws IOException {
    Instant now = Instant.now();
    boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
    Map<String, Object> attributes =
        Files.readAttributes(
            file, unix ? "unix:size,lastModifiedTime,ctime,ino" : "size,lastModifiedTime");
    FileTime modified = (FileTime) Objects.requireNonNull(attributes.get("lastModifiedTime"));
    FileTime changed = (FileTime) attributes.getOrDefault("ctime", modified);
    if (withinOneTick(changed.toInstant(), now)) {
      return NONE;
    }
    String times = modified.to(TimeUnit.NANOSECONDS) + "/" + changed.to(TimeUnit.NANOSECONDS);
    return new FileStamp(
        attributes.get("size") + "/" + times + "/" + attributes.getOrDefault("ino", 0));
  }

  /**
   * File timestamps have limited resolution, so a second write within one clock tick would go
   * undetected.
   */
  private static boolean withinOneTick(Instant changed, Instant now) {
    Duration tick =
        changed.truncatedTo(ChronoUnit.SECONDS).equals(changed) ? COARSE_TICK : FINE_TICK;
    return Duration.between(changed, now).abs().compareTo(tick) < 0;
  }

  /** Whether a file that had this stamp, and now has the other, is certain to be unchanged. */
  public boolean vouchesFor(FileStamp current) {
    return !equals(NONE) && equals(current);
  }
}
