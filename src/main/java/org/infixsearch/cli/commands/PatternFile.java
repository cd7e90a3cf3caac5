package org.infixsearch.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.infixsearch.cli.console.CommandException;
import org.infixsearch.cli.console.DisplayText;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.console.Messages;
import org.infixsearch.cli.input.Bookmark;
import org.infixsearch.cli.input.Encoding;
import org.infixsearch.cli.input.InputFinder;
import org.infixsearch.cli.input.LineReader;
import org.infixsearch.cli.input.ReadOptions;
import org.infixsearch.cli.unpack.Unpacker;
import org.jspecify.annotations.Nullable;

/** Reads the file of {@code -f}, as any other text file is read. */
final class PatternFile {
  /** More than any query takes: a log given by mistake is refused before it fills the heap. */
  private static final int MAX_BYTES = 16 << 20;

  private PatternFile() {}

  static List<String> read(String name, @Nullable Encoding requested, Invocation invocation) {
    byte[] bytes;
    // The bytes are taken into memory, so that even a pipe can be read twice.
    try (InputStream in = InputFinder.single(name, invocation.environment()).opener().get()) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (IOException e) {
      throw new CommandException(name + ": " + DisplayText.reason(e), e);
    }
    List<String> patterns = new ArrayList<>();
    // A list typed today is UTF-8 even if the logs are not, so the encoding is a last resort.
    Bookmark end =
        read(name, bytes, requested == null ? Encoding.AUTO : new Encoding(UTF_8), patterns);
    if (requested != null && (end.misread() > 0 || end.binary())) {
      patterns.clear();
      end = read(name, bytes, requested, patterns);
    }
    if (end.binary()) {
      throw new CommandException(name + ": a binary file, not a list of patterns");
    }
    Messages messages = invocation.messages();
    end.report(name, messages);
    if (messages.failed()) {
      throw new CommandException("cannot search without all of the patterns in " + name);
    }
    int empty = patterns.indexOf("");
    if (empty >= 0) {
      messages.notice(name + ":" + (empty + 1) + ": an empty pattern matches every line");
    }
    return patterns;
  }

  private static Bookmark read(String name, byte[] bytes, Encoding encoding, List<String> lines) {
    ReadOptions options = new ReadOptions(encoding, false, false);
    try (Unpacker file = new Unpacker(() -> new ByteArrayInputStream(bytes), null, 0, null)) {
      if (file.isArchive()) {
        throw new CommandException(name + ": an archive, not a list of patterns");
      }
      LineReader reader = new LineReader(file.content(), options);
      long chars = 0;
      for (String line; chars <= MAX_BYTES && (line = reader.next()) != null; ) {
        chars += line.length() + 1;
        lines.add(line);
      }
      if (Math.max(chars, bytes.length) > MAX_BYTES) {
        throw new CommandException(name + ": more than " + (MAX_BYTES >> 20) + " MiB of patterns");
      }
      return reader.bookmark();
    }
  }
}
