package org.infixsearch.bench.measure;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.text.Framing;
import org.infixsearch.tree.builder.TreeBuilder;

/**
 * Shows that Ukkonen's algorithm takes linear time on the texts that are hardest for it. Each goes
 * into one tree, however large, and is not frozen. It needs a heap of 12 GB.
 */
public final class BuilderScaling {
  private static final int[] MEGABYTES = {1, 10, 100};
  private static final int RUNS = 3;

  /** Enough for the whole tree, even of random bytes. */
  private static final long MEMORY_PER_BYTE = 45;

  private BuilderScaling() {}

  /** Returns a table of the CPU time for each byte, as the range of a few runs. */
  public static String report() {
    Map<String, Consumer<byte[]>> texts = new LinkedHashMap<>();
    texts.put("One letter", text -> Arrays.fill(text, (byte) 'a'));
    texts.put("A Fibonacci word", BuilderScaling::fibonacci);
    texts.put("Equal lines", BuilderScaling::equalLines);
    texts.put("Random bytes", BuilderScaling::randomBytes);
    texts.values().forEach(text -> time(text, 1)); // For the JIT compiler.
    StringBuilder table = new StringBuilder("| ns a byte |");
    Arrays.stream(MEGABYTES).forEach(size -> table.append(' ').append(size).append(" MB |"));
    table.append("\n|---|").repeat("--:|", MEGABYTES.length).append('\n');
    texts.forEach(
        (name, text) -> {
          table.append("| ").append(name).append(" |");
          Arrays.stream(MEGABYTES).forEach(size -> table.append(time(text, size)));
          table.append('\n');
        });
    return table.toString();
  }

  private static String time(Consumer<byte[]> filler, int megabytes) {
    byte[] text = new byte[megabytes * 1_000_000];
    filler.accept(text);
    text[text.length - 1] = Framing.END;
    TreeBuilder builder = new TreeBuilder(MEMORY_PER_BYTE * text.length);
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    double[] nanos = new double[RUNS];
    // The first run, which takes the heap, is not counted.
    for (int run = -1; run < RUNS; run++) {
      builder.start(text.length, text.length);
      long start = threads.getCurrentThreadCpuTime();
      builder.add(new BytesRef(text));
      nanos[Math.max(0, run)] = (double) (threads.getCurrentThreadCpuTime() - start) / text.length;
    }
    Arrays.sort(nanos);
    return String.format(Locale.ROOT, " %.1f–%.1f |", nanos[0], nanos[RUNS - 1]);
  }

  /** Each Fibonacci word is the last one followed by the one before, which is its own start. */
  private static void fibonacci(byte[] text) {
    text[0] = 'a';
    text[1] = 'b';
    for (int shorter = 1, length = 2; length < text.length; ) {
      System.arraycopy(text, 0, text, length, Math.min(shorter, text.length - length));
      length += shorter;
      shorter = length - shorter;
    }
  }

  /** They are the values of one entry, as equal entries would never reach the tree. */
  private static void equalLines(byte[] text) {
    byte[] line = Framing.frame("INFO connection from 192.0.2.1 was reset by peer").bytes;
    for (int at = 0; at < text.length; at++) {
      text[at] = line[at % line.length];
    }
  }

  private static void randomBytes(byte[] text) {
    Random random = new Random(1);
    for (int at = 0; at < text.length; at++) {
      text[at] = (byte) random.nextInt(Byte.toUnsignedInt(Framing.START));
    }
  }
}
