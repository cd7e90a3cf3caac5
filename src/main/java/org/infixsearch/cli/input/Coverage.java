package org.infixsearch.cli.input;

import org.infixsearch.cli.console.DisplayText;
import org.infixsearch.cli.console.Messages;
import org.infixsearch.cli.unpack.MemberPath;

/**
 * Decides which files of one input are searched, and tells of those that are binary: by name for a
 * plain file, and by number for an archive.
 *
 * @lucene.internal
 */
public final class Coverage {
  private final Input input;
  private final InputFinder found;
  private final Messages messages;
  private boolean archive;
  private boolean tookAny;
  private int binaries;

  public Coverage(Input input, InputFinder found, Messages messages) {
    this.input = input;
    this.found = found;
    this.messages = messages;
  }

  /**
   * Whether to search a file. A failure is reported even if the file is not searched, as it may
   * have ended the archive before files that are.
   */
  public boolean takes(MemberPath member, Bookmark file) {
    archive |= !member.names().isEmpty();
    boolean wanted = found.accepts(input, member);
    boolean taken = wanted && !file.binary();
    if (!taken) {
      file.reportFailure(member.under(input.name()), messages);
    }
    binaries += wanted && file.binary() ? 1 : 0;
    tookAny |= taken;
    return taken;
  }

  /** Reports the binary files. If the user named nothing else, "no match" would be no answer. */
  public void finish() {
    if (binaries > 0) {
      String what =
          archive ? " " + DisplayText.count(binaries, "binary file") : ", it is a binary file";
      messages.skipped(
          input.name() + ": skipped" + what + "; -a reads such files",
          found.isNamed(input) && !tookAny);
    }
  }
}
