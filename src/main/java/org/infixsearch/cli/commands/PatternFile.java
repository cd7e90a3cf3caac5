package org.infixsearch.cli.commands;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.infixsearch.cli.console.CommandException;
import org.infixsearch.cli.console.DisplayText;
import org.infixsearch.cli.console.Environment;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.console.Messages;
import org.infixsearch.cli.input.Encoding;
import org.infixsearch.cli.input.Input;
import org.infixsearch.cli.input.InputFiles;
import org.infixsearch.cli.input.InputFinder;
import org.infixsearch.cli.input.LineReader;
import org.infixsearch.cli.input.ReadOptions;
import org.jspecify.annotations.Nullable;

/** Reads the file of {@code -f}, as any other text file is read. */
final class PatternFile {
  /** More than any query takes: a log given by mistake is refused before it fills the heap. */
  private static final int MAX_BYTES = 16 << 20;

  private PatternFile() {}

  static List<String> read(String name, @Nullable Encoding requested, Invocation invocation) {
    Input input = load(name, invocation.environment());
    // A list typed today is UTF-8 even if the logs are not, so the encoding is a last resort.
    Encoding encoding = requested == null || isPlainText(input) ? Encoding.AUTO : requested;
    Messages messages = invocation.messages();
    List<String> patterns = new ArrayList<>();
    try (InputFiles files = new InputFiles(input, new ReadOptions(encoding, false, false))) {
      if (files.isArchive()) {
        throw new CommandException(name + ": an archive, not a list of patterns");
      }
      LineReader reader = files.only();
      long chars = 0;
      for (String line = reader.next(); line != null; line = reader.next()) {
        chars += line.length() + 1;
        if (chars > MAX_BYTES) {
          throw tooLarge(name);
        }
        patterns.add(line);
      }
      if (reader.bookmark().binary()) {
        throw new CommandException(name + ": a binary file, not a list of patterns");
      }
      reader.reportGuess(messages);
      reader.bookmark().omissions().report(name, messages);
    }
    if (messages.failed()) {
      throw new CommandException("cannot search without all of the patterns in " + name);
    }
    int empty = patterns.indexOf("");
    if (empty >= 0) {
      messages.notice(name + ":" + (empty + 1) + ": an empty pattern matches every line");
    }
    return patterns;
  }

  /** Takes the bytes into memory, so that even a pipe can be read twice. */
  private static Input load(String name, Environment environment) {
    try (InputStream in = InputFinder.single(name, environment).opener().open()) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw tooLarge(name);
      }
      return Input.ofStream(name, () -> new ByteArrayInputStream(bytes));
    } catch (IOException e) {
      throw new CommandException(name + ": " + DisplayText.reason(e), e);
    }
  }

  private static boolean isPlainText(Input input) {
    try (InputFiles files = new InputFiles(input, ReadOptions.DEFAULT)) {
      if (files.isArchive()) {
        return false;
      }
      LineReader reader = files.only();
      while (reader.next() != null) {
        // Reading is what finds out whether a guess is needed.
      }
      return !reader.bookmark().guessed() && !reader.bookmark().binary();
    }
  }

  private static CommandException tooLarge(String name) {
    return new CommandException(name + ": more than " + (MAX_BYTES >> 20) + " MiB of patterns");
  }
}
