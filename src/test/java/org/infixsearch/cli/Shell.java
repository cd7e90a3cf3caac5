package org.infixsearch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.zip.GZIPOutputStream;
import org.infixsearch.cli.console.Environment;
import org.infixsearch.cli.console.Environment.Device;
import org.infixsearch.cli.index.IndexFolder;
import org.infixsearch.cli.input.FileStamp;

/** Runs the command in this process, in a folder of its own. */
public final class Shell {
  record Result(int status, String out, String err) {}

  final Path directory;
  final Map<String, String> variables = new HashMap<>();
  InputStream in = InputStream.nullInputStream();
  Device inDevice = Device.OTHER;
  Device outDevice = Device.PIPE;

  Shell(Path directory) {
    this.directory = directory;
  }

  /** Fixed seeds, or the one given as {@code -Dtests.seed}; more with {@code tests.multiplier}. */
  public static LongStream seeds(int count) {
    String seed = System.getProperty("tests.seed", "");
    long first = seed.isEmpty() ? 0 : Long.parseUnsignedLong(seed.split(":", -1)[0], 16);
    return LongStream.iterate(first, next -> next + 1)
        .limit((long) count * Integer.getInteger("tests.multiplier", 1));
  }

  /** How to get a failing run again. */
  public static String replay(long seed) {
    return "-Dtests.seed=" + Long.toHexString(seed);
  }

  public static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  Environment environment(OutputStream out, OutputStream err) {
    return new Environment(
        directory,
        variables,
        new PushbackInputStream(in),
        inDevice,
        out,
        outDevice,
        err,
        Device.PIPE);
  }

  Result run(String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(environment(out, err), args);
    return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** The output of a command that must end with status 0 and nothing on standard error. */
  String out(String... args) {
    Result result = run(args);
    assertEquals(new Result(0, result.out(), ""), result);
    return result.out();
  }

  /** The messages of a command that must end with status 2 and no output. */
  String refusal(String... args) {
    Result result = run(args);
    assertEquals(new Result(2, "", result.err()), result);
    return result.err();
  }

  Shell pipe(String text) {
    in = new ByteArrayInputStream(text.getBytes(UTF_8));
    inDevice = Device.PIPE;
    return this;
  }

  Path path(String name) {
    return directory.resolve(name);
  }

  IndexFolder index() {
    return new IndexFolder(".infix", path(".infix"));
  }

  void write(String name, String text) throws IOException {
    write(name, text.getBytes(UTF_8));
  }

  void write(String name, byte[] bytes) throws IOException {
    Files.createDirectories(path(name).getParent());
    Files.write(path(name), bytes);
  }

  void append(String name, String text) throws IOException {
    Files.writeString(path(name), text, StandardOpenOption.APPEND);
  }

  /** Waits until the files are old enough for their stamps to vouch for them. */
  void settle(String... names) throws IOException, InterruptedException {
    for (String name : names) {
      while (FileStamp.of(path(name)).equals(FileStamp.NONE)) {
        Thread.sleep(10);
      }
    }
  }
}
