package org.infixsearch.bench.lucene;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.bench.corpus.BenchmarkException;

/**
 * An object in a JVM of its own, so that no engine inherits another's JIT profile or garbage, and
 * each build of Infix has its own class path.
 *
 * <p>Calls are serialized lambdas. They go over a Unix socket, as profilers and the JVM itself
 * write to standard output.
 *
 * @param <T> the type of the object
 */
final class Fork<T> implements Closeable {
  /** Makes the object, in the fork. */
  interface Factory<T> extends IOSupplier<T>, Serializable {}

  /** Is applied to the object, in the fork. */
  interface Call<T, R extends Serializable> extends IOFunction<T, R>, Serializable {}

  private final Path folder = Files.createTempDirectory("infix-fork");
  private final Path log = folder.resolve("log");
  private final Process process;
  private final ObjectOutputStream out;
  private final ObjectInputStream in;

  Fork(List<String> jvmFlags, Factory<T> factory) throws IOException {
    Path socket = folder.resolve("socket");
    List<String> command = new ArrayList<>(jvmFlags);
    command.addFirst(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(Fork.class.getName(), socket.toString()));
    try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      server.bind(UnixDomainSocketAddress.of(socket));
      process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
      // Or a JVM that refuses its flags would be awaited for ever.
      var unused = process.onExit().thenRun(() -> IOUtils.closeWhileHandlingException(server));
      SocketChannel channel = server.accept();
      out = new ObjectOutputStream(Channels.newOutputStream(channel));
      in = new ObjectInputStream(Channels.newInputStream(channel));
      out.writeObject(factory);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  <R extends Serializable> R call(Class<R> type, Call<T, R> call) throws IOException {
    Object reply;
    try {
      out.writeObject(call);
      out.flush();
      reply = in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      awaitEnd();
      throw failure(e);
    }
    if (reply instanceof BenchmarkException failure) {
      throw failure;
    }
    return type.cast(reply);
  }

  private IOException failure(Exception cause) throws IOException {
    return new IOException("a forked JVM failed:\n" + Files.readString(log).strip(), cause);
  }

  /** Lets the JVM end by itself, so that a profiler can write its recording. */
  private void awaitEnd() {
    IOUtils.closeWhileHandlingException(out);
    process.onExit().join();
  }

  @Override
  public void close() throws IOException {
    awaitEnd();
    IOUtils.rm(folder);
  }

  /** Answers calls on the socket that is named, until that is closed. */
  @SuppressWarnings("unchecked") // The constructor and call() send nothing else.
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(args[0]));
    ObjectOutputStream out = new ObjectOutputStream(Channels.newOutputStream(channel));
    ObjectInputStream in = new ObjectInputStream(Channels.newInputStream(channel));
    Object target = ((Factory<?>) in.readObject()).get();
    while (true) {
      Call<Object, ?> call;
      try {
        call = (Call<Object, ?>) in.readObject();
      } catch (EOFException e) {
        return;
      }
      try {
        out.writeObject(call.apply(target));
      } catch (BenchmarkException e) {
        out.writeObject(e);
      }
      out.flush();
    }
  }
}
