package org.infixsearch.compat;

import org.apache.lucene.util.Version;

/**
 * Refuses a Lucene that this jar cannot run on, before a missing method can close a writer.
 *
 * @lucene.internal
 */
public final class LuceneVersion {
  private static final int OLDEST_MINOR_OF_9 = 12;
  private static final int OLDEST_MINOR_OF_10 = 1;

  private LuceneVersion() {}

  /** Throws {@link IllegalStateException} if the Lucene on the class path does not fit. */
  public static void check() {
    check(LuceneMajor.NUMBER, Version.LATEST);
  }

  static void check(int builtFor, Version running) {
    boolean supported =
        (running.major == 9 && running.minor >= OLDEST_MINOR_OF_9)
            || (running.major == 10 && running.minor >= OLDEST_MINOR_OF_10);
    if (supported && running.major == builtFor) {
      return;
    }
    String remedy =
        !supported
            ? "no build of Infix runs on it. Use Lucene 9.12, or a Lucene 10 from 10.1 on"
            : running.major == 9
                ? "use the build that 'mvn install -Dlucene.version=" + running + "' makes"
                : "use the default build, which 'mvn install' makes";
    throw new IllegalStateException(
        "this build of Infix is for Lucene %s, but the class path has Lucene %s: %s"
            .formatted(builtFor == 9 ? "9.12" : "10.1 and later 10.x", running, remedy));
  }

  /** Tells whether Lucene is 10.{@code minor} or later. */
  static boolean isAtLeast10(int minor) {
    return Version.LATEST.major > 10
        || (Version.LATEST.major == 10 && Version.LATEST.minor >= minor);
  }
}
