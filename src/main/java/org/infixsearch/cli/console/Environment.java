package org.infixsearch.cli.console;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * What a command knows of the process around it.
 *
 * @lucene.internal
 */
public record Environment(
    Path directory,
    Map<String, String> variables,
    PushbackInputStream in,
    Device inDevice,
    OutputStream out,
    Device outDevice,
    OutputStream err,
    Device errDevice) {

  /** What a standard stream is connected to. */
  public enum Device {
    TERMINAL,
    PIPE,
    FILE,
    OTHER;

    private static final int TYPE_BITS = 0xF000;
    private static final int FIFO = 0x1000;
    private static final int CHARACTER_DEVICE = 0x2000;
    private static final int REGULAR_FILE = 0x8000;
    private static final int SOCKET = 0xC000;

    /** {@link System#console} cannot tell one stream from another, so ask the file system. */
    static Device of(int descriptor) {
      Path path = Path.of("/dev/fd/" + descriptor);
      try {
        return switch ((int) Files.getAttribute(path, "unix:mode") & TYPE_BITS) {
          case CHARACTER_DEVICE -> Files.isSameFile(path, Path.of("/dev/null")) ? OTHER : TERMINAL;
          case FIFO, SOCKET -> PIPE;
          case REGULAR_FILE -> FILE;
          default -> OTHER;
        };
      } catch (IOException | UnsupportedOperationException e) {
        return OTHER;
      }
    }
  }

  public static Environment ofProcess() {
    return new Environment(
        Path.of("").toAbsolutePath(),
        System.getenv(),
        new PushbackInputStream(new FileInputStream(FileDescriptor.in)),
        Device.of(0),
        new FileOutputStream(FileDescriptor.out),
        Device.of(1),
        new FileOutputStream(FileDescriptor.err),
        Device.of(2));
  }

  /** Whether the device is a terminal that understands escape sequences. */
  public boolean canDrawOn(Device device) {
    return device == Device.TERMINAL && !"dumb".equals(variables.get("TERM"));
  }
}
