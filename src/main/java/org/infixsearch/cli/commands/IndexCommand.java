package org.infixsearch.cli.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.store.LockObtainFailedException;
import org.infixsearch.cli.console.CommandException;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.console.Messages;
import org.infixsearch.cli.index.IndexFolder;
import org.infixsearch.cli.index.IndexUpdate;
import org.infixsearch.cli.index.LineWriter;
import org.infixsearch.cli.input.Input;
import org.infixsearch.cli.input.InputFinder;

/** {@code infix index}. */
final class IndexCommand extends Subcommand {

  IndexCommand() {
    super(
        "index",
        "PATH...",
        "Index files and folders, a line a document.",
        "A PATH is a file, a folder, or - for standard input.",
        "Running it again indexes only what is new, and drops the files that are gone.");
    InputOptions.declare(syntax);
  }

  @Override
  boolean run(Arguments args, Invocation invocation) throws IOException {
    Messages messages = invocation.messages();
    InputOptions input = InputOptions.of(args, invocation);
    IndexFolder folder = input.folder();
    InputFinder found =
        new InputFinder(args.operands, input.filter(), IndexFolder::isMarker, invocation);
    if (!folder.exists() && found.inputs().isEmpty() && messages.failed()) {
      return true;
    }
    try (LineWriter writer = LineWriter.open(folder)) {
      // The shell leaves a removed file out of *.log, so look beyond the paths given.
      String summary =
          new IndexUpdate(writer, input.request(), invocation)
              .run(found.inputs(), key -> found.lacks(key) || isGone(key));
      found.inputs().forEach(each -> writer.catalog().textFilesOf(each, found, messages));
      invocation.out().write(summary);
    } catch (LockObtainFailedException e) {
      String advice = "; try again when it has finished (searching works meanwhile)";
      throw new CommandException("another infix is writing to " + folder.name() + advice, e);
    }
    return true;
  }

  private static boolean isGone(String key) {
    Path path = Input.pathOf(key);
    return path != null && Files.notExists(path);
  }
}
