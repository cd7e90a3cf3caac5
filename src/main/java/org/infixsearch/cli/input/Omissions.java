package org.infixsearch.cli.input;

import java.util.List;
import org.infixsearch.cli.console.Messages;
import org.jspecify.annotations.Nullable;

/**
 * What a search of a text file misses. Every search reports it, so the index remembers it.
 *
 * @param overlong the numbers of the lines that were left out for their length
 * @param misread the first line that seems to be partly in another encoding, or 0
 * @param failure why the file could not be read to its end, or null
 * @lucene.internal
 */
public record Omissions(List<Long> overlong, long misread, @Nullable String failure) {
  public static final Omissions NONE = new Omissions(List.of(), 0, null);

  public Omissions withoutFailure() {
    return new Omissions(overlong, misread, null);
  }

  public void report(String name, Messages messages) {
    for (long line : overlong) {
      messages.error(
          "%s:%s: skipped, the line is longer than %s MiB"
              .formatted(name, line, LineReader.MAX_LINE_BYTES >> 20));
    }
    if (misread > 0) {
      messages.notice(
          "%s:%s: this line mixes UTF-16 with another encoding, so matches may be missed here and in later lines"
              .formatted(name, misread));
    }
    reportFailure(name, messages);
  }

  public void reportFailure(String name, Messages messages) {
    if (failure != null) {
      messages.unreadable(name + ": " + failure);
    }
  }
}
