package org.infixsearch.cli.unpack;

import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of one file, with all compression taken off. A failure ends them and is kept for the
 * caller to report, so that the lines before it are not lost.
 *
 * @lucene.internal
 */
public final class Content {
  private final MemberPath path;
  private final @Nullable Layer layer;
  private final boolean live;
  private @Nullable ReadFailure failure;

  Content(MemberPath path, Layer layer, boolean live) {
    this.path = path;
    this.layer = layer;
    this.live = live;
  }

  /** Stands for what could not be read of an archive. */
  Content(MemberPath path, ReadFailure failure) {
    this.path = path;
    this.layer = null;
    this.live = false;
    this.failure = failure;
  }

  public MemberPath path() {
    return path;
  }

  /** As {@link InputStream#read(byte[], int, int)}, but returns -1 after a failure. */
  public int read(byte[] bytes, int offset, int length) {
    try {
      return layer == null ? -1 : layer.read(bytes, offset, length);
    } catch (ReadFailure e) {
      failure = e;
      return -1;
    }
  }

  /** Whether reading on would wait for the program at the other end of a pipe. */
  public boolean wouldBlock() {
    return live && layer != null && layer.wouldBlock();
  }

  public @Nullable ReadFailure failure() {
    return failure;
  }
}
