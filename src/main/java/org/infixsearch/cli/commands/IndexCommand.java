package org.infixsearch.cli.commands;

import static org.infixsearch.cli.console.DisplayText.count;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.apache.lucene.store.LockObtainFailedException;
import org.infixsearch.cli.console.CommandException;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.console.Messages;
import org.infixsearch.cli.index.Catalog;
import org.infixsearch.cli.index.IndexFolder;
import org.infixsearch.cli.index.IndexUpdate;
import org.infixsearch.cli.index.LineWriter;
import org.infixsearch.cli.input.Input;
import org.infixsearch.cli.input.InputFinder;
import org.infixsearch.cli.input.ReadRequest;

/** {@code infix index}. */
final class IndexCommand implements Subcommand {
  private final IndexOption index = new IndexOption();
  private final ReadingOptions reading = new ReadingOptions();

  @Override
  public Syntax syntax() {
    Syntax syntax =
        new Syntax(
            "infix index",
            "Index files and folders, a line a document.",
            "Running it again indexes only what is new, and drops the files that are gone.");
    index.declare(syntax);
    reading.declare(syntax);
    syntax.operand("PATH...", "A file, a folder, or - for standard input.");
    return syntax;
  }

  @Override
  public boolean run(List<String> operands, Invocation invocation) throws IOException {
    Messages messages = invocation.messages();
    ReadRequest request = reading.request();
    IndexFolder folder = index.folder(invocation.environment());
    boolean exists = folder.exists();
    InputFinder found =
        new InputFinder(operands, reading.filter(), IndexFolder::isMarker, invocation);
    if (!exists && found.inputs().isEmpty() && messages.failed()) {
      return true;
    }
    try (LineWriter writer = LineWriter.open(folder)) {
      Catalog catalog = writer.catalog();
      Set<String> missing = catalog.missingFrom(found);
      // The shell leaves a removed file out of *.log, so look beyond the paths given.
      catalog.keys().stream().filter(IndexCommand::isGone).forEach(missing::add);
      IndexUpdate.Result result =
          new IndexUpdate(writer, request, invocation).run(found.inputs(), missing);
      for (Input input : found.inputs()) {
        catalog.textFilesOf(input, found, messages);
      }
      invocation.out().write(summary(result));
    } catch (LockObtainFailedException e) {
      throw new CommandException(
          "another infix is writing to "
              + folder.name()
              + "; try again when it has finished (searching works meanwhile)",
          e);
    }
    return true;
  }

  private static boolean isGone(String key) {
    Path path = Input.pathOf(key);
    return path != null && Files.notExists(path);
  }

  private static String summary(IndexUpdate.Result result) {
    int unchanged = result.filesUnchanged();
    return "Indexed "
        + count(result.linesAdded(), "line")
        + " from "
        + count(result.filesRead(), "file")
        + (unchanged > 0 ? "; " + count(unchanged, "file") + " unchanged" : "")
        + (result.filesRemoved() > 0 ? "; " + count(result.filesRemoved(), "file") + " gone" : "")
        + ".\n";
  }
}
