package org.infixsearch.cli.unpack;

import org.jspecify.annotations.Nullable;

/**
 * The regular files of an archive, read in the order in which they are stored.
 *
 * <p>We read the headers ourselves. The archive streams of Commons Compress cannot go on after
 * damage, put no bound on the memory and stack that headers take, and misread streamed zips,
 * incremental dumps and sparse files.
 */
interface Archive {
  /**
   * A regular file. It can be opened until the next one is asked for.
   *
   * @param name null for damage that lies in no known member
   */
  record Member(@Nullable String name, Unpacker.Opener opener) {
    /** Stands for something that cannot be read, and after which the archive goes on. */
    static Member unreadable(@Nullable String name, ReadFailure why) {
      return new Member(
          name,
          () -> {
            throw why;
          });
    }
  }

  /**
   * Passes over what is left of the member before, without unpacking it.
   *
   * @return null after the last member
   * @throws ReadFailure if nothing more can be read
   */
  @Nullable Member next() throws ReadFailure;
}
